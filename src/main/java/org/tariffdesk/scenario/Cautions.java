package org.tariffdesk.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillLine;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.Section;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.question.Json;
import org.tariffdesk.table.Column;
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
import tools.jackson.databind.JsonNode;

/** What is sound as far as the tables go, and yet looks like a slip. The approver must say that it is meant. */
final class Cautions {
    private static final BigDecimal SEVERAL_FOLD = BigDecimal.valueOf(3);
    private static final BigDecimal JUMP_PERCENT = BigDecimal.TEN;
    private static final int MOST_OF_A_KIND = 10;
    /** Numbers that say which, and not how much. */
    private static final Set<String> ORDINALS = Set.of("Line", "Day", "Starts on", "Notch", "Profile", "Round to");

    private final Tables before;
    private final Tables after;

    private Cautions(Tables before, Tables after) {
        this.before = before;
        this.after = after;
    }

    static List<Problem> of(Tables before, Tables after, List<TypicalBill> bills) {
        Cautions cautions = new Cautions(before, after);
        List<Difference> differences = Difference.of(before, after);
        return Stream.of(
                        capped(differences.stream().flatMap(cautions::figures), "figure"),
                        capped(differences.stream().flatMap(cautions::midMonth), "row that starts within a month"),
                        capped(
                                firstOfEachClass(bills.stream().filter(Cautions::jumps))
                                        .map(Cautions::jump),
                                "typical bill"))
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
                .filter(old -> row.template().columns().stream()
                        .filter(Column::blankMeansAny)
                        .allMatch(column -> meet(old.get(column), row.get(column))))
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

    private static boolean meet(Value one, Value other) {
        if (one instanceof Value.Chosen some && other instanceof Value.Chosen others) {
            return !Collections.disjoint(some.terms(), others.terms());
        } else if (one instanceof Value.Amount || other instanceof Value.Amount) {
            // A limit may be the very thing that moved, but a row with one does not replace a row with none.
            return one.getClass() == other.getClass();
        }
        return one instanceof Value.Blank || other instanceof Value.Blank || one.equals(other);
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
        if (large.compareTo(small.multiply(SEVERAL_FOLD)) < 0) {
            return Optional.empty();
        }
        String fold = small.signum() == 0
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
                "Check the decimal point and the unit."));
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

    private Place place(Row row, Column column) {
        Table table = after.get(row.template().name());
        return table.place(
                table.row(row.id()).orElseThrow(),
                table.template().titled(column.title()).orElse(table.template().column(Column.Role.ID)));
    }

    /** The typical bills have its other voltages, zones and months. */
    private static Stream<TypicalBill> firstOfEachClass(Stream<TypicalBill> bills) {
        Map<JsonNode, TypicalBill> first = new LinkedHashMap<>();
        bills.forEach(bill -> first.putIfAbsent(
                Json.NODES.objectNode().setAll(bill.request()).retain("schedule", "rate", "supply", "facts"), bill));
        return first.values().stream();
    }

    /** Delivery is the larger part of many a bill, and must not hide a jump in supply. */
    private static boolean jumps(TypicalBill bill) {
        Bill was = bill.before();
        Bill now = bill.after();
        return was != null && (now == null || jumps(was.total(), now.total()) || jumps(supply(was), supply(now)));
    }

    private static boolean jumps(Money was, Money now) {
        return !was.equals(now)
                && now.minus(was)
                                .dollars()
                                .abs()
                                .compareTo(was.percent(JUMP_PERCENT).dollars().abs())
                        >= 0;
    }

    private static Money supply(Bill bill) {
        return bill.lines(Section.SUPPLY).stream().map(BillLine::amount).reduce(Money.ZERO, Money::plus);
    }

    private static Problem jump(TypicalBill bill) {
        Bill was = requireNonNull(bill.before());
        Bill now = bill.after();
        String whose = " for " + bill.who() + " under " + bill.schedule().label();
        String message;
        if (now == null) {
            message = "From " + Words.month(bill.month()) + " there is no "
                    + (was.scope() == Scope.WHOLE ? "whole " : "") + "bill" + whose + ".";
        } else {
            boolean whole = jumps(was.total(), now.total());
            message = (whole ? "The " : "The supply part of the ") + Words.month(bill.month()) + " bill" + whose
                    + ", at "
                    + Words.number(bill.kwh()) + " kWh, goes from " + (whole ? was.total() : supply(was)) + " to "
                    + (whole ? now.total() : supply(now)) + ".";
        }
        return Problem.warning(Place.ofFile("Typical bills"), message, "");
    }
}
