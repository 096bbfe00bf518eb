package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Term;

/**
 * A table as a readable grid, with the cells that are changed or at fault marked.
 *
 * @param brief whether the grid is so long that it leaves the sentences out
 * @param marked how many of its lines are changed or at fault
 */
record GridView(
        Template template,
        GridColumns columns,
        List<Line> lines,
        int total,
        boolean dated,
        boolean brief,
        long marked,
        GridRows.Hidden hidden,
        List<String> deleted) {
    private static final int MOST_WITH_SENTENCES = 80;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);

    /** One cell of the table. {@code label} is for where it shares a box, and {@code was} for where it changed. */
    record Part(String label, String text, String was, String fault) {}

    record Box(String title, String style, List<Part> parts) {}

    record Line(
            int index,
            String id,
            boolean added,
            boolean ended,
            List<Box> boxes,
            String says,
            String remedy,
            String source,
            List<String> assumptions,
            boolean reworded,
            List<String> faults) {}

    /** {@code base} is the table that changes are marked against. */
    static GridView of(Table table, Table base, GridFilter filter, List<Problem> problems, LocalDate today) {
        GridRows picked = new GridRows(table, base, problems, filter, today);
        List<Row> rows = picked.shown().stream().map(table.rows()::get).toList();
        GridColumns columns = GridColumns.of(
                table.template(), rows, column -> rows.stream().anyMatch(row -> picked.marked(row, column)));
        boolean lengthy = rows.size() > MOST_WITH_SENTENCES && table.template().decides();
        boolean brief = lengthy && !filter.sentences();
        List<Line> lines = (lengthy ? grouped(table, picked.shown()) : picked.shown())
                .stream()
                        .map(index -> {
                            Row row = table.rows().get(index);
                            boolean worded =
                                    !brief || picked.marked(row) || row.id().equals(filter.row());
                            return line(row, index, columns, picked, worded, today);
                        })
                        .toList();
        return new GridView(
                table.template(),
                columns,
                lines,
                table.rows().size(),
                picked.dated(),
                brief,
                rows.stream().filter(picked::marked).count(),
                picked.hidden(),
                picked.deleted());
    }

    /** A long table grows at its end, so this brings together each schedule's rows, and in them each price's. */
    private static List<Integer> grouped(Table table, List<Integer> shown) {
        Comparator<Integer> order = byFirstSeen(table, shown, Column.Role.SCHEDULE)
                .thenComparing(byFirstSeen(table, shown, Column.Role.CONDITION));
        for (Column column : table.template().columns(Column.Role.CONDITION)) {
            order = order.thenComparing(index -> table.rows().get(index).get(column) instanceof Value.Chosen chosen
                    ? column.choices()
                            .indexOf(chosen.terms().stream()
                                    .findFirst()
                                    .map(Term::label)
                                    .orElse(""))
                    : -1);
        }
        return shown.stream().sorted(order).toList();
    }

    private static Comparator<Integer> byFirstSeen(Table table, List<Integer> shown, Column.Role role) {
        Map<String, Integer> first = new HashMap<>();
        shown.forEach(index -> first.putIfAbsent(table.rows().get(index).text(role), index));
        return Comparator.comparing(
                index -> first.getOrDefault(table.rows().get(index).text(role), index));
    }

    private static Line line(
            Row row, int index, GridColumns columns, GridRows picked, boolean worded, LocalDate today) {
        List<Column> wording = row.template().columns().stream()
                .filter(column -> !column.decides() || column.role() == Column.Role.ID)
                .toList();
        return new Line(
                index,
                row.id(),
                picked.added(row),
                !row.until().isAfter(today),
                columns.heads().stream().map(head -> box(row, head, picked)).toList(),
                worded ? RowText.sentence(row, Column.Role.SAYS) : "",
                worded ? RowText.sentence(row, Column.Role.REMEDY) : "",
                row.text(Column.Role.SOURCE),
                row.assumptionIds(),
                wording.stream().anyMatch(column -> picked.was(row, column).isPresent()),
                wording.stream()
                        .map(column -> picked.fault(row, column))
                        .filter(fault -> !fault.isEmpty())
                        .toList());
    }

    private static Box box(Row row, GridColumns.Head head, GridRows picked) {
        boolean shares = head.columns().size() > 1;
        Column first = head.columns().get(0);
        List<Column> said = head.columns().stream()
                .filter(column -> picked.marked(row, column)
                        || (shares ? GridColumns.isSet(row.get(column)) : !(row.get(column) instanceof Value.Blank)))
                .toList();
        List<Part> parts = (said.isEmpty() ? List.of(first) : said)
                .stream()
                        .map(column -> new Part(
                                shares && !said.isEmpty() && !isCode(row.get(column)) ? column.title() : "",
                                text(row, head, column, said.isEmpty() ? new Value.Blank() : row.get(column)),
                                picked.was(row, column)
                                        .map(old -> text(row, head, column, old))
                                        .map(old -> old.isEmpty() ? "blank" : old)
                                        .orElse(""),
                                picked.fault(row, column)))
                        .toList();
        String style = (said.isEmpty() ? "any" : "")
                + (shares
                        ? " shares"
                        : first.type() instanceof ValueType.Date && head.run().isEmpty() ? " date" : "")
                + (head.run().isEmpty() ? "" : " run")
                + (!shares && first.role() == Column.Role.OUTCOME && row.get(first) instanceof Value.Amount
                        ? " number"
                        : "")
                + (first.type() instanceof ValueType.Text && !shares ? " prose" : "")
                + (parts.stream().anyMatch(part -> !part.was().isEmpty()) ? " changed" : "")
                + (parts.stream().anyMatch(part -> !part.fault().isEmpty()) ? " faulty" : "");
        return new Box(shares ? head.title() : first.title(), style.strip(), parts);
    }

    /** DS-1 and BGS-2 need no label. */
    private static boolean isCode(Value value) {
        return value instanceof Value.Chosen && value.text().matches("\\p{Lu}+-\\d.*");
    }

    private static String text(Row row, GridColumns.Head head, Column column, Value value) {
        if (value instanceof Value.Blank) {
            return column.blankMeansAny() ? "any" : column.role() == Column.Role.UNTIL ? "no end" : "";
        } else if (value instanceof Value.Day day) {
            boolean ownMonth =
                    !head.run().isEmpty() && YearMonth.from(day.date()).equals(YearMonth.from(row.from()));
            return ownMonth ? String.valueOf(day.date().getDayOfMonth()) : DAY.format(day.date());
        }
        return RowText.words(value);
    }
}
