package org.tariffdesk.ratemaking.workbooks;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.tabular.BadCells;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads a filled-in input workbook, or its Inputs sheet alone as CSV, into a request. Sheets, rows and columns are
 * found by their titles, and one that is not known is an error, so that no figure is left out unnoticed.
 */
public final class InputReader {
    private static final int MOST_PROBLEMS = 20;
    private static final Set<String> ASIDES = Set.of("note", "notes", "comment", "comments");

    private final ObjectNode request = Json.NODES.objectNode();
    private final Map<String, String> places = new HashMap<>();
    private final BadCells problems = new BadCells(MOST_PROBLEMS);

    private InputReader() {}

    /** Throws {@link TariffException} with a line for each cell that cannot be read. */
    public static InputReader read(Calculation<?, ?> calculation, String file, byte[] bytes) {
        try {
            return read(calculation, file, Grids.read(file, bytes));
        } catch (UnreadableFile unreadable) {
            throw TariffException.invalid(null, file + ": " + unreadable.getMessage());
        }
    }

    static InputReader read(Calculation<?, ?> calculation, String file, List<Grid> grids) {
        InputLayout layout = InputLayout.of(calculation);
        InputReader reader = new InputReader();
        reader.request.put("question", calculation.name());
        reader.expect(layout);
        Map<String, Consumer<Grid>> sheets = new LinkedHashMap<>();
        sheets.put(InputLayout.INPUTS, grid -> reader.single(grid, layout.single()));
        sheets.put(InputLayout.SERIES, grid -> reader.series(grid, layout.series()));
        layout.listings()
                .forEach(listing -> sheets.put(listing.field().label(), grid -> reader.listing(grid, listing)));
        // A workpaper's inputs follow its clauses.
        List<String> names = grids.stream().map(Grid::sheet).toList();
        int first = names.contains(WorkpaperWriter.RESULT) ? names.indexOf(WorkpaperWriter.CLAUSES) + 1 : 0;
        for (Grid grid : grids.subList(first, grids.size())) {
            String name = Words.key(grid.sheet().isEmpty() ? InputLayout.INPUTS : grid.sheet());
            if (!grid.lines().isEmpty() && !ASIDES.contains(name)) {
                sheets.entrySet().stream()
                        .filter(sheet -> Words.key(sheet.getKey()).equals(name))
                        .findFirst()
                        .ifPresentOrElse(
                                sheet -> sheet.getValue().accept(grid),
                                () -> reader.problems.add("The sheet " + Words.quoted(grid.sheet())
                                        + " is not one of this calculation's. "
                                        + Words.suggestion(grid.sheet(), List.copyOf(sheets.keySet()))));
            }
        }

        if (reader.problems.count() == 0 && reader.request.size() == 1) {
            reader.problems.add(file + " holds no inputs. Start from the downloaded input workbook.");
        }
        if (reader.problems.count() > 0) {
            throw TariffException.invalid(null, String.join("\n", reader.problems.listed()));
        }
        return reader;
    }

    public ObjectNode request() {
        return request;
    }

    /** Why the calculation refused these inputs, naming the cell in place of the field. */
    public String explain(Reply.Failed<?> failed) {
        String field = failed.field();
        if (field == null) {
            return failed.problem();
        }
        return Optional.ofNullable(places.get(field))
                        .or(() -> Optional.ofNullable(places.get(field.replaceFirst("\\[\\d+]$", ""))))
                        .or(() -> places.keySet().stream()
                                .filter(path -> path.startsWith(field + "."))
                                .sorted()
                                .findFirst()
                                .map(places::get))
                        .map(place -> place + ": ")
                        .orElse("")
                + failed.problem();
    }

    /** Where each input belongs, to name one that the file leaves out. */
    private void expect(InputLayout layout) {
        layout.single().forEach(leaf -> places.put(leaf.path(), "Input " + Words.quoted(leaf.title())));
        layout.series()
                .forEach(leaf -> places.put(
                        leaf.path(),
                        "Sheet " + Words.quoted(InputLayout.SERIES) + ", column " + Words.quoted(leaf.title())));
        layout.listings()
                .forEach(listing -> places.put(
                        listing.field().name(),
                        "Sheet " + Words.quoted(listing.field().label())));
    }

