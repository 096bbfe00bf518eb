package org.tariffdesk.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads one sheet's rows under a template, finding the columns by their titles. */
final class SheetReader {
    private static final Pattern NOTES = Pattern.compile("(?i).*\\b(notes?|comments?|remarks?|memo)\\b.*");

    private final Grid grid;
    private final List<Problem> problems;
    private final int titleLine;
    private final Line titles;
    private final List<Line> lines;

    SheetReader(Grid grid, List<Problem> problems) {
        this.grid = grid;
        this.problems = problems;
        titleLine = titleLine(grid);
        titles = titleLine < 0 ? new Line(0, List.of()) : grid.lines().get(titleLine);
        lines = grid.lines().subList(titleLine + 1, grid.lines().size());
    }

    /** The index of the line that holds the column titles, or -1. */
    static int titleLine(Grid grid) {
        for (int i = 0; i < Math.min(grid.lines().size(), 100); i++) {
            List<String> texts =
                    grid.lines().get(i).cells().stream().map(Cell::trimmed).toList();
            Predicate<String> has = title -> texts.stream().anyMatch(title::equalsIgnoreCase);
            long titles = Stream.of("id", "schedule", "from", "until", "says", "source")
                    .filter(has)
                    .count();
            // The types row repeats these words, in lower case and beside its own.
            boolean types = texts.contains("id") && texts.stream().anyMatch(text -> text.startsWith("then "));
            if ((titles >= 3 && !types) || (has.test("id") && has.test(Amendment.TITLE))) {
                return i;
            }
        }
        return -1;
    }

    /** Where the Change column is, in a sheet that holds only changes; otherwise -1. */
    int actionColumn() {
        return IntStream.range(0, titles.cells().size())
                .filter(at -> titles.cell(at).trimmed().equalsIgnoreCase(Amendment.TITLE))
                .findFirst()
                .orElse(-1);
    }

