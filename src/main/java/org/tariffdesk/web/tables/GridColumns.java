package org.tariffdesk.web.tables;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Words;

/**
 * How a grid fits some rows on a page. An empty column is left out, and a schedule or a first day that all share is said
 * once. In a wide table the columns that few rows fill share a cell, and a run such as the 24 hours has one heading.
 *
 * @param shared what is the same in every row, in words
 */
record GridColumns(List<Head> heads, String shared) {
    private static final int FEWEST_SHARING = 3;
    private static final int MOST_APART = 7;
    private static final int SELDOM_PERCENT = 60;
    private static final int SHORTEST_RUN = 10;

    /** {@code run} is the heading that it shares with its neighbours, or empty. */
    record Head(String title, String run, List<Column> columns) {
        public String style() {
            return Words.key(columns.get(0).role().name()) + (run.isEmpty() ? "" : " run");
        }

        public String note() {
            return columns.size() == 1
                    ? columns.get(0).note()
                    : Words.and(columns.stream().map(Column::title).toList());
        }
    }

    /** {@code marked} says whether some row's cell in a column is changed or at fault, which must be seen. */
    static GridColumns of(Template template, List<Row> rows, Predicate<Column> marked) {
        List<Column> columns = new ArrayList<>(template.columns().stream()
                .filter(column -> column.decides() && column.role() != Column.Role.ID)
                .filter(column ->
                        marked.test(column) || rows.stream().anyMatch(row -> !(row.get(column) instanceof Value.Blank)))
                .toList());
        List<Column> shared = columns.stream()
                .filter(column -> column.role() == Column.Role.SCHEDULE || column.role() == Column.Role.FROM)
                .filter(column -> rows.size() >= FEWEST_SHARING && !marked.test(column))
                .filter(column ->
                        rows.stream().map(row -> row.get(column)).distinct().count() == 1)
                .toList();
        columns.removeAll(shared);
        List<Column> run = run(columns);
        List<Column> apart = columns.stream()
                .filter(column -> column.role().compareTo(Column.Role.CONDITION) >= 0 && !run.contains(column))
                .toList();
        Map<Column.Role, List<Column>> sparse = apart.stream()
                .filter(column -> apart.size() > MOST_APART && seldomSet(column, rows))
                .collect(Collectors.groupingBy(Column::role));
        List<Head> heads = new ArrayList<>();
        for (Column.Role role : Column.Role.values()) {
            List<Column> few = sparse.getOrDefault(role, List.of());
            columns.stream()
                    .filter(column -> column.role() == role && (few.size() == 1 || !few.contains(column)))
                    .forEach(column -> heads.add(
                            run.contains(column) ? inRun(column) : new Head(column.title(), "", List.of(column))));
            if (few.size() > 1) {
                heads.add(new Head(role == Column.Role.CONDITION ? "Only for" : "Also", "", few));
            }
        }
        return new GridColumns(
                heads,
                shared.stream()
                        .map(column -> column.title() + ": "
                                + RowText.words(rows.get(0).get(column)) + ".")
                        .collect(joining(" ")));
    }

    /** The heads under the shared heading, of which a table has at most one. */
    public List<Head> run() {
        return heads.stream().filter(head -> !head.run().isEmpty()).toList();
    }

    /** Whether a cell is worth naming among others. */
    static boolean isSet(Value value) {
        return !(value instanceof Value.Blank || value instanceof Value.None);
    }

    private static boolean seldomSet(Column column, List<Row> rows) {
        return 100 * rows.stream().filter(row -> isSet(row.get(column))).count() < (long) SELDOM_PERCENT * rows.size();
    }

    private static List<Column> run(List<Column> columns) {
        List<Column> outcomes = columns.stream()
                .filter(column -> column.role() == Column.Role.OUTCOME)
                .toList();
        boolean alike =
                outcomes.stream().map(column -> inRun(column).run()).distinct().count() == 1;
        return outcomes.size() >= SHORTEST_RUN
                        && alike
                        && !inRun(outcomes.get(0)).run().isEmpty()
                ? outcomes
                : List.of();
    }

    /** "Group 4" is 4 under Group, and "January (kWh)" is Jan under kWh. */
    private static Head inRun(Column column) {
        String name = column.name();
        int space = name.lastIndexOf(' ');
        String days = column.type() instanceof ValueType.Date ? " (day of the month)" : "";
        return name.matches(".+ \\d+")
                ? new Head(name.substring(space + 1), name.substring(0, space) + days, List.of(column))
                : new Head(name.replaceFirst("(?<=^.{3}).*", ""), column.unit(), List.of(column));
    }
}
