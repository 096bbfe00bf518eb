package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;

/** A table as a readable grid, with the cells that are changed or at fault marked. */
record GridView(Template template, List<Column> columns, List<Line> lines, int total) {
    private static final Pattern BLANK = Pattern.compile("\\{(\\w+)}");

    /** Either part may be null, for all. */
    record Filter(@Nullable String schedule, @Nullable LocalDate on) {
        boolean admits(Row row) {
            return (schedule == null
                            || schedule.isEmpty()
                            || row.inSchedule((ScheduleName) Declared.stored(Schedule.class, schedule)))
                    && (on == null || row.inForceOn(on));
        }
    }

    record Box(String text, String style, String fault) {}

    record Line(
            int index,
            String id,
            boolean added,
            List<Box> boxes,
            String says,
            String remedy,
            String source,
            List<String> assumptions,
            List<String> faults) {}

    /** {@code base} is the table that changes are marked against. */
    static GridView of(Table table, Table base, Filter filter, List<Problem> problems) {
        List<Column> columns = table.template().columns().stream()
                .filter(column -> column.decides() && column.role() != Column.Role.ID)
                .filter(column -> !column.optional()
                        || table.rows().stream().anyMatch(row -> !(row.get(column) instanceof Value.Blank)))
                .toList();
        Map<String, Row> before = new HashMap<>();
        base.rows().forEach(row -> before.put(row.id(), row.under(table.template())));
        Map<String, String> faults = new HashMap<>();
        Problem.faults(problems).stream()
                .filter(fault -> fault.place().table().equals(table.name()))
                .forEach(fault -> faults.merge(
                        fault.place().address(), fault.message() + " " + fault.suggestion(), (a, b) -> a + " " + b));
        List<Line> lines = IntStream.range(0, table.rows().size())
                .filter(i -> filter.admits(table.rows().get(i)))
                .mapToObj(i ->
                        line(table, i, columns, before.get(table.rows().get(i).id()), faults))
                .toList();
        return new GridView(table.template(), columns, lines, table.rows().size());
    }

    /** A row's sentence, with the blanks that an answer fills shown as such. */
    static String sentence(Row row, Column.Role role) {
        List<String> blanks = row.template().column(Column.Role.SAYS).blanks();
        return BLANK.matcher(Sentences.of(row, role))
                .replaceAll(blank -> blanks.contains(blank.group(1)) ? "‹$1›" : "$0");
    }

    private static Line line(
            Table table, int index, List<Column> columns, @Nullable Row before, Map<String, String> faults) {
        Row row = table.rows().get(index);
        Function<Column, String> fault =
                column -> faults.getOrDefault(table.place(row, column).address(), "");
        List<Box> boxes = columns.stream()
                .map(column -> {
                    Value value = row.get(column);
                    String style = (column.type() instanceof ValueType.Date ? "date" : "")
                            + (value instanceof Value.Blank ? " any" : "")
                            + (before != null && !before.get(column).equals(value) ? " changed" : "");
                    return new Box(text(column, value), style.strip(), fault.apply(column));
                })
                .toList();
        return new Line(
                index,
                row.id(),
                before == null,
                boxes,
                sentence(row, Column.Role.SAYS),
                sentence(row, Column.Role.REMEDY),
                row.text(Column.Role.SOURCE),
                row.assumptionIds(),
                table.template().columns().stream()
                        .filter(column -> !columns.contains(column))
                        .map(fault)
                        .filter(text -> !text.isEmpty())
                        .toList());
    }

    private static String text(Column column, Value value) {
        if (value instanceof Value.Blank) {
            return column.blankMeansAny() ? "any" : column.role() == Column.Role.UNTIL ? "no end" : "";
        }
        return value instanceof Value.Amount || value instanceof Value.Day ? value.words() : value.text();
    }
}
