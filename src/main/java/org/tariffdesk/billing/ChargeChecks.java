package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Finds charges whose cells do not fit together. The check names the cell, and a bill refuses for the same reason. */
public final class ChargeChecks {
    static final String ENERGY = "Energy charges";
    public static final List<String> TABLES = List.of(ENERGY, "Other charges");

    static final String CHARGED_ON = "Charged on";
    static final String PERIODS = "Periods";
    static final String ABOVE = "Block above";
    static final String UP_TO = "Block up to";
    static final String ABOVE_PER_KW = "Hours of use above";
    static final String UP_TO_PER_KW = "Hours of use up to";
    private static final String DAILY = "Blocks are daily";
    static final String ALL_HOURS = "Block counts all hours";
    private static final String RATCHET = "Ratchet";
    private static final String LOOK_BACK = "Ratchet looks back";

    /** {@code words} follow "The charge". */
    record Fault(String column, String words) {}

    private ChargeChecks() {}

    public static List<Problem> problems(Tables tables) {
        List<Problem> problems = new ArrayList<>();
        for (String name : TABLES) {
            Table table = tables.get(name);
            for (Row row : table.rows()) {
                rule(row)
                        .flatMap(ChargeChecks::fault)
                        .ifPresent(fault -> problems.add(Problem.fault(
                                table.place(
                                        row,
                                        table.template()
                                                .titled(fault.column())
                                                .map(Column::title)
                                                .orElse("Basis")),
                                "The charge " + fault.words() + ".",
                                "")));
            }
        }
        Table periods = tables.get(Tables.PERIODS);
        periods.rows().stream()
                .filter(row -> row.cell("Starts") instanceof Value.Amount
                        && row.cell("Starts").equals(row.cell("Ends")))
                .forEach(row -> problems.add(Problem.fault(
                        periods.place(row, "Ends"),
                        "The period ends when it starts.",
                        "For the whole day, write 0 and 24.")));
        return problems;
    }

    static Optional<Fault> fault(ChargeFacts.ChargeRule rule) {
        ChargeFacts.Basis basis = rule.basis();
        Measure measure = rule.measure();
        boolean fits = rule.prices().stream().allMatch(price -> basis.units().contains(price.unit()));
        String units = Words.or(basis.units().stream().map(PriceUnit::symbol).toList());
        if (basis.atMarket() ? !fits : !fits || rule.prices().size() != 1) {
            return of("Price", (basis.atMarket() ? "may add only prices in " : "must name one price, in ") + units);
        } else if (basis.onLines()
                && basis != ChargeFacts.Basis.MINIMUM
                && rule.chargedOn().isEmpty()) {
            return of(
                    CHARGED_ON, "must be charged on lines that come before its own, which only Other charges can name");
        } else if (!basis.measured()
                && (measure.hasBlock() || !measure.periods().isEmpty())) {
            return of(
                    "Basis",
                    "has periods or a block, so its basis must be Energy, Other hours, Demand or Exported energy");
        } else if (basis == ChargeFacts.Basis.OTHER_HOURS && measure.periods().isEmpty()) {
            return of(PERIODS, "must name the periods that it leaves out");
        } else if (measure.upTo() != null
                && measure.upTo().compareTo(requireNonNullElse(measure.above(), BigDecimal.ZERO)) <= 0) {
            return of(UP_TO, "has a block that ends where it starts, or before");
        } else if (measure.upToPerKw() != null
                && measure.upToPerKw().compareTo(requireNonNullElse(measure.abovePerKw(), BigDecimal.ZERO)) <= 0) {
            return of(UP_TO_PER_KW, "has a block that ends where it starts, or before");
        } else if (basis == ChargeFacts.Basis.DEMAND && (measure.byDemand() || measure.daily() || measure.allHours())) {
            return of("Basis", "is on demand, so its block can only be in plain kW");
        } else if ((measure.daily() || measure.allHours()) && !measure.hasBlock()) {
            return of(measure.daily() ? DAILY : ALL_HOURS, "says how its block is counted, but has no block");
        } else if (rule.isYearlyMinimum() && !rule.chargedOn().isEmpty()) {
            return of(CHARGED_ON, "is a yearly minimum, which counts whole bills, so it must be charged on None");
        } else if (measure.ratchetPercent() == null && !measure.ratchetMonths().isEmpty()) {
            return of(RATCHET, "has ratchet months, so it needs the ratchet's percentage");
        } else if ((measure.ratchetPercent() == null) != (measure.ratchetPeriods() == null)) {
            return of(
                    measure.ratchetPercent() == null ? RATCHET : LOOK_BACK,
                    "needs both the ratchet's percentage and how far it looks back");
        } else if (measure.ratchetPercent() != null && basis != ChargeFacts.Basis.DEMAND) {
            return of(RATCHET, "has a ratchet, so its basis must be Demand");
        }
        return Optional.empty();
    }

