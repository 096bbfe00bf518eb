package org.tariffdesk.ratemaking.monthly;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/**
 * What was copied from a spreadsheet, matched to a month's prices.
 *
 * @param figures as they were written, by their lines' keys; none if there is a problem
 * @param problems one for each pasted line that could not be placed
 */
public record Paste(Map<String, String> figures, List<String> problems) {
    private static final int MOST_LINES = 1000;
    private static final int LONGEST_LINE = 2000;
    private static final String FIGURE = "[-+−–(\\s$¢]*+(?:[\\d.,]*\\d\\.?(?:[eE][-+]?\\d+)?)[-\\s)%¢$]*+(?:/[\\w-]+)?";
    /** A dash or a formula's error stands where a figure would, and is refused beside its field. */
    private static final Pattern FIGURE_CELL = Pattern.compile(FIGURE + "|[$\\s]*[-–—]|#[#A-Z].*");

    private static final Pattern TYPED = Pattern.compile("(.*?\\p{L}.*?)(?:[:,=]\\s*|\\s+)(" + FIGURE + ")");
    private static final Pattern MONTH = Pattern.compile("\\p{L}{3,9}\\.?[- ](?:\\d{4}|\\d{2})\\b|^[\\d/-]{6,10}$");

    public static Paste read(String text, PriceMonth prices) {
        List<String> pasted = text.lines().toList();
        try {
            if (pasted.size() > MOST_LINES || pasted.stream().anyMatch(line -> line.length() > LONGEST_LINE)) {
                throw new BadValue("This is too much for a month's prices.", "Copy only their names and figures.");
            }
            List<Line> lines = new ArrayList<>();
            // A spreadsheet parts its cells with tabs, and quotes one that holds a line break.
            new CsvLines(new BufferedReader(new StringReader("sep=\t\n" + text)))
                    .forEachRemaining(line -> lines.add(new Line(line.number() - 1, line.cells())));
            return new Reader(prices).read(lines.subList(1, lines.size()));
        } catch (BadValue | UnreadableFile bad) {
            return new Paste(Map.of(), List.of(String.valueOf(bad.getMessage())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Reader {
        private final PriceMonth prices;
        private final LineNames names;
        private final Map<String, String> figures = new LinkedHashMap<>();
        private final List<String> problems = new ArrayList<>();
        private Line header = new Line(0, List.of());
        private int monthColumn = -1;

        Reader(PriceMonth prices) {
            this.prices = prices;
            this.names = new LineNames(prices.lines());
        }

        Paste read(List<Line> all) {
            List<Line> headers = all.stream().takeWhile(this::isHeader).toList();
            headers.forEach(this::header);
            List<Line> lines = all.subList(headers.size(), all.size());
            if (lines.isEmpty() && !all.isEmpty()) {
                throw new BadValue("No figure was found.", "Give each line a price's name and then its figure.");
            }
            boolean bare = lines.stream().allMatch(line -> name(line).isEmpty());
            List<PriceLine> monthly = prices.lines(PriceLine.Pace.MONTHLY);
            int count = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).number() - header.number();
            if (bare && count > 0 && count != monthly.size()) {
                throw new BadValue(
                        "This column has " + Words.count(count, "line") + " and no names, and the monthly prices have "
                                + monthly.size() + ".",
                        "Copy the names too, or paste the column into the first field that it is for.");
            }
            for (Line line : lines) {
                try {
                    place(line, bare ? monthly.get(line.number() - header.number() - 1) : null);
                } catch (BadValue bad) {
                    problems.add("Line " + line.number() + ": " + bad.getMessage());
                }
            }
            return new Paste(problems.isEmpty() ? figures : Map.of(), problems);
        }

        private boolean isHeader(Line line) {
            return line.cells().stream().noneMatch(cell -> isFigure(cell) || names.mentionsAPrice(cell.text()))
                    && (cells(line).equals(line.cells()) || month(line.cell(0)).isPresent());
        }

        private void header(Line line) {
            header = line;
            List<YearMonth> months =
                    line.cells().stream().flatMap(cell -> month(cell).stream()).toList();
            if (!months.isEmpty() && !months.contains(prices.month())) {
                throw new BadValue(
                        "These figures are headed " + Words.month(months.get(months.size() - 1))
                                + ", and this page is for " + Words.month(prices.month()) + ".",
                        "Choose that month, or copy them without the heading.");
            }
            // The first column holds the names, or a title.
            monthColumn = IntStream.range(1, line.cells().size())
                    .filter(i -> month(line.cell(i)).equals(Optional.of(prices.month())))
                    .findFirst()
                    .orElse(monthColumn);
        }

        private void place(Line line, @Nullable PriceLine inOrder) {
            List<Cell> cells = cells(line);
            List<Integer> columns = IntStream.range(0, cells.size())
                    .filter(i -> monthColumn < 0 ? isFigure(cells.get(i)) : i == monthColumn)
                    .filter(i -> !cells.get(i).isBlank())
                    .boxed()
                    .toList();
            if (columns.size() > 1) {
                throw new BadValue(
                        "It has " + columns.size() + " figures.",
                        "Copy one column of figures, or head the right one " + Words.month(prices.month()) + ".");
            }
            PriceLine price = inOrder == null ? names.find(name(line)) : inOrder;
            for (int column : columns) {
                String figure = figure(cells.get(column), header.cell(column).text());
                String earlier = figures.putIfAbsent(price.key(), figure);
                if (earlier != null && !earlier.equals(figure)) {
                    throw new BadValue(
                            price.words() + " is given twice, as " + earlier + " and " + figure + ".", "Keep one.");
                }
            }
        }

        private String name(Line line) {
            List<Cell> cells = cells(line);
            return IntStream.range(0, cells.size())
                    .filter(i -> i != monthColumn && !isFigure(cells.get(i)))
                    .mapToObj(i -> cells.get(i).trimmed())
                    .collect(joining(" "))
                    .strip();
        }

        /** A line that was typed has a space where a copied one has a tab. */
        private static List<Cell> cells(Line line) {
            Cell only = line.cell(0);
            Matcher typed = TYPED.matcher(only.trimmed());
            return line.cells().size() == 1 && typed.matches()
                    ? List.of(Cell.typed(typed.group(1)), new Cell(typed.group(2), only.kind()))
                    : line.cells();
        }

        /** A figure with no sign of its own takes its heading's, so that dollars are not taken for cents. */
        private static String figure(Cell cell, String heading) {
            String text = cell.kind() == Cell.Kind.TEXT_DECIMAL_COMMA
                    ? cell.trimmed().replace(".", "").replace(',', '.')
                    : cell.trimmed();
            if (text.matches(".*[$¢%].*") || heading.contains("$") == heading.contains("¢")) {
                return text;
            }
            return heading.contains("$") ? "$" + text : text + "¢";
        }

        private static boolean isFigure(Cell cell) {
            return FIGURE_CELL.matcher(cell.trimmed()).matches();
        }

        private static Optional<YearMonth> month(Cell cell) {
            for (MatchResult found : MONTH.matcher(cell.trimmed().replaceAll("\\s+", " "))
                    .results()
                    .toList()) {
                try {
                    return Optional.of(YearMonth.from(Dates.inMonth(Cell.typed(found.group()))));
                } catch (BadValue notAMonth) {
                    // Such as "Sheet 25". The heading may still name a month further on.
                }
            }
            return Optional.empty();
        }
    }
}
