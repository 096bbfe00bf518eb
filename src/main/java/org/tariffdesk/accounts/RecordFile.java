package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.BadCells;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads a CSV file or a workbook whose columns are a record's fields, under their labels or their names. Title rows,
 * column order and extra columns do not matter. A CSV file is streamed, so it may be of any length.
 */
public final class RecordFile {
    private static final int MOST_NAMED = 30;
    private static final int MOST_LISTED = 1000;
    private static final int MOST_HELD = 100_000;

    private final BadCells faults = new BadCells(MOST_LISTED);
    private final String file;
    private final long mostRows;
    private final Vocabulary vocabulary;
    private final Set<String> passedOver = new LinkedHashSet<>();
    private final Set<String> worded = new LinkedHashSet<>();
    private final Mappings.Known mappings;
    private final List<Title> titles = new ArrayList<>();
    private long rows;

    /** A column as the file has it. {@code ours} is what it was read as: empty if it is mapped to nothing, and null if it is not known. */
    public record Title(
            String theirs, String example, @Nullable String ours) {}

    /** One sheet, or a whole CSV file, after its header. */
    public final class Sheet {
        private final Class<? extends Record> type;
        private final String name;
        private final Map<Field, Integer> columns;
        private final TitledRows lines;

        private Sheet(ColumnTitles.Reading header, String name, TitledRows lines) {
            type = header.type();
            columns = header.columns();
            this.name = name;
            this.lines = lines;
        }

        public Class<? extends Record> type() {
            return type;
        }

        /** The declared facts that it has columns for. */
        public Set<String> facts() {
            return columns.keySet().stream()
                    .flatMap(field -> field.factName().stream())
                    .collect(Collectors.toSet());
        }

        boolean has(String field) {
            return columns.keySet().stream().anyMatch(one -> one.name().equals(field));
        }

        /** The titles of the required columns that it does not have. */
        String lacks() {
            return titles(Shape.fields(type).stream().filter(field -> field.required() && !has(field.name())));
        }

        /** A {@link TariffException} from {@code action} is a fault of that row, like a cell that cannot be read. */
        public <T extends Record> void forEach(Class<T> as, Consumer<T> action) {
            inBatches(
                    AccountWriter.BATCH,
                    batch -> batch.forEach(
                            row -> row.read(json -> action.accept(RequestReader.read(as, json, vocabulary)))));
        }

        void inBatches(int size, Consumer<List<Row>> action) {
            while (lines.peek().isPresent()) {
                List<Line> batch = lines.take(size);
                // People add a row of totals, but a customer may be named Total too.
                if (lines.peek().isEmpty() && TitledRows.isTotal(batch.get(batch.size() - 1)) && startsWithKey()) {
                    batch.remove(batch.size() - 1);
                }
                if (!batch.isEmpty()) {
                    action.accept(batch.stream().map(Row::new).toList());
                }
            }
        }

        /** Whether the first column is one that could hold no such word. */
        private boolean startsWithKey() {
            return columns.entrySet().stream()
                    .anyMatch(column -> column.getValue() == 0
                            && column.getKey().required()
                            && !column.getKey().name().equals("name"));
        }

        /** A row that has not been read yet. */
        final class Row {
            private final Line line;

            private Row(Line line) {
                this.line = line;
            }

            String text(String field) {
                return columns.entrySet().stream()
                        .filter(column -> column.getKey().name().equals(field))
                        .map(column -> line.cell(column.getValue()).trimmed())
                        .findFirst()
                        .orElse("");
            }

            /** Hands over its cells, with a null for each blank one, unless one cannot be read. */
            void read(Consumer<ObjectNode> action) {
                if (++rows > mostRows) {
                    throw new UnreadableFile("It has more than the limit of " + Words.number(mostRows) + " rows.");
                }
                long before = faults.count();
                ObjectNode json = Json.NODES.objectNode();
                columns.forEach((field, column) -> faults.attempt(
                        () -> place(field),
                        () -> field.set(
                                json,
                                value(
                                        field,
                                        mappings.cell(field, line.cell(column).sound())))));
                try {
                    if (faults.count() == before) {
                        action.accept(json);
                    }
                } catch (TariffException e) {
                    faults.add(Field.flat(type, vocabulary).stream()
                                    .filter(field -> field.name().equals(e.field()))
                                    .findFirst()
                                    .map(this::place)
                                    .orElseGet(() -> BadCells.place(name, line, -1, ""))
                            + ": " + e.problem());
                }
            }

