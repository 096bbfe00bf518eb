package org.tariffdesk.ratemaking.monthly;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Edit;
import org.tariffdesk.ratemaking.ProposedRows;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;

/** The prices that one schedule's bills use in a month, with those that change monthly first. */
public record PriceMonth(ScheduleName schedule, YearMonth month, Table live, List<PriceLine> lines) {
    public static final String SHEET = "Prices";

    public static PriceMonth of(Tables tables, ScheduleName schedule, YearMonth month, List<FiledFactor> ledgers) {
        Table table = tables.get(SHEET);
        List<FiledFactor> own = ledgers.stream()
                .filter(factor -> factor.schedule().equals(schedule))
                .toList();
        List<FiledFactor> filed =
                own.stream().filter(factor -> factor.month().equals(month)).toList();
        List<Row> rows = table.rows().stream()
                .filter(row -> row.inSchedule(schedule)
                        && row.inForceOn(month.atEndOfMonth())
                        && PriceLine.figure(row).isPresent())
                .flatMap(row -> eachPrice(row.with(row.template().column(Column.Role.SCHEDULE), Value.of(schedule))))
                .toList();
        for (FiledFactor factor : filed) {
            rows = apart(rows, factor);
        }
        List<PriceLine> lines = rows.stream()
                .map(row -> new PriceLine(
                        month,
                        row,
                        pace(table, row, own),
                        billed(table, row, month.minusMonths(1))
                                .flatMap(PriceLine::figure)
                                .orElse(null),
                        filed.stream()
                                .filter(factor -> factor.reaches(row))
                                .findFirst()
                                .orElse(null)))
                .sorted(Comparator.comparing(PriceLine::pace)
                        .thenComparing(PriceLine::price, Term.ORDER)
                        .thenComparing(PriceLine::row, byCustomers(table.template())))
                .toList();
        return new PriceMonth(schedule, month, table, lines);
    }

    /** The first month, from the one before this on, for which a monthly price has no figure of its own. */
    public YearMonth nextToEnter() {
        List<PriceLine> monthly = lines(PriceLine.Pace.MONTHLY);
        return Stream.iterate(month.minusMonths(1), each -> each.plusMonths(1))
                .limit(Month.values().length)
                .filter(each -> monthly.stream()
                        .anyMatch(line -> billed(live, line.row(), each)
                                .filter(row -> !PriceLine.known(row, each, line.pace()))
                                .isPresent()))
                .findFirst()
                .orElse(month.plusMonths(1));
    }

    public List<PriceLine> lines(PriceLine.Pace pace) {
        return lines.stream().filter(line -> line.pace() == pace).toList();
    }

    /** By each line's key, the row of a draft that gives the month another figure or source than the live one. */
    public Map<String, Row> entered(Tables draft) {
        Table table = draft.get(SHEET).beside(live);
        Map<String, Row> entered = new HashMap<>();
        for (PriceLine line : lines) {
            Row row = line.row().under(table.template());
            billed(table, row, month)
                    .filter(drafted -> PriceLine.figure(drafted).isPresent()
                            && FiledFigures.columns(table.template()).stream()
                                    .anyMatch(column -> !drafted.get(column).equals(row.get(column))))
                    .ifPresent(drafted -> entered.put(line.key(), drafted));
        }
        return entered;
    }

    /** The draft's sheet with exactly these rows entered, by their lines' keys. */
    public Table write(Tables draft, Map<String, Row> wanted) {
        Table table = draft.get(SHEET).beside(live);
        Map<String, Row> entered = entered(draft);
        Set<String> taken = RowIds.taken(draft);
        // Starting again from the live rows leaves no trace of a figure that was taken back.
        if (Edit.between(new Tables(List.of(table)), new Tables(List.of(onto(live, entered, new HashSet<>(taken)))))
                .isEmpty()) {
            table.rows().stream().map(Row::id).forEach(taken::remove);
            return onto(live, wanted, taken);
        }
        // The sheet was also edited in other ways, which must stay.
        Map<String, Row> changes = new HashMap<>(wanted);
        changes.entrySet().removeAll(entered.entrySet());
        lines.stream()
                .filter(line -> entered.containsKey(line.key()) && !wanted.containsKey(line.key()))
                .forEach(line -> changes.put(line.key(), line.row()));
        return onto(table, changes, taken);
    }

    private Table onto(Table table, Map<String, Row> figures, Set<String> taken) {
        List<Row> rows = new ArrayList<>();
        for (PriceLine line : lines) {
            Row row = figures.get(line.key());
            if (row != null) {
                line.laterMonths().ifPresent(rows::add);
                rows.add(Cases.of(row.under(live.template()), line.row())
                        .during(Collections.max(List.of(row.from(), month.atDay(1))), LocalDate.MAX));
            }
        }
        return ProposedRows.write(table, rows, taken);
    }

    private static Optional<Row> billed(Table table, Row cases, YearMonth month) {
        return table.rows().stream()
                .filter(row -> row.inForceOn(month.atEndOfMonth()) && Cases.meet(row, cases))
                .findFirst();
    }

    /** As the tariff lists its rates, voltages and zones, so that a pasted column fits from month to month. */
    private static Comparator<Row> byCustomers(Template template) {
        Comparator<Row> order = Comparator.comparing(row -> row.text(Column.Role.SCHEDULE));
        for (Column column : template.columns(Column.Role.CONDITION)) {
            order = order.thenComparing(row -> row.get(column) instanceof Value.Chosen chosen
                            ? chosen.terms().get(0).ordinal()
                            : -1)
                    .thenComparing(row -> row.get(column).text());
        }
        return order;
    }

    private static Stream<Row> eachPrice(Row row) {
        Column price = row.template().titled(PriceLine.PRICE).orElseThrow();
        return row.get(price) instanceof Value.Chosen prices
                ? prices.terms().stream().map(each -> row.with(price, Value.of(each)))
                : Stream.empty();
    }

    /** Gives those whom a filed factor is for lines of their own, and one with no figure if the sheet has none. */
    private static List<Row> apart(List<Row> rows, FiledFactor factor) {
        List<Row> split = new ArrayList<>();
        for (Row row : rows) {
            if (factor.reaches(row)) {
                split.add(Cases.within(row, factor.row()));
                split.addAll(Cases.outside(row, factor.row()).orElse(List.of()));
            } else {
                split.add(row);
            }
        }
        if (rows.stream().noneMatch(factor::reaches)) {
            split.add(factor.row().with(factor.row().template().column(Column.Role.OUTCOME), new Value.None()));
        }
        return split;
    }

    private static PriceLine.Pace pace(Table table, Row row, List<FiledFactor> ledgers) {
        if (FiledFigures.monthly(table.rows(), row) || ledgers.stream().anyMatch(factor -> factor.reaches(row))) {
            return PriceLine.Pace.MONTHLY;
        }
        return FiledFigures.filed(table.rows(), row) ? PriceLine.Pace.FILED : PriceLine.Pace.STANDING;
    }
}
