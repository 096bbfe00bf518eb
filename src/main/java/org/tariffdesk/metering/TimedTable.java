package org.tariffdesk.metering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Words;

/** A table of figures by time, with enough of its first rows in hand to tell what each column holds. */
final class TimedTable {
    private static final int MOST_HEADING_ROWS = 60;
    static final int MOST_COLUMNS = 400;
    private static final int SAMPLE_CELLS = 20_000;
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("(?i)string|number|text|integer|float|decimal");
    private static final Pattern UNIT_ALONE =
            Pattern.compile("((usd|cents) (per )?)?[km]?wh?|usd|cents|therms?|m3|ccf");

    private final TitledRows rows;
    private final Heading heading;
    private final List<Line> sample;
    private final List<Column> columns;
    private final boolean titled;

    private TimedTable(TitledRows rows, List<Line> sample, boolean titled) {
        this.rows = rows;
        this.sample = sample;
        this.titled = titled;
        heading = new Heading(rows.above());
        int width = Math.max(
                rows.titles().cells().size(),
                sample.isEmpty() ? 0 : sample.get(0).cells().size());
        columns = IntStream.range(0, Math.min(width, MOST_COLUMNS))
                .mapToObj(i -> Column.of(i, rows.titles(), sample))
                .toList();
    }

    /** Titles are the row that readings follow. {@code figures} knows the titles that the caller wants, which settle a doubt. */
    static Optional<TimedTable> find(Iterator<Line> lines, Predicate<Phrase> figures) {
        List<Line> top = top(lines);
        // Some reports name each column's type under its title.
        top.removeIf(line -> line.number() < MOST_HEADING_ROWS
                && line.cells().stream()
                                .filter(cell -> TYPE.matcher(cell.text()).matches())
                                .count()
                        > 2);
        int best = -1;
        int bestScore = 1;
        for (int i = 0; i < Math.min(top.size(), MOST_HEADING_ROWS) && bestScore < 5; i++) {
            if (isTitles(top.get(i))) {
                boolean wide = !DaySlots.in(top.get(i)).isEmpty();
                int next = hasUnitsUnder(top, i) ? i + 2 : i + 1;
                int readings = isReading(top, next) ? isReading(top, next + 1) ? 3 : 1 : 0;
                int score = wide ? 5 : readings + (namesTimesAnd(figures, top.get(i)) ? 2 : 0);
                best = score > bestScore ? i : best;
                bestScore = Math.max(score, bestScore);
            }
        }
        boolean titled = best >= 0;
        if (titled && hasUnitsUnder(top, best)) {
            top.set(best, joined(top.get(best), top.remove(best + 1)));
        }
        int first = titled
                ? best
                : IntStream.range(0, top.size())
                        .filter(i -> isReading(top, i) || !top.get(i).cell(1).isBlank())
                        .findFirst()
                        .orElse(-1);
        if (!titled && !isReading(top, first)) {
            return Optional.empty();
        }
        int number = top.get(first).number();
        Iterator<Line> all = Stream.concat(
                        top.stream(),
                        StreamSupport.stream(Spliterators.spliteratorUnknownSize(lines, Spliterator.ORDERED), false))
                .iterator();
        return TitledRows.find(all, candidate -> candidate.titles().number() == number)
                .map(found -> new TimedTable(
                        titled ? found : found.untitled(),
                        top.subList(titled ? first + 1 : first, top.size()),
                        titled));
    }

    TitledRows rows() {
        return rows;
    }

    Heading heading() {
        return heading;
    }

    List<Line> sample() {
        return sample;
    }

    List<Column> columns() {
        return columns;
    }

    boolean titled() {
        return titled;
    }

    /** The column that a user named, by its title or its letter. */
    Column named(String name, String option) {
        List<Column> titles = columns.stream()
                .filter(column -> !column.title().isEmpty()
                        && column.title().words().equals(Phrase.of(name).words()))
                .toList();
        return titles.size() == 1
                ? titles.get(0)
                : columns.stream()
                        .filter(column -> column.letter().equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new Unsettled(
                                option,
                                (titles.isEmpty() ? "No column is" : "Several columns are") + " called "
                                        + Words.quoted(name) + ". Its columns are " + Column.listed(columns) + "."));
    }

    static boolean isTitles(Line line) {
        List<Column.Kind> kinds = kinds(line);
        return (kinds.size() > 1 && kinds.stream().allMatch(Column.Kind.TEXT::equals))
                || !DaySlots.in(line).isEmpty();
    }

    private static List<Line> top(Iterator<Line> lines) {
        List<Line> top = new ArrayList<>();
        for (long cells = 0, characters = 0;
                cells < SAMPLE_CELLS && characters < SAMPLE_CHARACTERS && lines.hasNext(); ) {
            Line line = lines.next();
            top.add(line);
            cells += Math.min(line.cells().size(), MOST_COLUMNS);
            characters += line.cells().size();
            for (Cell cell : line.cells()) {
                characters += cell.text().length();
            }
        }
        return top;
    }

    private static List<Column.Kind> kinds(Line line) {
        return line.cells().stream()
                .limit(MOST_COLUMNS)
                .map(Column.Kind::of)
                .filter(kind -> kind != Column.Kind.EMPTY)
                .toList();
    }

    private static boolean namesTimesAnd(Predicate<Phrase> figures, Line line) {
        List<Phrase> titles = line.cells().stream()
                .limit(MOST_COLUMNS)
                .map(cell -> Phrase.of(cell.trimmed()))
                .toList();
        return titles.stream().anyMatch(figures) && titles.stream().anyMatch(TimeTitles::isTimely);
    }

    /** A time and a figure, where the time may be a number. */
    private static boolean isReading(List<Line> top, int index) {
        if (index < 0 || index >= top.size()) {
            return false;
        }
        List<Column.Kind> kinds = kinds(top.get(index));
        int numbers = Collections.frequency(kinds, Column.Kind.NUMBER);

        return numbers > 0
                && (kinds.stream().anyMatch(Column.Kind::isTime)
                        || (numbers > 1
                                && top.get(index).cells().stream()
                                        .limit(MOST_COLUMNS)
                                        .anyMatch(TimeCells::mayBeStamp)));
    }

    private static boolean hasUnitsUnder(List<Line> top, int index) {
        return index + 1 < top.size()
                && kinds(top.get(index + 1)).stream().allMatch(Column.Kind.TEXT::equals)
                && top.get(index + 1).cells().stream()
                        .limit(MOST_COLUMNS)
                        .anyMatch(cell -> Phrase.of(cell.text()).is(UNIT_ALONE))
                && top.get(index + 1).cells().stream()
                        .limit(MOST_COLUMNS)
                        .noneMatch(cell -> TimeTitles.isTimely(Phrase.of(cell.text())))
                && isReading(top, index + 2);
    }

    private static Line joined(Line titles, Line units) {
        return new Line(
                titles.number(),
                IntStream.range(0, titles.cells().size())
                        .mapToObj(i -> Cell.typed(
                                (titles.cell(i).trimmed() + " " + units.cell(i).trimmed()).strip()))
                        .toList());
    }
}