    private static Optional<Fault> of(String column, String words) {
        return Optional.of(new Fault(column, words));
    }

    /** As the row would fire; empty while a cell cannot be read. */
    static Optional<ChargeFacts.ChargeRule> rule(Row row) {
        List<ChargeFacts.Basis> basis = terms(row, "Basis", ChargeFacts.Basis.class);
        List<LineName> code = terms(row, "Charge", LineName.class);
        if (!row.readable() || basis.isEmpty() || code.isEmpty() || row.cell("Price") instanceof Value.Blank) {
            return Optional.empty();
        }
        BigDecimal lookBack = number(row, LOOK_BACK);
        Measure measure = new Measure(
                terms(row, PERIODS, PeriodName.class),
                number(row, ABOVE),
                number(row, UP_TO),
                number(row, ABOVE_PER_KW),
                number(row, UP_TO_PER_KW),
                yes(row, DAILY),
                yes(row, ALL_HOURS),
                number(row, RATCHET),
                lookBack == null ? null : lookBack.intValue(),
                terms(row, "Ratchet months", Holidays.MonthOfYear.class));
        return Optional.of(new ChargeFacts.ChargeRule(
                terms(row, "Section", Section.class).stream().findFirst().orElse(Section.SUPPLY),
                requireNonNullElse(number(row, "Line"), BigDecimal.ZERO).intValue(),
                code.get(0),
                basis.get(0),
                measure,
                terms(row, "Price", PriceName.class),
                terms(row, CHARGED_ON, LineName.class),
                null,
                true,
                new Reason(row.id(), "", "", List.of(), null)));
    }

    /** The row, with the cells that {@link #rule} would read the charge from. */
    public static Row written(ChargeFacts.ChargeRule rule, Row start) {
        Measure measure = rule.measure();
        Row row = start.with("Line", text(rule.line()))
                .with("Charge", rule.code().label())
                .with("Basis", rule.basis().label())
                .with(PERIODS, labels(measure.periods()))
                .with(ABOVE, text(measure.above()))
                .with(UP_TO, text(measure.upTo()))
                .with(ABOVE_PER_KW, text(measure.abovePerKw()))
                .with(UP_TO_PER_KW, text(measure.upToPerKw()))
                .with(DAILY, measure.daily() ? "Yes" : "")
                .with(ALL_HOURS, measure.allHours() ? "Yes" : "")
                .with(RATCHET, text(measure.ratchetPercent()))
                .with(LOOK_BACK, text(measure.ratchetPeriods()))
                .with("Ratchet months", labels(measure.ratchetMonths()))
                .with("Price", labels(rule.prices()));
        return start.template().name().equals(ENERGY)
                ? row
                : row.with(CHARGED_ON, rule.chargedOn().isEmpty() ? "None" : labels(rule.chargedOn()))
                        .with("Round to", rule.places() == null ? "None" : text(rule.places()))
                        .with("Shown at zero", rule.shownAtZero() ? "Yes" : "No");
    }

    private static String text(@Nullable Number number) {
        return number instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(number, "");
    }

    private static String labels(List<? extends Term> terms) {
        return String.join(", ", Terms.labels(terms));
    }

    private static <T> List<T> terms(Row row, String title, Class<T> type) {
        return row.template().titled(title).map(row::get).orElse(null) instanceof Value.Chosen chosen
                ? chosen.terms().stream().map(type::cast).toList()
                : List.of();
    }

    private static @Nullable BigDecimal number(Row row, String title) {
        return row.cell(title) instanceof Value.Amount amount ? amount.number() : null;
    }

    private static boolean yes(Row row, String title) {
        return row.cell(title) instanceof Value.Flag flag && flag.yes();
    }
}
