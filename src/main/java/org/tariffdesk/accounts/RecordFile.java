package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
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
    private static final int MOST_TITLE_ROWS = 30;
    private static final int MOST_LISTED = 1000;
    private static final int MOST_HELD = 100_000;

    private final List<String> problems = new ArrayList<>();
    private final String file;
    private final long mostRows;
    private final Vocabulary vocabulary;
    private final Set<String> passedOver = new LinkedHashSet<>();
    private final Mappings.Known mappings;
    private final List<Title> titles = new ArrayList<>();
    private long faults;
    private long rows;

    /** A column as the file has it. {@code ours} is what it was read as: empty if it is mapped to nothing, and null if it is not known. */
    public record Title(
            String theirs, String example, @Nullable String ours) {}

    /** One sheet, or a whole CSV file, after its header. */
    public final class Sheet {
        private final Class<? extends Record> type;
        private final String name;
        private final Map<Field, Integer> columns;
        private final Iterator<Line> lines;

        private Sheet(Class<? extends Record> type, String name, Map<Field, Integer> columns, Iterator<Line> lines) {
            this.type = type;
            this.name = name;
            this.columns = columns;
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
            lines.forEachRemaining(
                    line -> new Row(line).read(json -> action.accept(RequestReader.read(as, json, vocabulary))));
        }

        void inBatches(int size, Consumer<List<Row>> action) {
            while (lines.hasNext()) {
                List<Row> batch = new ArrayList<>();
                while (batch.size() < size && lines.hasNext()) {
                    batch.add(new Row(lines.next()));
                }
                action.accept(batch);
            }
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
                long before = faults;
                ObjectNode json = Json.NODES.objectNode();
                columns.forEach((field, column) -> Sheet.this.read(line, field, column, json));
                try {
                    if (faults == before) {
                        action.accept(json);
                    }
                } catch (TariffException e) {
                    fault(
                            line,
                            Field.flat(type, vocabulary).stream()
                                    .filter(field -> field.name().equals(e.field()))
                                    .findFirst()
                                    .orElse(null),
                            e.problem());
                }
            }
        }

        private void read(Line line, Field field, int column, ObjectNode json) {
            Cell cell = mappings.cell(field, line.cell(column));
            try {
                if (!cell.isBlank()) {
                    field.set(json, value(field, cell));
                } else if (field.required()) {
                    fault(line, field, "This is required.");
                } else {
                    field.set(json, Json.NODES.nullNode());
                }
            } catch (BadValue bad) {
                fault(line, field, bad.problem() + " " + bad.suggestion());
            }
        }

        private void fault(Line line, @Nullable Field field, String problem) {
            Integer column = field == null ? null : columns.get(field);
            if (faults++ < MOST_LISTED) {
                problems.add((name.isEmpty() ? "" : "Sheet " + Words.quoted(name) + ", ")
                        + (column == null ? "row " + line.number() : "cell " + line.address(column))
                        + (field == null ? "" : " (" + field.label() + ")") + ": " + problem);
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
        try {
            BufferedInputStream in = new BufferedInputStream(content);
            in.mark(4);
            byte[] head = in.readNBytes(4);
            in.reset();
            List<Sheet> sheets = new ArrayList<>();
            if (Grids.isZip(head) || (head.length > 0 && head[0] == (byte) 0xd0)) {
                List<Grid> grids = Grids.read(file, Grids.bytes(in));
                // A sheet of notes has no such titles, and is passed over.
                grids.forEach(grid ->
                        sheet(grid.sheet(), grid.lines().iterator(), types).ifPresent(sheets::add));
            } else {
                sheet("", new CsvLines(in), types).ifPresent(sheets::add);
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
        return faults == 0;
    }

    public void requireSound() {
        if (faults > 0) {
            throw new BadRows(Stream.concat(
                            problems.stream().map(Words::capitalized),
                            faults > MOST_LISTED
                                    ? Stream.of("And " + Words.number(faults - MOST_LISTED) + " more.")
                                    : Stream.empty())
                    .toList());
        }
    }

    private Optional<Sheet> sheet(String name, Iterator<Line> all, List<Class<? extends Record>> types) {
        List<Line> top = new ArrayList<>();
        while (top.size() <= MOST_TITLE_ROWS && all.hasNext()) {
            top.add(all.next());
        }
        for (int i = 0; i < Math.min(top.size(), MOST_TITLE_ROWS); i++) {
            Line line = ColumnTitles.mapped(top.get(i), mappings);
            Iterator<Line> lines = Stream.concat(
                            top.stream().skip(i + 1L),
                            StreamSupport.stream(Spliterators.spliteratorUnknownSize(all, Spliterator.ORDERED), false))
                    .iterator();
            if (isWidest(top, i)) {
                // Before anything can be refused, so that a registrar can map the titles of a file that is.
                noteTitles(top, i, types);
            }
            Sheet best = types.stream()
                    .map(type -> new Sheet(type, name, ColumnTitles.of(Field.flat(type, vocabulary), line), lines))
                    .max(Comparator.comparing((Sheet sheet) -> sheet.columns.size())
                            .thenComparing(sheet -> -missing(sheet).count()))
                    .orElseThrow();
            String row = (name.isEmpty() ? "Row " : "Sheet " + Words.quoted(name) + ", row ") + line.number() + " ";
            if (missing(best).findAny().isEmpty() && best.columns.size() > 1) {
                ColumnTitles.nearMiss(Field.flat(best.type, vocabulary), line, best.columns)
                        .ifPresent(problem -> {
                            throw new UnreadableFile(row + problem);
                        });
                IntStream.range(0, line.cells().size())
                        .filter(column -> !best.columns.containsValue(column)
                                && !line.cell(column).isBlank())
                        .forEach(column ->
                                passedOver.add(Words.quoted(line.cell(column).trimmed())));
                return Optional.of(best);
            } else if (best.columns.size() >= 3) {
                throw new UnreadableFile(row + "has no column titled " + titles(missing(best)) + ".");
            }
        }
        return Optional.empty();
    }

    /** Names the columns that were not read, since one may hold a fact that is not yet published. */
    String passedOver() {
        return passedOver.isEmpty()
                ? ""
                : " Columns left out: "
                        + Words.and(passedOver.stream().limit(MOST_TITLE_ROWS).toList()) + ".";
    }

    /** A row that updates an account needs only its number. */
    private Stream<Field> missing(Sheet sheet) {
        return Shape.fields(sheet.type, vocabulary).stream()
                .filter(field -> field.required()
                        && !sheet.columns.containsKey(field)
                        && (sheet.type != Customer.class || field.name().equals("number")));
    }

    /** The columns of each sheet, as far as the file was read. */
    List<Title> titles() {
        return List.copyOf(titles);
    }

    private static boolean isWidest(List<Line> top, int index) {
        List<Long> widths = top.stream()
                .map(line ->
                        line.cells().stream().filter(cell -> !cell.isBlank()).count())
                .toList();
        return widths.get(index) > 1 && widths.indexOf(Collections.max(widths)) == index;
    }

    private void noteTitles(List<Line> top, int index, List<Class<? extends Record>> types) {
        Line header = top.get(index);
        for (int column = 0; column < Math.min(header.cells().size(), MOST_LISTED); column++) {
            String theirs = header.cell(column).trimmed();
            Line alone = ColumnTitles.mapped(new Line(0, List.of(header.cell(column))), mappings);
            if (!theirs.isEmpty()
                    && titles.stream().noneMatch(title -> title.theirs().equals(theirs))) {
                titles.add(new Title(
                        theirs,
                        index + 1 < top.size() ? top.get(index + 1).cell(column).trimmed() : "",
                        types.stream()
                                .flatMap(type -> ColumnTitles.of(Field.flat(type, vocabulary), alone).keySet().stream())
                                .map(Field::label)
                                .findFirst()
                                .orElse(alone.isBlank() ? "" : null)));
            }
        }
    }

    private static String titles(Stream<Field> fields) {
        return Words.and(fields.map(Field::label).toList());
    }

    private static JsonNode value(Field field, Cell cell) {
        Shape shape = field.shape();
        if (cell.kind() == Cell.Kind.ERROR) {
            throw Cell.failedFormula();
        } else if (shape instanceof Shape.Numeric) {
            return Json.NODES.numberNode(Numbers.parse(cell));
        }
        return shape instanceof Shape.Day
                ? Json.NODES.stringNode(
                        (field.name().endsWith("Month") ? Dates.inMonth(cell) : Dates.parse(cell)).toString())
                : FieldText.json(shape, cell.trimmed());
    }
}
