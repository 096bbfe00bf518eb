package org.tariffdesk.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The fixed part of a table: everything from the top of its sheet down to the column titles. */
public final class Template {
    // Each rule costs the compiler time and memory.
    private static final int MOST_RULES = 1000;
    private static final int MOST_DATA_ROWS = 20_000;

    /** How many rows may match one case. */
    public enum Matches implements Term {
        EXACTLY_ONE,
        AT_MOST_ONE,
        ALL
    }

    /**
     * The settings in a sheet's folded rows.
     *
     * @param revision goes up when the template changes, so that older workbooks still open
     * @param covers the schedules for which the table must have no gaps
     */
    public record Settings(String workbook, int revision, Matches matches, List<Schedule> covers) {}

    /** What Drools needs: the package that the rows join, and the fact that they test. */
    public record Rules(String topic, Class<?> fact) {}

    private final String name;
    private final Settings settings;
    private final @Nullable Rules rules;
    private final List<Column> columns;
    private final List<List<String>> header;
    private final Map<Column.Role, Column> byRole = new EnumMap<>(Column.Role.class);
    private final Map<String, Column> byTitle;
    private final List<Column> factColumns;
    private final @Nullable Template shipped;
    private final Vocabulary vocabulary;

    Template(String name, Settings settings, @Nullable Rules rules, List<Column> columns, List<List<String>> header) {
        this(name, settings, rules, columns, header, null, Vocabulary.BUILT_IN);
    }

    private Template(
            String name,
            Settings settings,
            @Nullable Rules rules,
            List<Column> columns,
            List<List<String>> header,
            @Nullable Template shipped,
            Vocabulary vocabulary) {
        this.shipped = shipped;
        this.vocabulary = vocabulary;
        this.factColumns = columns.stream().filter(Column::testsFact).toList();
        this.name = name;
        this.settings = settings;
        this.rules = rules;
        this.columns = List.copyOf(columns);
        this.header = List.copyOf(header);
        columns.forEach(column -> byRole.putIfAbsent(column.role(), column));
        byTitle = Titles.index(columns, column -> List.of(column.name()));
        byTitle.putAll(Titles.index(columns, column -> List.of(column.title())));
    }

    public String name() {
        return name;
    }

    /** As this build has it, without what an edition declares. */
    public Template shipped() {
        return requireNonNullElse(shipped, this);
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** Whether its rows are looked up for one customer, so that a column can test that customer's facts. */
    public boolean takesFacts() {
        boolean lookedUp = settings.matches() == Matches.AT_MOST_ONE || name.equals(Tables.PERIODS);
        return rules != null || (lookedUp && !name.equals(Tables.SCHEDULES) && !name.equals(Tables.METER_READS));
    }

    public List<Column> factColumns() {
        return factColumns;
    }

    /** Offering an edition's names, and with a column for each of these titles after its own conditions. */
    public Template in(Vocabulary declared, Collection<String> factTitles) {
        Template plain = shipped();
        List<Column> added = factTitles.stream()
                .map(title -> FactColumns.of(declared, title))
                .sorted(Comparator.comparing(column -> Words.key(column.title())))
                .distinct()
                .toList();
        if (declared.equals(vocabulary) && titles(added).equals(titles(factColumns))) {
            return this;
        }
        int at = plain.column(Column.Role.OUTCOME).index();
        List<Column> all = inserted(plain.columns, at, added.stream());
        List<List<String>> rows = IntStream.range(0, plain.header.size())
                .mapToObj(row ->
                        inserted(plain.header.get(row), at, added.stream().map(column -> headerCell(row, column))))
                .toList();
        return new Template(
                name,
                settings,
                rules,
                IntStream.range(0, all.size())
                        .mapToObj(i -> all.get(i).placed(i, declared))
                        .toList(),
                rows,
                plain,
                declared);
    }

    /** Where this template has a column of another edition's, or -1. */
    int indexOf(Column other) {
        for (Column column : columns) {
            if (column.testsFact() == other.testsFact()
                    && (other.testsFact()
                            ? Words.key(column.title()).equals(Words.key(other.title()))
                            : column.title().equals(other.title()))) {
                return column.index();
            }
        }
        return -1;
    }

    static List<String> titles(List<Column> columns) {
        return columns.stream().map(Column::title).toList();
    }

    private String headerCell(int row, Column column) {
        if (row == header.size() - 1) {
            return column.title();
        }
        return switch (row - nameRow()) {
            case -2 -> column.note();
            case -1 -> "fact";
            case 1 -> "CONDITION";
            case 3 -> FactColumns.snippet(column);
            default -> "";
        };
    }

    private static <T> List<T> inserted(List<T> items, int at, Stream<T> added) {
        List<T> all = new ArrayList<>(items);
        all.addAll(at, added.toList());
        return List.copyOf(all);
    }

    /** The name as it stands in a file name or an address. */
    public String slug() {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    }

    public String about() {
        return header.get(0).get(0);
    }

    /** The description less the name that it starts with. */
    public String purpose() {
        return about().replaceFirst("^" + Pattern.quote(name) + "\\. ", "");
    }

    public Settings settings() {
        return settings;
    }

    /** Null for a data sheet, which Java looks up and Drools never sees. */
    public @Nullable Rules rules() {
        return rules;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Column> columns(Column.Role role) {
        return columns.stream().filter(column -> column.role() == role).toList();
    }

    public Optional<Column> find(Column.Role role) {
        return Optional.ofNullable(byRole.get(role));
    }

    public Column column(Column.Role role) {
        return requireNonNull(byRole.get(role));
    }

    /** By its title, with or without the unit. */
    public Optional<Column> titled(String title) {
        return Optional.ofNullable(byTitle.get(Titles.key(title)));
    }

    /** The sheet's rows down to the titles: a description first, then the rows that are folded away. */
    public List<List<String>> header() {
        return header;
    }

    /** The index in {@link #header()} of the row that names the table. */
    public int nameRow() {
        return header.size() - (rules == null ? 2 : 5);
    }

    @Override
    public String toString() {
        return name;
    }

    /** False for a sheet on which no answer depends, such as assumptions and scenarios. */
    public boolean decides() {
        return name.equals(Tables.SCHEDULES)
                || (!name.equals(Tables.TYPICAL_CUSTOMERS)
                        && columns(Column.Role.OUTCOME).stream()
                                .anyMatch(column -> !(column.type() instanceof ValueType.Text)));
    }

    public int mostRows() {
        return rules == null ? MOST_DATA_ROWS : MOST_RULES;
    }
}
