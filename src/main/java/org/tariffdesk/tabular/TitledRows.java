package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's rows under its column titles, wherever in the first lines those stand. */
public final class TitledRows {
    private static final int MOST_TITLE_ROWS = 100;
    private static final int MOST_FAULTS = 20;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

    private static final Set<Flaw> UNSURE = Set.of(Flaw.STRUCK, Flaw.REDLINED, Flaw.UNSAVED);
    private static final Set<String> ABSENT =
            Set.of("", "-", "--", "\u2013", "\u2014", "n/a", "null", "(null)", "<null>", "[null]", "\\n");

    private final List<Line> above;
    private final Titles titles;
    private final Iterator<Line> rest;
    private final List<Line> pushedBack = new ArrayList<>();

    private TitledRows(List<Line> above, Line titles, Iterator<Line> rest) {
        this.above = above;
        this.titles = new Titles(titles);
        this.rest = rest;
    }

    /** Takes as titles the first line that {@code fits}, and refuses the file if one of them is in doubt. */
    public static Optional<TitledRows> find(Iterator<Line> lines, Predicate<TitledRows> fits) {
        Optional<TitledRows> found = locate(lines, fits);
        found.ifPresent(rows -> {
            BadCells faults = new BadCells(MOST_FAULTS);
            rows.checkTitles("", faults);
            if (faults.count() > 0) {
                throw new UnreadableFile(String.join(" ", faults.listed()));
            }
        });
        return found;
    }

    /** As {@link #find}, for a reader that reports doubtful titles among its other faults. */
    public static Optional<TitledRows> locate(Iterator<Line> lines, Predicate<TitledRows> fits) {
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

    /** A title that is struck through or unknown leaves its whole column in doubt. */
    public void checkTitles(String within, BadCells faults) {
        IntStream.range(0, titles().cells().size())
                .filter(column ->
                        titles().cell(column).flaw().filter(UNSURE::contains).isPresent())
                .forEach(column -> faults.attempt(
                        () -> BadCells.place(within, titles(), column, ""), titles().cell(column)::sound));
    }

    /** For a file with no titles: the line taken for them is its first row. */
    public TitledRows untitled(String... names) {
        TitledRows rows = new TitledRows(
                above, new Line(0, Stream.of(names).map(Cell::typed).toList()), rest);
        rows.pushedBack.add(titles());
        return rows;
    }

    public List<Line> above() {
        return above;
    }

    public Line titles() {
        return titles.line();
    }

    public Titles header() {
        return titles;
    }

    /** A column's title as letters and digits in lower case. */
    public String key(int column) {
        return titles.key(column);
    }

    public List<Integer> columns(Pattern key) {
        return titles.columns(key);
    }

    /** The first column whose key matches, or -1, which {@link Line#cell} reads as blank. */
    public int column(Pattern key) {
        return columns(key).stream().findFirst().orElse(-1);
    }

    /** The next row, which is still to be read. Downloads that were pasted end to end repeat their titles. */
    public Optional<Line> peek() {
        while (pushedBack.isEmpty() && rest.hasNext()) {
            Line line = rest.next();
            if (!line.cells().equals(titles().cells())) {
                pushedBack.add(line);
            }
        }
        return pushedBack.isEmpty() ? Optional.empty() : Optional.of(pushedBack.get(0));
    }

    /** The next rows, up to that many; none at the end. */
    public List<Line> take(int most) {
        List<Line> lines = new ArrayList<>();
        while (lines.size() < most && peek().isPresent()) {
            lines.add(pushedBack.remove(0));
        }
        return lines;
    }

    /** Goes on past a bad row, so that one error can name them all. A row of totals is left out. */
    public void forEach(Consumer<Line> reader) {
        BadCells faults = new BadCells(MOST_FAULTS);
        while (faults.count() < MOST_FAULTS && peek().isPresent()) {
            Line line = pushedBack.remove(0);
            try {
                if (!isTotal(line)) {
                    reader.accept(line);
                }
            } catch (BadValue bad) {
                faults.add(String.valueOf(bad.getMessage()));
            }
        }
        if (faults.count() > 0) {
            throw new UnreadableFile(
                    String.join(" ", faults.listed()) + (rest.hasNext() ? " Reading stopped there." : ""));
        }
    }

    public static boolean isTotal(Line line) {
        return TOTAL.matcher(line.cell(0).trimmed()).matches();
    }

    /** Reads one cell, and gives any fault the cell's address. */
    public static <T> T read(Line line, int column, Function<Cell, T> parser) {
        try {
            return parser.apply(line.cell(column).sound());
        } catch (BadValue bad) {
            throw new BadValue(BadCells.place("", line, column, "") + ": " + bad.problem(), bad.suggestion());
        }
    }

    /** Whether a cell says that there is no figure. */
    public static boolean isAbsent(Cell cell) {
        String text = cell.trimmed();
        return text.isEmpty()
                || (!Character.isDigit(text.charAt(0))
                        && text.length() <= 6
                        && ABSENT.contains(text.toLowerCase(Locale.ROOT)));
    }
}
