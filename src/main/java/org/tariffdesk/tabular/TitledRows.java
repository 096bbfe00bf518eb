package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** A table's rows under its column titles, wherever in the first lines those stand. */
public final class TitledRows {
    private static final int MOST_TITLE_ROWS = 60;
    private static final int MOST_FAULTS = 20;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

    private final List<Line> above;
    private final Line titles;
    private final List<String> keys;
    private final Iterator<Line> rest;
    private final List<Line> pushedBack = new ArrayList<>();

    private TitledRows(List<Line> above, Line titles, Iterator<Line> rest) {
        this.above = above;
        this.titles = titles;
        this.rest = rest;
        this.keys = titles.cells().stream()
                .map(cell -> Words.key(cell.text().replace("¢", "cents").replace("$", "usd")))
                .toList();
    }

    /** Takes as titles the first line that {@code fits}. */
    public static Optional<TitledRows> find(Iterator<Line> lines, Predicate<TitledRows> fits) {
        List<Line> above = new ArrayList<>();
        while (lines.hasNext() && above.size() < MOST_TITLE_ROWS) {
            Line line = lines.next();
            TitledRows rows = new TitledRows(above, line, lines);
            if (fits.test(rows)) {
                return Optional.of(rows);
            }
            above.add(line);
        }
        return Optional.empty();
    }

    /** For a file with no titles: the line taken for them is its first row. */
    public TitledRows untitled(String... names) {
        TitledRows rows = new TitledRows(
                above, new Line(0, Stream.of(names).map(Cell::typed).toList()), rest);
        rows.pushedBack.add(titles);
        return rows;
    }

    public List<Line> above() {
        return above;
    }

    public Line titles() {
        return titles;
    }

    /** A column's title as letters and digits in lower case. */
    public String key(int column) {
        return keys.get(column);
    }

    public List<Integer> columns(Pattern key) {
        return IntStream.range(0, keys.size())
                .filter(column -> key.matcher(keys.get(column)).matches())
                .boxed()
                .toList();
    }

    /** The first column whose key matches, or -1, which {@link Line#cell} reads as blank. */
    public int column(Pattern key) {
        return columns(key).stream().findFirst().orElse(-1);
    }

    /** The one column among some that holds {@code what}. */
    public int only(List<Integer> columns, String what) {
        if (columns.size() > 1) {
            throw new UnreadableFile("The columns "
                    + Words.and(columns.stream()
                            .map(column -> Words.quoted(titles.cell(column).trimmed()))
                            .toList())
                    + " could each be the " + what + ". Keep one.");
        }
        return columns.get(0);
    }

    /** Goes on past a bad row, so that one error can name them all. */
    public void forEach(Consumer<Line> reader) {
        List<String> faults = new ArrayList<>();
        while (faults.size() < MOST_FAULTS && (!pushedBack.isEmpty() || rest.hasNext())) {
            Line line = pushedBack.isEmpty() ? rest.next() : pushedBack.remove(0);
            try {
                // Downloads that were pasted end to end repeat their titles, and people add a total.
                if (!line.cells().equals(titles.cells())
                        && !TOTAL.matcher(line.cell(0).trimmed()).matches()) {
                    reader.accept(line);
                }
            } catch (BadValue bad) {
                faults.add(bad.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new UnreadableFile(String.join(" ", faults) + (rest.hasNext() ? " Reading stopped there." : ""));
        }
    }

    /** Reads one cell, and gives any fault the cell's address. */
    public static <T> T read(Line line, int column, Function<Cell, T> parser) {
        try {
            return parser.apply(line.cell(column));
        } catch (BadValue bad) {
            throw new BadValue("Cell " + line.address(column) + ": " + bad.problem(), bad.suggestion());
        }
    }

    /** Whether a cell says that there is no figure. */
    public static boolean isAbsent(Cell cell) {
        String text = cell.trimmed();
        return text.isEmpty()
                || text.equals("-")
                || text.equals("\u2013")
                || text.equalsIgnoreCase("n/a")
                || text.equalsIgnoreCase("null");
    }
}
