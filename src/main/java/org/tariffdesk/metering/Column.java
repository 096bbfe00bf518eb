package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Words;

/** A column of a table, with the kind of value that its first rows hold. {@code sample} has no blanks. */
record Column(int index, Phrase title, Kind kind, List<Cell> sample) {
    private static final int JUDGED = 15;
    private static final int MOST_LISTED = 8;

    enum Kind {
        EMPTY,
        TEXT,
        NUMBER,
        MONTH,
        DATE,
        TIME,
        STAMP,
        PERIOD,
        /** An hour's number in its day. */
        HOUR;

        private static final String DAY =
                "(?:[a-z]{3,9}\\.?,? )?(?:\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{1,2}[- ][a-z]{3,9}\\.?,?[- ]\\d{2,4}|[a-z]{3,9}\\.? \\d{1,2},? \\d{4})";
        private static final String CLOCK =
                "\\d{1,2}(?:(?::\\d\\d){1,2}(?:[.,]\\d+)? ?(?:[ap]\\.?m\\.?)?| ?[ap]\\.?m\\.?)";
        private static final Map<Kind, Pattern> SHAPES = new EnumMap<>(Map.of(
                NUMBER,
                Pattern.compile(
                        "(?i)[-+($\u2212 ]*[.,]?\\d[\\d,. ]*(?:e[-+]?\\d+)?[)%-]?(?: ?(?:[km]?wh|¢|\\*|\\(?e(?:st)?\\)?))?"),
                MONTH,
                Pattern.compile(
                        "(?i)\\d{4}[-/]\\d{1,2}|\\d{1,2}[-/]\\d{4}|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?[- ](?:\\d\\d){1,2}"),
                DATE,
                Pattern.compile("(?i)" + DAY),
                TIME,
                Pattern.compile("(?i)" + CLOCK),
                STAMP,
                Pattern.compile("(?i)" + DAY + ",?[ T]+" + CLOCK + ".*")));
        private static final int LONGEST = 80;

        static Kind of(Cell cell) {
            String text = cell.trimmed();
            if (TitledRows.isAbsent(cell)) {
                return EMPTY;
            } else if (text.length() > LONGEST) {
                return TEXT;
            }
            List<Cell> ends = TimeCells.ends(cell);
            return ends.size() == 2
                            && ends.stream()
                                    .allMatch(end -> single(end.trimmed()).compareTo(DATE) >= 0)
                    ? PERIOD
                    : single(text);
        }

        boolean isTime() {
            return compareTo(MONTH) >= 0;
        }

        /** 01.07.2025 has the shape of a number too. */
        private static Kind single(String text) {
            return Stream.of(DATE, NUMBER, STAMP, TIME, MONTH)
                    .filter(kind ->
                            requireNonNull(SHAPES.get(kind)).matcher(text).matches())
                    .findFirst()
                    .orElse(TEXT);
        }
    }

    /** Of the kind that most of its cells are, so that one bad cell is a fault of that cell. */
    static Column of(int index, Line titles, List<Line> rows) {
        List<Cell> sample = rows.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !TitledRows.isAbsent(cell))
                .toList();
        int judged = Math.min(JUDGED, sample.size());
        Map<Kind, Long> counts = IntStream.range(0, judged)
                .mapToObj(i -> Kind.of(sample.get(i * sample.size() / judged)))
                .collect(Collectors.groupingBy(kind -> kind, () -> new EnumMap<>(Kind.class), Collectors.counting()));
        Kind kind = counts.entrySet().stream()
                .max(Map.Entry.<Kind, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(Kind.EMPTY);
        // A spreadsheet shows midnight as a date alone.
        return new Column(
                index,
                Phrase.of(titles.cell(index).trimmed()),
                kind == Kind.DATE && counts.containsKey(Kind.STAMP) ? Kind.STAMP : kind,
                sample);
    }

    Column as(Kind other) {
        return new Column(index, title, other, sample);
    }

    String letter() {
        return Line.address(index, 1).replace("1", "");
    }

    /** "C ('Usage')". */
    String words() {
        return letter() + (title.isEmpty() ? "" : " (" + Words.quoted(title.text()) + ")");
    }

    /** Its first few different values. */
    List<Phrase> values() {
        return sample.stream()
                .map(Cell::text)
                .distinct()
                .limit(MOST_LISTED)
                .map(text -> Phrase.of(text.strip()))
                .toList();
    }

    /** Those that are better, if any is. */
    static List<Column> preferring(List<Column> columns, Predicate<Column> better) {
        List<Column> best = columns.stream().filter(better).toList();
        return best.isEmpty() ? columns : best;
    }

    static String listed(List<Column> columns) {
        return Words.and(columns.stream().limit(MOST_LISTED).map(Column::words).toList())
                + (columns.size() > MOST_LISTED ? ", among others" : "");
    }

    /** "column C", "columns C and D", "columns D to AA". */
    static String letters(List<Column> columns) {
        List<String> letters = columns.stream().map(Column::letter).toList();
        return (letters.size() == 1 ? "column " : "columns ")
                + (letters.size() > MOST_LISTED
                        ? letters.get(0) + " to " + letters.get(letters.size() - 1)
                        : Words.and(letters));
    }
}
