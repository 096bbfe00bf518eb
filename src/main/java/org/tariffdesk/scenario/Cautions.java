package org.tariffdesk.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Customers;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.ChargeChecks;
import org.tariffdesk.billing.ChargeFacts;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** What is sound as far as the tables go, and yet looks like a slip. The approver must say that it is meant. */
final class Cautions {
    private static final BigDecimal SEVERAL_FOLD = BigDecimal.valueOf(3);
    private static final int FAR_OFF_YEARS = 5;
    private static final int MOST_OF_A_KIND = 10;
    /** Numbers that say which, and not how much. */
    private static final Set<String> ORDINALS = Set.of("Line", "Day", "Starts on", "Notch", "Profile", "Round to");

    private final Tables before;
    private final Tables after;

    private final List<Difference> differences;

    private Cautions(Tables before, Tables after) {
        differences = Difference.of(before, after);
        this.before = before;
        this.after = after;
    }

    static List<Problem> of(Tables before, Tables after, List<TypicalBill> bills) {
        Cautions cautions = new Cautions(before, after);
        List<Difference> differences = cautions.differences;
        return Stream.of(
                        capped(differences.stream().flatMap(cautions::figures), "figure"),
                        capped(differences.stream().flatMap(cautions::lostCharge), "charge that stops"),
                        capped(differences.stream().flatMap(cautions::untestedFact), "fact"),
                        capped(
                                Stream.concat(differences.stream().flatMap(cautions::midMonth), cautions.farOff()),
                                "date"),
                        capped(BillCautions.of(bills), "typical bill"))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Problem> capped(Stream<Problem> cautions, String what) {
        List<Problem> all = cautions.distinct().toList();
        return all.size() <= MOST_OF_A_KIND + 1
                ? all
                : Stream.concat(
                                all.stream().limit(MOST_OF_A_KIND),
                                Stream.of(Problem.warning(
                                        Place.ofFile("The rulebook"),
                                        "There are " + (all.size() - MOST_OF_A_KIND) + " more cautions about a " + what
                                                + ".",
                                        "Read the list of changes and the typical bills.")))
                        .toList();
    }

    private Stream<Problem> figures(Difference difference) {
        Row row = difference.after();
        if (row == null || !row.inForceOn(Collections.max(List.of(row.from(), difference.from())))) {
            return Stream.empty();
        }
        List<Row> earlier = difference.before() != null ? List.of(difference.before()) : replaced(row);
        return row.template().columns().stream()
                .filter(column -> column.type() instanceof ValueType.Numeric number
                        && number.form() != ValueType.Numeric.Form.HOUR
                        && !ORDINALS.contains(column.name()))
                .flatMap(column -> earlier.stream()
                        .flatMap(old -> severalFold(old, row, column).stream())
                        .limit(1));
    }

    /** The rows that served some of a new row's customers on its first day or, failing those, on the day before. */
    private List<Row> replaced(Row row) {
        Table table = after.get(row.template().name());
        boolean single = row.template().settings().matches() != Template.Matches.ALL;
        List<Row> rivals = before.get(table.name()).beside(table).rows().stream()
                .map(old -> old.under(row.template()))
                .filter(old -> Cases.meet(old, row))
                // Where many rows apply at once, only one that gave way is replaced.
                .filter(old -> single
                        || table.row(old.id())
                                .filter(kept -> kept.inForceOn(row.from()))
                                .isEmpty())
                .toList();
        return Stream.of(row.from(), row.from().minusDays(1))
                .map(day -> rivals.stream().filter(old -> old.inForceOn(day)).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .filter(found -> single || found.size() == 1)
                .orElse(List.of());
    }

    /** A figure that was zero has nothing to be a multiple of. The typical bills show what it does. */
    private Optional<Problem> severalFold(Row old, Row row, Column column) {
        if (!(old.get(column) instanceof Value.Amount was)
                || !(row.get(column) instanceof Value.Amount now)
                || was.number().signum() == 0) {
            return Optional.empty();
        }
        BigDecimal small = was.number().abs().min(now.number().abs());
        BigDecimal large = was.number().abs().max(now.number().abs());
        boolean flips = was.number().signum() == -now.number().signum();
        boolean folds = large.compareTo(small.multiply(SEVERAL_FOLD)) >= 0;
        if (!flips && !folds) {
            return Optional.empty();
        }
        String fold = small.signum() == 0 || !folds
                ? ""
                : ", which is " + Words.number(large.divide(small, 1, Money.ROUNDING)) + " times "
                        + (large.compareTo(now.number().abs()) == 0 ? "as much" : "less");
        String what = row.template().titled("Price").map(row::get).orElse(null) instanceof Value.Chosen price
                        && column.name().equals("Amount")
                ? price.words()
                : column.title();
        return Optional.of(Problem.warning(
                place(row, column),
                what + " goes from " + was.words() + " to " + now.words() + fold + ".",
                flips
                        ? "Check the sign" + (folds ? " and the decimal point." : ".")
                        : "Check the decimal point and the unit."));
    }

    private Stream<Problem> midMonth(Difference difference) {
        Row row = difference.after();
        if (row == null
                || !row.from().equals(difference.from())
                || (difference.before() != null && difference.before().from().equals(row.from()))
                || Schedules.firstReached(row.template(), row.from()).equals(row.from())) {
            return Stream.empty();
        }
        return Stream.of(Problem.warning(
                place(row, row.template().column(Column.Role.FROM)),
                row.id() + " starts on " + Words.date(row.from())
                        + ", but a bill goes by its billing month: it applies to every bill that ends in "
                        + Words.month(YearMonth.from(row.from())) + ", from the 1st.",
                "To leave those bills alone, start it on the 1st of the next month."));
    }

    /** The check has no clock, so far off is measured from the rulebook's latest change. Calendars run years ahead. */
    private Stream<Problem> farOff() {
        LocalDate latest = before.rows()
                .filter(row ->
                        row.template().decides() && !row.template().name().equals(Tables.METER_READS))
                .map(Row::from)
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.MAX.minusYears(FAR_OFF_YEARS));
        return differences.stream()
                .filter(each -> each.before() == null && !each.template().name().equals(Tables.METER_READS))
                .filter(each -> each.from().isAfter(latest.plusYears(FAR_OFF_YEARS)))
                .map(each -> Problem.warning(
                        place(each.row(), each.template().column(Column.Role.FROM)),
                        each.id() + " does not start until " + Words.date(each.from()) + ".",
                        "Check the year."));
    }

    /** A small charge can go, or turn into a credit, without any bill jumping. */
    private Stream<Problem> lostCharge(Difference difference) {
        Row old = difference.before();
        LocalDate day = old == null ? difference.from() : Collections.max(List.of(difference.from(), old.from()));
        if (old == null
                || !ChargeChecks.TABLES.contains(old.template().name())
                || !old.inForceOn(day)
                || !difference.covers(day)) {
            return Stream.empty();
        }
        List<Row> left = List.of(old);
        for (Row heir : differences.stream()
                .flatMap(each -> Stream.ofNullable(each.after()))
                .toList()) {
            if (heir.template().name().equals(old.template().name())
                    && heir.inForceOn(day)
                    && heir.cell("Charge").equals(old.cell("Charge"))
                    && isDiscount(heir) == isDiscount(old)) {
                left = left.stream()
                        .flatMap(row -> Cases.outside(row, heir.under(row.template())).orElse(List.of()).stream())
                        .toList();
            }
        }
        Table table = after.get(old.template().name());
        return left.stream()
                .limit(1)
                .map(row -> Problem.warning(
                        table.row(old.id()).map(table::place).orElse(table.place()),
                        ("“"
                                                + ((Value.Chosen) old.cell("Charge"))
                                                        .terms()
                                                        .get(0)
                                                        .words() + "” (" + old.id() + ") stops " + Customers.of(row))
                                        .strip()
                                + " from " + Words.date(day) + ", and no row takes its place.",
                        ""));
    }

    private static boolean isDiscount(Row charge) {
        return charge.cell("Basis").equals(Value.of(ChargeFacts.Basis.OFF_EARLIER_LINES));
    }

    /** A fact that comes with a charge, and that no row tests, was most likely meant to limit it. */
    private Stream<Problem> untestedFact(Difference difference) {
        if (difference.before() != null || !difference.template().name().equals(Tables.FACTS)) {
            return Stream.empty();
        }
        String name = difference.row().cell(FactsSheet.NAME).text();
        boolean tested = after.templates().stream()
                .flatMap(template -> template.factColumns().stream())
                .anyMatch(column -> column.fact() != null
                        && requireNonNull(column.fact()).name().equals(name));
        return tested || differences.stream().noneMatch(each -> each.before() == null && !each.onlyNames())
                ? Stream.empty()
                : Stream.of(Problem.warning(
                        place(difference.row(), difference.template().column(Column.Role.ID)),
                        "No row tests the new fact " + name
                                + ", so the draft's new rows apply to customers whatever it is.",
                        "If a row is meant for some of them only, fill in the fact there."));
    }

    private Place place(Row row, Column column) {
        Table table = after.get(row.template().name());
        return table.place(
                table.row(row.id()).orElseThrow(),
                table.template().titled(column.title()).orElse(table.template().column(Column.Role.ID)));
    }
}
