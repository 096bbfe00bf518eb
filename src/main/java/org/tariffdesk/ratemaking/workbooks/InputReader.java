package org.tariffdesk.ratemaking.workbooks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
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
    private final List<String> problems = new ArrayList<>();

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

        if (reader.problems.isEmpty() && reader.request.size() == 1) {
            reader.problems.add(file + " holds no inputs. Start from the downloaded input workbook.");
        }
        if (!reader.problems.isEmpty()) {
            throw TariffException.invalid(
                    null, reader.problems.stream().limit(MOST_PROBLEMS).collect(joining("\n")));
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
        Optional<Line> heading = grid.lines().stream()
                .filter(line -> column(line, "input") >= 0 && column(line, "value") >= 0)
                .findFirst();
        if (heading.isEmpty()) {
            problems.add(sheet(grid) + " has no row with the titles Input and Value.");
            return;
        }
        int names = column(heading.get(), "input");
        int values = column(heading.get(), "value");
        int width = heading.get().cells().size();
        Set<InputLayout.Leaf> seen = new HashSet<>();
        for (Line line : below(grid, heading.get())) {
            Optional<InputLayout.Leaf> leaf = titled(leaves, line.cell(names).trimmed());
            if (line.cells().stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
                problems.add(place(grid, line, width, "")
                        + ": This is beyond the last title. A value may have been split at a comma.");
            } else if (leaf.isPresent() && seen.add(leaf.get())) {
                put(grid, line, values, leaf.get(), "", request);
            } else if (leaf.isPresent()) {
                problems.add(place(grid, line, names, leaf.get().title()) + ": This input is given twice.");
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
        Line heading = grid.lines().stream()
                .filter(line -> line.cells().stream()
                        .anyMatch(cell -> titled(leaves, cell.trimmed()).isPresent()))
                .findFirst()
                .orElse(grid.lines().get(0));
        List<Line> lines = below(grid, heading);
        Map<Integer, InputLayout.Leaf> columns = new LinkedHashMap<>();
        int width = grid.lines().stream()
                .mapToInt(line -> line.cells().size())
                .max()
                .orElse(0);
        // Numbered columns are read by their numbers, wherever they stand.
        IntStream.range(0, width)
                .boxed()
                .sorted(Comparator.comparingInt(column -> number(heading.cell(column))))
                .forEach(column -> {
                    String title = heading.cell(column).trimmed();
                    Optional<InputLayout.Leaf> leaf = titled(leaves, title);
                    if (leaf.isPresent()
                            && IntStream.range(0, column)
                                    .anyMatch(other -> Words.key(
                                                    heading.cell(other).text())
                                            .equals(Words.key(title)))) {
                        problems.add(place(grid, heading, column, title) + ": This column is given twice.");
                    } else if (leaf.isPresent()) {
                        columns.put(column, leaf.get());
                    } else if (!ASIDES.contains(Words.key(title))
                            && lines.stream()
                                    .anyMatch(line -> !line.cell(column).isBlank())) {
                        unknown(grid, heading, column, leaves);
                    }
                });
        reader.accept(columns, lines);
    }

    private void put(Grid grid, Line line, int column, InputLayout.Leaf leaf, String prefix, ObjectNode root) {
        String place = place(grid, line, column, leaf.title());
        places.put(prefix + leaf.path(), place);
        if (!line.cell(column).isBlank()) {
            value(leaf, leaf.shape(), line.cell(column), place)
                    .ifPresent(value -> leaf.parent(root).set(leaf.name(), value));
        }
    }

    /** A blank would shift the figures after it, so it is an error. */
    private void append(Grid grid, Line line, int column, InputLayout.Leaf leaf, String prefix, ObjectNode root) {
        ArrayNode figures = leaf.parent(root).withArrayProperty(leaf.name());
        String place = place(grid, line, column, leaf.title());
        places.put(prefix + leaf.path() + "[" + figures.size() + "]", place);
        value(leaf, ((Shape.Many) leaf.shape()).element(), line.cell(column), place)
                .ifPresent(figures::add);
    }

    private Optional<JsonNode> value(InputLayout.Leaf leaf, Shape shape, Cell cell, String place) {
        try {
            if (cell.kind() == Cell.Kind.ERROR) {
                throw Cell.failedFormula();
            } else if (shape instanceof Shape.Day) {
                return Optional.of(Json.NODES.stringNode(Dates.parse(cell).toString()));
            } else if (!(shape instanceof Shape.Numeric)) {
                return Optional.of(FieldText.json(shape, cell.text()));
            }
            // 6% is 6 where the unit is percent, and 0.06 anywhere else.
            BigDecimal number = Numbers.parse(new Cell(cell.trimmed().replaceFirst("%$", ""), cell.kind()));
            return Optional.of(Json.NODES.numberNode(
                    cell.trimmed().endsWith("%") && !leaf.title().contains("(%)") ? number.movePointLeft(2) : number));
        } catch (BadValue bad) {
            problems.add(place + ": " + bad.problem() + " " + bad.suggestion());
            return Optional.empty();
        }
    }

    private void unknown(Grid grid, Line line, int column, List<InputLayout.Leaf> leaves) {
        String title = line.cell(column).trimmed();
        problems.add(place(grid, line, column, "") + ": " + Words.quoted(title)
                + " is not an input of this calculation. "
                + Words.closest(
                                title,
                                leaves.stream().map(InputLayout.Leaf::title).toList())
                        .map(near -> "Did you mean " + near + "?")
                        .orElse("Start from the downloaded input workbook."));
    }

    private static Optional<InputLayout.Leaf> titled(List<InputLayout.Leaf> leaves, String title) {
        String key = Words.key(title);
        return leaves.stream()
                .filter(leaf -> Words.key(leaf.title()).equals(leaf.isFigures() ? key.replaceFirst("\\d+$", "") : key))
                .findFirst();
    }

    private static int number(Cell title) {
        return Pattern.compile("\\d{1,4}$")
                .matcher(title.trimmed())
                .results()
                .mapToInt(found -> Integer.parseInt(found.group()))
                .findFirst()
                .orElse(0);
    }

    private static int column(Line line, String key) {
        return line.cells().stream()
                .map(cell -> Words.key(cell.text()))
                .toList()
                .indexOf(key);
    }

    private static List<Line> below(Grid grid, Line heading) {
        return grid.lines().stream()
                .filter(line -> line.number() > heading.number() && !line.isBlank())
                .toList();
    }

    private static String sheet(Grid grid) {
        return grid.sheet().isEmpty() ? grid.file() : "Sheet " + Words.quoted(grid.sheet());
    }

    private static String place(Grid grid, Line line, int column, String title) {
        return sheet(grid) + ", cell " + line.address(column) + (title.isEmpty() ? "" : " (" + title + ")");
    }
}
