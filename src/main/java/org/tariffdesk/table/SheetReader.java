package org.tariffdesk.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Words;

/** Reads one sheet's rows under a template, finding the columns by their titles. */
final class SheetReader {

    private final Template template;
    private final Grid grid;
    private final List<Problem> problems;

    SheetReader(Template template, Grid grid, List<Problem> problems) {
        this.template = template;
        this.grid = grid;
        this.problems = problems;
    }

    /** The index of the line that holds the column titles, or -1. */
    static int titleLine(Grid grid) {
        for (int i = 0; i < Math.min(grid.lines().size(), 100); i++) {
            List<String> texts =
                    grid.lines().get(i).cells().stream().map(Cell::trimmed).toList();
            long titles = Stream.of("id", "schedule", "from", "until", "says", "source")
                    .filter(title -> texts.stream().anyMatch(title::equalsIgnoreCase))
                    .count();
            // The types row repeats these words, in lower case and beside its own.
            boolean types = texts.contains("id") && texts.stream().anyMatch(text -> text.startsWith("then "));
            if (titles >= 3 && !types) {
                return i;
            }
        }
        return -1;
    }

    /** Empty if the sheet's layout is at fault. A bad cell does not stop the reading; it stays in its row. */
    Optional<Table> read() {
        int titleLine = titleLine(grid);
        if (titleLine < 0) {
            problems.add(Problem.fault(
                    Place.of(grid, ""), "The row of column titles is missing.", "Copy it from a fresh download."));
            return Optional.empty();
        }
        int before = Problem.faults(problems).size();
        List<Line> above = grid.lines().subList(0, titleLine);
        List<Line> lines = grid.lines().subList(titleLine + 1, grid.lines().size());
        List<Integer> columns = columns(grid.lines().get(titleLine), lines, TemplateGuard.isOlder(template, above));
        if (Problem.faults(problems).size() == before) {
            TemplateGuard.check(template, grid, above, columns).ifPresent(problems::add);
        }
        int most = template.mostRows();
        if (lines.size() > most) {
            problems.add(Problem.fault(
                    Place.of(grid, ""), "The table has more than the limit of " + Words.count(most, "row") + ".", ""));
        }
        if (Problem.faults(problems).size() > before) {
            return Optional.empty();
        }
        List<Row> rows = lines.stream()
                .map(line -> row(line, columns))
                .filter(row -> !row.values().stream().allMatch(Value.Blank.class::isInstance))
                .toList();
        Table table = new Table(
                template,
                rows,
                new Table.Origin(
                        grid.file(),
                        grid.sheet(),
                        columns,
                        Table.Origin.copiedFrom(grid.lines().get(0))));
        rows.forEach(row -> warnOfMarks(table, row));
        return Optional.of(table);
    }

    private List<Integer> columns(Line titles, List<Line> lines, boolean older) {
        Integer[] found = new Integer[template.columns().size()];
        Arrays.fill(found, -1);
        Map<String, Integer> strangers = new LinkedHashMap<>();
        int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        for (int at = 0; at < Math.max(width, titles.cells().size()); at++) {
            int column = at;
            String title = titles.cell(at).trimmed();
            Place place = Place.of(grid, titles.address(at));
            Column known = template.titled(title).orElse(null);
            if (known != null && found[known.index()] >= 0) {
                problems.add(Problem.fault(place, "There are two columns titled " + Words.quoted(title) + ".", ""));
            } else if (known != null) {
                found[known.index()] = at;
            } else if (!title.isEmpty()
                    || lines.stream().anyMatch(line -> !line.cell(column).isBlank())) {
                strangers.put(title, at);
                String name = title.isEmpty() ? "A column with no title" : "The column " + Words.quoted(title);
                problems.add(Problem.warning(place, name + " is not part of this table, so it was left out.", ""));
            }
        }
        for (Column column : template.columns()) {
            if (found[column.index()] < 0 && !older) {
                Optional<String> near = Words.closest(column.title(), strangers.keySet());
                problems.add(Problem.fault(
                        Place.of(grid, titles.address(near.map(strangers::get).orElse(column.index()))),
                        "The column '" + column.title() + "' is missing.",
                        near.map(title -> "Is " + Words.quoted(title) + " meant to be it?")
                                .orElse("Copy it from a fresh download.")));
            }
        }
        return List.of(found);
    }

    private Row row(Line line, List<Integer> columns) {
        return new Row(
                template,
                line.number(),
                template.columns().stream()
                        .map(column -> column.read(line.cell(columns.get(column.index()))))
                        .toList());
    }

    private void warnOfMarks(Table table, Row row) {
        String mend = "To retire it, give it an Until date or delete it.";
        if (grid.hidden().contains(row.line())) {
            problems.add(Problem.warning(table.place(row), "This row is hidden. It was read and still applies.", mend));
        }
        if (grid.struck().contains(row.line())) {
            problems.add(Problem.warning(
                    table.place(row), "This row is struck through. It was read and still applies.", mend));
        }
    }
}
