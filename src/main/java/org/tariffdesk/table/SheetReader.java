package org.tariffdesk.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Flaw;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads one sheet's rows under a template, finding the columns by their titles. */
final class SheetReader {
    private static final Pattern COMMON = Pattern.compile("id|schedule|from|until|says|source");
    private static final Pattern NOTES = Pattern.compile("(?i).*\\b(notes?|comments?|remarks?|memo)\\b.*");

    private final Grid saved;
    private final Grid grid;
    private final List<Problem> problems;
    private final int titleLine;
    private final Titles titles;
    private final List<Line> lines;

    SheetReader(Grid saved, List<Problem> problems) {
        this.saved = saved;
        this.problems = problems;
        grid = new Grid(
                saved.file(),
                saved.sheet(),
                saved.lines().stream().map(SheetReader::unstruck).toList(),
                saved.hidden(),
                Set.of());
        titleLine = titleLine(grid);
        titles =
                new Titles(titleLine < 0 ? new Line(0, List.of()) : grid.lines().get(titleLine));
        lines = grid.lines().subList(titleLine + 1, grid.lines().size());
    }

    /** The index of the line that holds the column titles, or -1. */
    static int titleLine(Grid grid) {
        return TitledRows.locate(grid.lines().iterator(), rows -> areTitles(rows.header()))
                .map(rows -> rows.above().size())
                .orElse(-1);
    }

    private static boolean areTitles(Titles line) {
        int id = line.column("id");
        // The types row repeats these words, in lower case and beside its own.
        boolean types = line.text(id).equals("id")
                && line.line().cells().stream().anyMatch(cell -> cell.trimmed().startsWith("then "));
        return (line.columns(COMMON).size() >= 3 && !types) || (id >= 0 && line.column(Amendment.TITLE) >= 0);
    }

    /** The sheet as it is read: a cell that is wholly struck through still applies, with a warning. */
    Grid grid() {
        return grid;
    }

    private static Line unstruck(Line line) {
        return new Line(
                line.number(), line.cells().stream().map(Flaw.STRUCK::off).toList());
    }

    /** Where the Change column is, in a sheet that holds only changes; otherwise -1. */
    int actionColumn() {
        return titles.column(Amendment.TITLE);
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
        for (int at = 0; shipped.takesFacts() && at < titles.line().cells().size(); at++) {
            String title = titles.text(at);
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
        Titles.Matched<Column> found =
                titles.match(lines, at -> template.titled(factTitles.getOrDefault(at, titles.text(at))));
        found.repeats()
                .keySet()
                .forEach(at -> problems.add(Problem.fault(
                        place(at), "There are two columns titled " + Words.quoted(titles.text(at)) + ".", "")));
        found.strangers()
                .removeIf(at -> at == actionColumn() || (titles.text(at).isEmpty() && !holdsSomething(at)));
        for (Column column : template.columns()) {
            boolean needed = actionColumn() < 0 ? !column.optional() : column.role() == Column.Role.ID;
            if (needed && !found.columns().containsKey(column)) {
                problems.add(missing(column, found.strangers()));
            }
        }
        found.strangers().forEach(at -> problems.add(stranger(template, at, titles.text(at))));
        return template.columns().stream()
                .map(column -> found.columns().getOrDefault(column, -1))
                .toList();
    }

    /** Takes from the strangers any that was meant for the column, so that one slip is one fault. */
    private Problem missing(Column column, List<Integer> strangers) {
        Optional<Integer> near = titles.meantFor(column.name(), strangers);
        near.ifPresent(strangers::remove);
        return Problem.fault(
                place(near.orElse(column.index())),
                "The column '" + column.title() + "' is missing.",
                near.map(at -> "Is " + Words.quoted(titles.text(at)) + " meant to be it?")
                        .orElse(
                                "Copy it from a fresh download. A sheet of changes alone needs a column titled Change."));
    }

    private Place place(int title) {
        return Place.of(grid, titles.line().address(title));
    }

    /** Leaving out a condition would make its rows apply to everyone, so only notes may be left out. */
    private Problem stranger(Template template, int at, String title) {
        Place place = place(at);
        String name = title.isEmpty() ? "A column with no title" : "The column " + Words.quoted(title);
        if (NOTES.matcher(title).matches() || !holdsSomething(at)) {
            return Problem.warning(place, name + " is not part of this table, so it was left out.", "");
        }
        Cell cell = titles.line().cell(at);
        Optional<BadValue> flaw = cell.flaw().map(found -> found.fault(cell));
        if (flaw.isPresent()) {
            return Problem.fault(place, flaw.get().problem(), flaw.get().suggestion());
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
        Map<Integer, Row> rows = table.rows().stream().collect(Collectors.toMap(Row::line, row -> row));
        for (Line line : saved.lines().subList(titleLine, saved.lines().size())) {
            List<Integer> filled = table.origin().columns().stream()
                    .filter(at -> !line.cell(at).isBlank())
                    .toList();
            List<String> struck = filled.stream()
                    .filter(at -> line.cell(at).flaw().equals(Optional.of(Flaw.STRUCK)))
                    .map(line::address)
                    .toList();
            Row row = rows.get(line.number());
            boolean whole = struck.size() == filled.size() && row != null;
            if (!struck.isEmpty() || saved.struck().contains(line.number())) {
                problems.add(Problem.warning(
                        row == null ? Place.of(grid, line.address(0)) : table.place(row),
                        (whole || struck.isEmpty() ? "This row" : "What is in " + Words.and(struck))
                                + " is struck through. It was read and still applies.",
                        whole ? mend : "Change or clear what no longer applies."));
            }
        }
    }
}