            private String place(Field field) {
                return BadCells.place(name, line, columns.getOrDefault(field, -1), field.label());
            }
        }
    }

    RecordFile(String file, Vocabulary vocabulary, Mappings.Known mappings) {
        this(file, Long.MAX_VALUE, vocabulary, mappings);
    }

    private RecordFile(String file, long mostRows, Vocabulary vocabulary, Mappings.Known mappings) {
        this.mappings = mappings;
        this.vocabulary = vocabulary;
        this.file = file;
        this.mostRows = mostRows;
    }

    /** Each sheet that has the columns of one of the types, in the types' order. The caller closes the input. */
    public List<Sheet> sheets(InputStream content, List<Class<? extends Record>> types) {
        List<ColumnTitles> kinds =
                types.stream().map(type -> new ColumnTitles(type, vocabulary)).toList();
        try {
            BufferedInputStream in = new BufferedInputStream(content);
            in.mark(4);
            byte[] head = in.readNBytes(4);
            in.reset();
            List<Sheet> sheets = new ArrayList<>();
            if (Grids.isZip(head) || (head.length > 1 && head[0] == (byte) 0xd0 && head[1] == (byte) 0xcf)) {
                // A sheet of notes has no such titles, and is passed over.
                Grids.read(file, Grids.bytes(in))
                        .forEach(grid -> sheet(
                                        "Sheet " + Words.quoted(grid.sheet()),
                                        grid.lines().iterator(),
                                        kinds)
                                .ifPresent(sheets::add));
            } else {
                sheet("", new CsvLines(in), kinds).ifPresent(sheets::add);
            }
            if (sheets.isEmpty()) {
                throw new UnreadableFile("No row has the column titles. It needs: "
                        + types.stream()
                                .map(type -> titles(Shape.fields(type).stream().filter(Field::required)))
                                .collect(joining("; or "))
                        + ".");
            }
            sheets.sort(Comparator.comparing(sheet -> types.indexOf(sheet.type())));
            return sheets;
        } catch (IOException e) {
            throw UnreadableFile.of(e);
        }
    }

    /** Hands over each row of a file of one kind, and then throws {@link BadRows} if any was at fault. */
    public static <T extends Record> void each(String name, InputStream content, Class<T> type, Consumer<T> action) {
        RecordFile file = new RecordFile(name, MOST_HELD, Vocabulary.BUILT_IN, Mappings.Known.NONE);
        try {
            file.sheets(content, List.of(type)).forEach(sheet -> sheet.forEach(type, action));
        } catch (UnreadableFile e) {
            throw new BadRows(List.of(String.valueOf(e.getMessage())));
        }
        file.requireSound();
    }