    private void single(Grid grid, List<InputLayout.Leaf> leaves) {
        TitledRows rows = TitledRows.locate(
                        grid.lines().iterator(),
                        line -> line.header().column("input") >= 0
                                && line.header().column("value") >= 0)
                .orElse(null);
        if (rows == null) {
            problems.add(sheet(grid) + " has no row with the titles Input and Value.");
            return;
        }
        rows.checkTitles(sheet(grid), problems);
        int names = rows.header().column("input");
        int values = rows.header().column("value");
        int width = rows.titles().cells().size();
        Map<String, InputLayout.Leaf> known = Titles.index(leaves, leaf -> List.of(leaf.title()));
        Set<InputLayout.Leaf> seen = new HashSet<>();
        for (Line line : rows.take(Integer.MAX_VALUE)) {
            InputLayout.Leaf leaf = known.get(Titles.key(line.cell(names).text()));
            if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
                problems.add(place(grid, line, width, "")
                        + ": This is beyond the last title. A value may have been split at a comma.");
            } else if (leaf != null && seen.add(leaf)) {
                put(grid, line, values, leaf, "", request);
            } else if (leaf != null) {
                problems.add(place(grid, line, names, leaf.title()) + ": This input is given twice.");
            } else if (!line.cell(values).isBlank()) {
                unknown(grid, line, names, leaves);
            }
        }
    }

    private void series(Grid grid, List<InputLayout.Leaf> leaves) {
        table(
                grid,
                leaves,
                (columns, lines) -> columns.forEach((column, leaf) -> {
                    int count = IntStream.range(0, lines.size())
                                    .filter(i -> !lines.get(i).cell(column).isBlank())
                                    .max()
                                    .orElse(-1)
                            + 1;
                    places.put(leaf.path(), sheet(grid) + ", column " + Words.quoted(leaf.title()));
                    lines.subList(0, count).forEach(line -> append(grid, line, column, leaf, "", request));
                }));
    }

    private void listing(Grid grid, InputLayout.Listing listing) {
        String name = listing.field().name();
        places.put(name, sheet(grid));
        table(
                grid,
                listing.columns(),
                (columns, lines) -> lines.stream()
                        .filter(line -> columns.keySet().stream()
                                .anyMatch(column -> !line.cell(column).isBlank()))
                        .forEach(line -> {
                            ArrayNode items = request.withArrayProperty(name);
                            String prefix = name + "[" + items.size() + "].";
                            ObjectNode item = items.addObject();
                            listing.columns()
                                    .forEach(leaf -> places.put(
                                            prefix + leaf.path(),
                                            sheet(grid) + ", row " + line.number() + " (" + leaf.title() + ")"));
                            columns.forEach((column, leaf) -> {
                                if (leaf.isFigures()) {
                                    append(grid, line, column, leaf, prefix, item);
                                } else {
                                    put(grid, line, column, leaf, prefix, item);
                                }
                            });
                        }));
    }

    private void table(
            Grid grid, List<InputLayout.Leaf> leaves, BiConsumer<Map<Integer, InputLayout.Leaf>, List<Line>> reader) {
        Map<String, InputLayout.Leaf> known = Titles.index(leaves, leaf -> List.of(leaf.title()));
        TitledRows rows = TitledRows.locate(
                        grid.lines().iterator(),
                        line -> !headings(line.header(), List.of(), known)
                                .columns()
                                .isEmpty())
                .or(() -> TitledRows.locate(grid.lines().iterator(), any -> true))
                .orElseThrow();
        List<Line> lines = rows.take(Integer.MAX_VALUE);
        Titles titles = rows.header();
        Titles.Matched<Heading> found = headings(titles, lines, known);
        found.repeats()
                .keySet()
                .forEach(column -> problems.add(
                        place(grid, titles.line(), column, titles.text(column)) + ": This column is given twice."));
        found.strangers().stream()
                .filter(column -> !ASIDES.contains(titles.key(column))
                        && lines.stream().anyMatch(line -> !line.cell(column).isBlank()))
                .forEach(column -> unknown(grid, titles.line(), column, leaves));
        Map<Integer, InputLayout.Leaf> columns = new LinkedHashMap<>();
        // Numbered columns are read by their numbers, wherever they stand.
        found.columns().entrySet().stream()
                .sorted(Comparator.comparingInt(column -> column.getKey().number()))
                .forEach(
                        column -> columns.put(column.getValue(), column.getKey().leaf()));
        columns.keySet()
                .forEach(column -> problems.attempt(
                        () -> place(grid, titles.line(), column, ""),
                        titles.line().cell(column)::sound));
        reader.accept(columns, lines);
    }

    /** A list of figures within an item runs across numbered columns. */
    private record Heading(InputLayout.Leaf leaf, int number) {}

    private static Titles.Matched<Heading> headings(
            Titles titles, List<Line> lines, Map<String, InputLayout.Leaf> known) {
        return titles.match(lines, column -> {
            String key = titles.key(column);
            String name = key.replaceFirst("\\d{1,4}$", "");
            return Optional.ofNullable(known.get(key))
                    .map(leaf -> new Heading(leaf, 0))
                    .or(() -> Optional.ofNullable(known.get(name))
                            .filter(InputLayout.Leaf::isFigures)
                            .map(leaf -> new Heading(leaf, Integer.parseInt(key.substring(name.length())))));
        });
    }

    private void put(Grid grid, Line line, int column, InputLayout.Leaf leaf, String prefix, ObjectNode root) {
        String place = place(grid, line, column, leaf.title());
        places.put(prefix + leaf.path(), place);
        if (!line.cell(column).isBlank()) {
            problems.attempt(
                    () -> place,
                    () -> leaf.parent(root).set(leaf.name(), value(leaf, leaf.shape(), line.cell(column))));
        }
    }

    /** A blank would shift the figures after it, so it is an error. */
    private void append(Grid grid, Line line, int column, InputLayout.Leaf leaf, String prefix, ObjectNode root) {
        ArrayNode figures = leaf.parent(root).withArrayProperty(leaf.name());
        String place = place(grid, line, column, leaf.title());
        places.put(prefix + leaf.path() + "[" + figures.size() + "]", place);
        problems.attempt(
                () -> place, () -> figures.add(value(leaf, ((Shape.Many) leaf.shape()).element(), line.cell(column))));
    }

    private static JsonNode value(InputLayout.Leaf leaf, Shape shape, Cell cell) {
        String text = cell.sound().trimmed();
        if (shape instanceof Shape.Day) {
            return Json.NODES.stringNode(Dates.parse(cell).toString());
        } else if (!(shape instanceof Shape.Numeric)) {
            return FieldText.json(shape, text);
        }
        String unit = Titles.unit(leaf.title());
        if (text.endsWith("%") && !unit.isEmpty() && !unit.equals("%")) {
            throw new BadValue(
                    Words.quoted(text) + " is a percentage, and this is in " + unit + ".",
                    "Give a plain number, and take off any percent format.");
        }
        // 6% is 6 where the unit is percent, and 0.06 where there is none.
        BigDecimal number = Numbers.parse(cell.with(text.replaceFirst("%$", "")), unit);
        return Json.NODES.numberNode(text.endsWith("%") && unit.isEmpty() ? number.movePointLeft(2) : number);
    }

    private void unknown(Grid grid, Line line, int column, List<InputLayout.Leaf> leaves) {
        problems.attempt(() -> place(grid, line, column, ""), () -> {
            String title = line.cell(column).sound().trimmed();
            throw new BadValue(
                    Words.quoted(title) + " is not an input of this calculation.",
                    Words.closest(
                                    title,
                                    leaves.stream().map(InputLayout.Leaf::title).toList())
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Start from the downloaded input workbook."));
        });
    }

    private static String sheet(Grid grid) {
        return grid.sheet().isEmpty() ? grid.file() : "Sheet " + Words.quoted(grid.sheet());
    }

    private static String place(Grid grid, Line line, int column, String title) {
        return BadCells.place(sheet(grid), line, column, title);
    }
}
