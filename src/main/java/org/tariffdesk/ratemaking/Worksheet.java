package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.Price;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** What a calculation reads the rulebook through and writes its workpaper on. Whatever it reads is cited. */
public final class Worksheet {
    private static final String FORMULAS = "Rate formulas";
    private static final String TOPIC = "rates";

    private record FormulaRow(
            Set<Formula> formula, @Nullable Integer places) {}

    /** One table of the workpaper, being written. */
    public final class Section {
        private final String title;
        private final List<String> columns;
        private final List<Workpaper.Line> lines = new ArrayList<>();

        private Section(String title, List<String> columns) {
            this.title = title;
            this.columns = columns;
        }

        public Section line(String label, String how, Formula formula, @Nullable Object... values) {
            return line(label, how, cite(formula), values);
        }

        public Section line(String label, String how, Reason basis, @Nullable Object... values) {
            lines.add(new Workpaper.Line(
                    label,
                    how,
                    Arrays.stream(Arrays.copyOf(values, columns.size()))
                            .map(Workpaper.Entry::of)
                            .toList(),
                    basis));
            return this;
        }

        /** A line with a column for each item. */
        public <T> Section across(
                String label, String how, Formula formula, List<T> items, Function<T, @Nullable Object> value) {
            return line(label, how, formula, items.stream().map(value).toArray());
        }

        /** Writes a figure down and passes it on. */
        public Figure note(String label, String how, Formula formula, Figure value) {
            line(label, how, formula, value);
            return value;
        }

        /** Writes a figure down before and after the formula's rounding, and passes on the rounded one. */
        public Figure result(String label, String how, Formula formula, Figure value) {
            line(label + ", unrounded", how, formula, value);
            return note(label, "Rounded", formula, round(formula, value));
        }

        private Workpaper.Part part() {
            return new Workpaper.Part(title, columns, List.copyOf(lines));
        }
    }

    private final List<Section> sections = new ArrayList<>();
    private final List<Section> filing = new ArrayList<>();
    private final Map<Figure, Workpaper.Premise> premises = new LinkedHashMap<>();
    private final List<ProposedRow> proposed = new ArrayList<>();
    private final Map<Formula, Cited<FormulaRow>> formulas = new EnumMap<>(Formula.class);
    private final Consumer<TariffException> objection;
    private Inquiry inquiry;
    private Workpaper.@Nullable Next next;

    Worksheet(Inquiry inquiry, Consumer<TariffException> objection) {
        if (inquiry.at().scheduleName() instanceof Declared) {
            throw TariffException.notCovered("Rate making follows the riders of the built-in schedules, so "
                    + inquiry.at().scheduleName().label() + " does not offer it.");
        }
        this.inquiry = inquiry;
        this.objection = objection;
    }

    /** Refuses inputs that an earlier release took. Ones that are already stored must still open, so for them it returns. */
    public void refuseUnlessStored(TariffException refusal) {
        objection.accept(refusal);
    }

    /** For a result that follows from its inputs, but that someone must look at before it is filed. */
    public void caution(String sentence) {
        inquiry.explain().caution(sentence);
    }

    /** Passes the figure on. */
    public Figure cautionIfNegative(String what, Figure figure) {
        if (figure.signum() < 0) {
            caution(what + " is below zero, at " + Workpaper.Entry.of(figure).words() + ". Check the inputs.");
        }
        return figure;
    }

    public Inquiry inquiry() {
        return inquiry;
    }

    public LocalDate day() {
        return inquiry.at().on();
    }

    /** The request's own date, to count days from. It also chose the rows in force, so it is a premise. */
    public Figure asked() {
        Figure on = Figure.input("on", day()).named("Today, since no date was given");
        premise("The date that chose the rulebook's rows", new Workpaper.Day(on));
        return on;
    }

    /** Starts on the request's own date. */
    public void begin(Formula formula) {
        begin(formula, day(), "on");
    }

