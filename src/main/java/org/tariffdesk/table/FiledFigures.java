package org.tariffdesk.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows whose figure is filed for some months only, which a Known until column tells. Their source is that one filing. */
public final class FiledFigures {
    private static final String KNOWN_UNTIL = "Known until";
    private static final int RECENT_ROWS = 12;
    private static final int MONTHLY_CHANGES = 3;

    private FiledFigures() {}

    /** The cells that one filing gives together. None in a table that holds no filed figures. */
    public static List<Column> columns(Template template) {
        return template.titled(KNOWN_UNTIL).isEmpty()
                ? List.of()
                : Stream.of(Column.Role.OUTCOME, Column.Role.SOURCE, Column.Role.ASSUMPTION)
                        .flatMap(role -> template.columns(role).stream())
                        .toList();
    }

    public static Optional<LocalDate> knownUntil(Row row) {
        return row.template()
                .titled(KNOWN_UNTIL)
                .map(row::get)
                .flatMap(cell -> cell instanceof Value.Day day ? Optional.of(day.date()) : Optional.empty());
    }

    /** The last month that the figure was filed for, if {@code month} is a later one. */
    public static Optional<YearMonth> carriedFrom(LocalDate from, LocalDate known, YearMonth month) {
        // A row that was copied to start on or after that day has a new figure, for its own first month.
        return Optional.of(YearMonth.from(known.isAfter(from) ? known.minusDays(1) : from))
                .filter(month::isAfter);
    }

    /** The row, known to the end of its first month at least. */
    public static Row knownForItsMonth(Row row) {
        LocalDate next = YearMonth.from(row.from()).plusMonths(1).atDay(1);
        return knownUntil(row).filter(next::isBefore).isPresent() ? row : row.with(KNOWN_UNTIL, next.toString());
    }

    /** Whether any row for these cases is known for some months only. */
    public static boolean filed(List<Row> rows, Row cases) {
        return rows.stream().anyMatch(row -> knownUntil(row).isPresent() && Cases.meet(row, cases));
    }

    /** Whether the figure for these cases has lately been changing from one month to the next. */
    public static boolean monthly(List<Row> rows, Row cases) {
        List<Row> latest = rows.stream()
                .filter(row -> Cases.meet(row, cases))
                .sorted(Comparator.comparing(Row::from).reversed())
                .limit(RECENT_ROWS)
                .toList();
        return !columns(cases.template()).isEmpty()
                && IntStream.range(1, latest.size())
                                .filter(i -> latest.get(i)
                                                .from()
                                                .plusMonths(1)
                                                .equals(latest.get(i - 1).from())
                                        && differ(latest.get(i), latest.get(i - 1)))
                                .count()
                        >= MONTHLY_CHANGES;
    }

    /** Whether the rows give different figures. */
    public static boolean differ(Row one, Row other) {
        Column figure = one.template().column(Column.Role.OUTCOME);
        return !one.get(figure).equals(other.get(figure));
    }
}