    /**
     * Empty if the sheet's layout is at fault. A bad cell does not stop the reading; it stays in its row.
     *
     * @param stored whether this program wrote the sheet, so that an unknown column is that of a fact since deleted
     */
    Optional<Table> read(Template shipped, Vocabulary vocabulary, boolean stored) {
        if (titleLine < 0) {
            problems.add(Problem.fault(
                    Place.of(grid, ""), "The row of column titles is missing.", "Copy it from a fresh download."));
            return Optional.empty();
        }
        int before = Problem.faults(problems).size();
        Map<Integer, String> factTitles = factTitles(shipped, vocabulary, stored);
        Template template = shipped.in(vocabulary, factTitles.values());
        List<Integer> columns = columns(template, factTitles);
        if (Problem.faults(problems).size() == before) {
            List<Integer> own = template.columns().stream()
                    .filter(column -> !column.testsFact())
                    .map(column -> columns.get(column.index()))
                    .toList();
            new TemplateGuard(shipped, grid, own, factTitles.keySet())
                    .check(grid.lines().subList(0, titleLine))
                    .ifPresent(problems::add);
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
                .map(line -> Row.read(template, line.number(), column -> line.cell(columns.get(column.index()))))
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
        warnOfMarks(table);
        return Optional.of(table);
    }

    /** By position in the sheet, each as the template titles it. */
    private Map<Integer, String> factTitles(Template shipped, Vocabulary vocabulary, boolean stored) {
        Map<Integer, String> found = new HashMap<>();
        for (int at = 0; shipped.takesFacts() && at < titles.cells().size(); at++) {
            String title = titles.cell(at).trimmed();
            if (shipped.titled(title).isEmpty() && at != actionColumn()) {
                found.put(
                        at,
                        FactColumns.find(vocabulary, title).map(Column::title).orElse(stored ? title : ""));
            }
        }
        found.values().removeIf(String::isEmpty);
        return found;
    }

    private List<Integer> columns(Template template, Map<Integer, String> factTitles) {
        Integer[] found = new Integer[template.columns().size()];
        Arrays.fill(found, -1);
        Map<Integer, String> strangers = new LinkedHashMap<>();
        int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        for (int at = 0; at < Math.max(width, titles.cells().size()); at++) {
            String title = titles.cell(at).trimmed();
            Column known = template.titled(factTitles.getOrDefault(at, title)).orElse(null);
            if (known != null && found[known.index()] >= 0) {
                problems.add(Problem.fault(
                        Place.of(grid, titles.address(at)),
                        "There are two columns titled " + Words.quoted(title) + ".",
                        ""));
            } else if (known != null) {
                found[known.index()] = at;
            } else if (at != actionColumn() && (!title.isEmpty() || holdsSomething(at))) {
                strangers.put(at, title);
            }
        }
        for (Column column : template.columns()) {
            boolean needed = actionColumn() < 0 ? !column.optional() : column.role() == Column.Role.ID;
            if (found[column.index()] < 0 && needed) {
                problems.add(missing(column, strangers));
            }
        }
        strangers.forEach((at, title) -> problems.add(stranger(template, at, title)));
        return List.of(found);
    }

    /** Takes from the strangers any that was meant for the column, so that one slip is one fault. */
    private Problem missing(Column column, Map<Integer, String> strangers) {
        Optional<String> near = Words.closest(column.title(), strangers.values());
        int at = strangers.keySet().stream()
                .filter(position -> near.equals(Optional.ofNullable(strangers.get(position))))
                .findFirst()
                .orElse(column.index());
        near.ifPresent(title -> strangers.remove(at));
        return Problem.fault(
                Place.of(grid, titles.address(at)),
                "The column '" + column.title() + "' is missing.",
                near.map(title -> "Is " + Words.quoted(title) + " meant to be it?")
                        .orElse(
                                "Copy it from a fresh download. A sheet of changes alone needs a column titled Change."));
    }

    /** Leaving out a condition would make its rows apply to everyone, so only notes may be left out. */
    private Problem stranger(Template template, int at, String title) {
        Place place = Place.of(grid, titles.address(at));
        String name = title.isEmpty() ? "A column with no title" : "The column " + Words.quoted(title);
        if (NOTES.matcher(title).matches() || !holdsSomething(at)) {
            return Problem.warning(place, name + " is not part of this table, so it was left out.", "");
        }
        Optional<Fact> fact = template.vocabulary().facts().stream()
                .filter(one -> one.isCalled(title))
                .findFirst();
        List<String> known = Stream.concat(
                        Template.titles(template.columns()).stream(),
                        template.takesFacts() ? FactColumns.titles(template.vocabulary()).stream() : Stream.empty())
                .distinct()
                .toList();
        String mend;
        if (fact.isPresent()) {
            mend = template.takesFacts()
                    ? "A number is tested by its limits. Title it '"
                            + fact.get().heading() + " at least', or end it with 'above', 'below' or 'at most'."
                    : "This sheet is the same for every customer, so it cannot test a fact.";
        } else {
            mend = Words.closest(title, known)
                    .map(near -> "Did you mean " + near + "?")
                    .orElse(
                            "To test a new fact, declare it on the Facts sheet. To have the column left out, title it Notes.");
        }
        return Problem.fault(place, name + " is not part of this table.", mend);
    }

    private boolean holdsSomething(int column) {
        return lines.stream().anyMatch(line -> !line.cell(column).isBlank());
    }

    private void warnOfMarks(Table table) {
        String mend = "To retire it, give it an Until date or delete it.";
        List<Row> hidden = table.rows().stream()
                .filter(row -> grid.hidden().contains(row.line()))
                .toList();
        if (hidden.size() == 1) {
            problems.add(Problem.warning(
                    table.place(hidden.get(0)), "This row is hidden. It was read and still applies.", mend));
        } else if (!hidden.isEmpty()) {
            // A filter that was left on hides hundreds.
            problems.add(Problem.warning(
                    table.place(),
                    Words.count(hidden.size(), "row") + " are filtered out or hidden. They were read and still apply.",
                    "To retire a row, give it an Until date or delete it."));
        }
        table.rows().stream()
                .filter(row -> grid.struck().contains(row.line()))
                .forEach(row -> problems.add(Problem.warning(
                        table.place(row), "This row is struck through. It was read and still applies.", mend)));
    }
}