    /** Goes to a day, under the schedule whose sheet defines the formula. {@code field} is where the day came from. */
    public void begin(Formula formula, LocalDate day, String field) {
        List<DataSheet.Entry<FormulaRow>> rows = formulaSheet().entries().stream()
                .filter(entry -> entry.value().formula().contains(formula))
                .toList();
        Schedule schedule = Arrays.stream(Schedule.values())
                .filter(each -> rows.stream().anyMatch(entry -> entry.row().inForce(new Occasion(each, day))))
                .findFirst()
                .orElseThrow(() -> new TariffException(
                        ErrorCode.NOT_IN_FORCE,
                        field,
                        "This calculation is not in force on " + Words.date(day) + "."
                                + rows.stream().map(entry -> span(entry.row())).collect(joining())));
        goTo(new Occasion(schedule, day));
        applies(formula, day);
    }

    public void goTo(Occasion at) {
        inquiry = new Inquiry(
                inquiry.rulebook(),
                at,
                inquiry.account(),
                inquiry.attachments(),
                inquiry.listener(),
                inquiry.explain());
        formulas.clear();
    }

    /** Whether the formula is in force on a day, such as that of a procurement. If so, it is cited. */
    public boolean applies(Formula formula, LocalDate day) {
        Optional<DataSheet.Entry<FormulaRow>> found =
                formulaSheet().find(inquiry.at().on(day), row -> row.formula().contains(formula), formula.label());
        found.ifPresent(entry -> formulas.put(formula, cited(entry)));
        return found.isPresent();
    }

    public Reason cite(Formula formula) {
        return row(formula).reason();
    }

    public Figure round(Formula formula, Figure value) {
        Integer places = row(formula).value().places();
        return places == null ? value : value.round(places);
    }

    public Figure roundDown(Formula formula, Figure value) {
        Integer places = row(formula).value().places();
        return places == null ? value : value.roundDown(places);
    }

    /** Whether a comparison holds, where that chooses between steps and no formula can follow both. */
    public boolean whether(String words, Figure comparison) {
        premise(words, new Workpaper.YesOrNo(comparison));
        return comparison.signum() > 0;
    }

    /** Notes that the steps are right only while a figure keeps its present value. */
    public Figure steady(String words, Figure figure) {
        premise(words, new Workpaper.Amount(figure));
        return figure;
    }

    /** Notes that the decision table's row {@code fired} applies only while a fact stays within the row's limits. */
    public void within(Reason fired, String property, String subject, Figure fact) {
        Row row = inquiry.rulebook()
                .tables()
                .rows()
                .filter(each -> each.id().equals(fired.rule()))
                .findFirst()
                .orElseThrow();
        for (Column column : row.template().columns()) {
            Column.Bound bound = column.bound();
            if (bound != null && column.property().equals(property) && row.get(column) instanceof Value.Amount amount) {
                Figure limit = Figure.stated(column.title(), amount.number(), fired);
                whether(
                        subject + ": " + Words.uncapitalized(column.name()) + " the limit of " + row.id(),
                        switch (bound) {
                            case ABOVE -> limit.below(fact);
                            case AT_LEAST -> limit.atMost(fact);
                            case BELOW -> fact.below(limit);
                            case AT_MOST -> fact.atMost(limit);
                        });
            }
        }
    }

    private void premise(String words, Workpaper.Traced entry) {
        if (!(entry.figure().source() instanceof Figure.Constant)) {
            premises.putIfAbsent(entry.figure(), new Workpaper.Premise(words, entry));
        }
    }

    public Cited<Figure> parameter(Parameter parameter) {
        Cited<BigDecimal> found = parameter.in(inquiry.rulebook(), inquiry.at());
        inquiry.explain().because(found.reason());
        return new Cited<>(Figure.stated(parameter.label(), found.value(), found.reason()), found.reason());
    }