    public static <T extends Record> List<T> readAll(String name, InputStream content, Class<T> type) {
        List<T> all = new ArrayList<>();
        each(name, content, type, all::add);
        return all;
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    public long rows() {
        return rows;
    }

    public boolean sound() {
        return faults.count() == 0;
    }

    public void requireSound() {
        if (!sound()) {
            throw new BadRows(faults.listed());
        }
    }

    /** Whether it has a column that was not read, which may hold a fact that is not yet published. */
    boolean passedOver() {
        return !passedOver.isEmpty();
    }

    /** Says how the columns with other titles than ours were read, and names those that were not. */
    String reading() {
        return named(" Read ", worded) + named(" Columns left out: ", passedOver);
    }

    /** The columns of each sheet, as far as the file was read. */
    List<Title> titles() {
        return List.copyOf(titles);
    }

    private Optional<Sheet> sheet(String name, Iterator<Line> lines, List<ColumnTitles> kinds) {
        List<Line> seen = new ArrayList<>();
        TitledRows found = TitledRows.locate(lines, rows -> {
                    seen.add(rows.titles());
                    ColumnTitles.Reading best = best(rows.titles(), kinds);
                    return best.columns().size() >= (best.missing().isEmpty() ? 2 : 3);
                })
                .orElse(null);
        // Before anything can be refused, so that a registrar can map the titles of a file that is.
        if (found == null) {
            seen.stream()
                    .filter(line -> width(line) > 1)
                    .max(Comparator.comparing(RecordFile::width))
                    .ifPresent(line -> noteTitles(
                            best(line, kinds),
                            line,
                            seen.stream()
                                    .filter(next -> next.number() > line.number())
                                    .findFirst()));
            return Optional.empty();
        }
        ColumnTitles.Reading header = best(found.titles(), kinds);
        noteTitles(header, found.titles(), found.peek());
        found.checkTitles(name, faults);
        header.fault().ifPresent(problem -> {
            requireSound();
            throw new UnreadableFile(BadCells.place(name, found.titles(), -1, "") + " " + problem);
        });
        header.worded().forEach((column, field) -> worded.add(header.quoted(column) + " as " + field.label()));
        header.matched().strangers().stream()
                .filter(column -> !header.titles().text(column).isEmpty())
                .forEach(column -> passedOver.add(header.quoted(column)));
        return Optional.of(new Sheet(header, name, found));
    }

    /** With our titles in place of those that a registrar has mapped, and none for a column that is left out. */
    private ColumnTitles.Reading best(Line line, List<ColumnTitles> kinds) {
        Titles mapped = new Titles(new Line(
                line.number(),
                line.cells().stream()
                        .map(cell -> Cell.typed(mappings.title(cell.trimmed())))
                        .toList()));
        return kinds.stream()
                .map(kind -> kind.read(mapped))
                .max(ColumnTitles.Reading.BY_FIT)
                .orElseThrow();
    }

    private static long width(Line line) {
        return line.cells().stream().filter(cell -> !cell.isBlank()).count();
    }

    private void noteTitles(ColumnTitles.Reading header, Line line, Optional<Line> first) {
        Map<Integer, Field> read = new HashMap<>();
        header.columns().forEach((field, column) -> read.put(column, field));
        IntStream.range(0, Math.min(line.cells().size(), MOST_LISTED)).forEach(column -> {
            String theirs = line.cell(column).trimmed();
            if (!theirs.isEmpty()
                    && titles.stream().noneMatch(title -> title.theirs().equals(theirs))) {
                titles.add(new Title(
                        theirs,
                        first.map(row -> row.cell(column).trimmed()).orElse(""),
                        read.containsKey(column)
                                ? read.get(column).label()
                                : header.titles().text(column).isEmpty() ? "" : null));
            }
        });
    }

    private static String named(String lead, Set<String> columns) {
        return columns.isEmpty()
                ? ""
                : lead + Words.and(columns.stream().limit(MOST_NAMED).toList()) + ".";
    }

    private static String titles(Stream<Field> fields) {
        return Words.and(fields.map(Field::label).toList());
    }

    private static JsonNode value(Field field, Cell cell) {
        Shape shape = field.shape();
        if (Placeholders.isBlank(field, cell)) {
            if (field.required()) {
                throw new BadValue(
                        "This is required.", cell.isBlank() ? "" : Words.quoted(cell.trimmed()) + " counts as blank.");
            }
            return Json.NODES.nullNode();
        } else if (shape instanceof Shape.Numeric) {
            return Json.NODES.numberNode(
                    Numbers.parse(cell, field.label().endsWith(")") ? Titles.unit(field.label()) : ""));
        }
        return shape instanceof Shape.Day
                ? Json.NODES.stringNode(
                        (field.name().endsWith("Month") ? Dates.inMonth(cell) : Dates.parse(cell)).toString())
                : FieldText.json(shape, cell.trimmed());
    }
}