    /** A limit that only a caution rests on. An older rulebook may have no row for it. */
    public Optional<Cited<Figure>> limit(Parameter parameter) {
        return parameter.find(inquiry.rulebook(), inquiry.at()).map(found -> parameter(parameter));
    }

    /** A parameter that counts something, and so must be whole and in range. */
    public int count(Parameter parameter, int least, int most) {
        Cited<Figure> found = parameter(parameter);
        int count = found.value().value().intValue();
        if (Figure.of(count).compareTo(found.value()) != 0 || count < least || count > most) {
            throw TariffException.notCovered("Row " + found.reason().rule()
                    + " of the sheet 'Rate parameters' must be a whole number from " + least + " to " + most + ".");
        }
        return count;
    }

    public Month month(Parameter parameter) {
        return Month.of(count(parameter, 1, Month.values().length));
    }

    /** The one row of a data sheet that is in force; {@code what} names it in the error if there is none. */
    public <T extends Record> Cited<T> one(String sheet, Class<T> type, Predicate<T> wanted, String what) {
        return cited(inquiry.rulebook().sheet(sheet, type).one(inquiry.at(), wanted, what));
    }

    /** The rows of a data sheet that are in force, not yet cited. */
    public <T extends Record> List<DataSheet.Entry<T>> rows(String sheet, Class<T> type) {
        return inquiry.rulebook().sheet(sheet, type).entries().stream()
                .filter(entry -> entry.row().inForce(inquiry.at()))
                .toList();
    }

    public <T> Cited<T> cited(DataSheet.Entry<T> entry) {
        Reason reason = inquiry.reason(entry.row());
        inquiry.explain().because(reason);
        return new Cited<>(entry.value(), reason);
    }

    /** Runs the rate-making rules. The first auction precedes its schedule, so the rows' own dates decide. */
    public Findings decide(Object... facts) {
        return inquiry.rulebook().run(TOPIC, Map.of("explain", inquiry.explain()), List.of(facts), inquiry.listener());
    }

    public BillingTerms billing() {
        return new BillingTerms(inquiry);
    }

    /** A table with one column of values, unless others are named. */
    public Section section(String title, String... columns) {
        return section(title, columns.length == 0 ? List.of("Value") : List.of(columns));
    }

    public Section section(String title, List<String> columns) {
        sections.add(new Section(title, columns));
        return sections.get(sections.size() - 1);
    }

    public Section filingSheet(String title, List<String> columns) {
        filing.add(new Section(title, columns));
        return filing.get(filing.size() - 1);
    }

    /** A price from this worksheet's day on, for {@link #propose} once it is narrowed to those who pay it. */
    public ProposedRow price(Price price, Figure amount, Formula formula) {
        return ProposedRow.price(price, inquiry.at(), amount.value(), cite(formula));
    }

    public void propose(ProposedRow row) {
        proposed.add(row);
    }

    public void feeds(String question, Record fields) {
        next = new Workpaper.Next(question, fields);
    }

    Workpaper workpaper() {
        return new Workpaper(
                parts(sections), List.copyOf(premises.values()), parts(filing), List.copyOf(proposed), next);
    }

    private static List<Workpaper.Part> parts(List<Section> written) {
        return written.stream()
                .map(Section::part)
                .filter(part -> !part.lines().isEmpty())
                .toList();
    }

    private Cited<FormulaRow> row(Formula formula) {
        return formulas.computeIfAbsent(
                formula,
                wanted -> one(
                        FORMULAS,
                        FormulaRow.class,
                        row -> row.formula().contains(wanted),
                        Words.quoted(wanted.label())));
    }

    private DataSheet<FormulaRow> formulaSheet() {
        return inquiry.rulebook().sheet(FORMULAS, FormulaRow.class);
    }

    private static String span(Row row) {
        return " It applies from " + Words.date(row.from())
                + (row.until().equals(LocalDate.MAX)
                        ? ""
                        : " through " + Words.date(row.until().minusDays(1))) + " (" + row.text(Column.Role.SOURCE)
                + ").";
    }
}
