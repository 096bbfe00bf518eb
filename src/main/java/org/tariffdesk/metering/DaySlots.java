package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;

/** The columns of a table that has a row for each day, and a column for each hour or part of one. */
record DaySlots(Map<Integer, Integer> starts, int seconds) {
    static final DaySlots NONE = new DaySlots(Map.of(), 0);
    private static final int FEWEST = 23;

    private static final Pattern TIME = Pattern.compile(
            "(?i)([\\p{L}_ (]*?)(\\d{1,2})(?::?(\\d\\d))?(?::00)? ?([ap]m)?( ?(?:-|to) ?\\d.*|[\\p{L}_ ()$/]*)");
    private static final Pattern BEGINS = Pattern.compile("(?i)start|begin|\\bhb\\b");

    /** {@code starts} gives each column's seconds from midnight. They pass 24 hours where there is a 25th for the autumn. */
    static DaySlots in(Line titles) {
        if (titles.cells().size() < FEWEST || titles.cells().size() > TimedTable.MOST_COLUMNS) {
            return NONE;
        }
        Map<Integer, Integer> times = new TreeMap<>();
        boolean begins = false;
        for (int column = 0; column < titles.cells().size(); column++) {
            Cell cell = titles.cell(column);
            Matcher time = TIME.matcher(cell.trimmed());
            if (cell.isNumber() && cell.text().matches("0\\.\\d+")) {
                times.put(column, (int) Dates.time(cell).toSeconds());
            } else if (cell.text().length() < 40 && time.matches()) {
                int hour = Integer.parseInt(time.group(2));
                hour = time.group(4) == null ? hour : hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
                times.put(column, hour * Hours.SECONDS + 60 * Integer.parseInt(requireNonNullElse(time.group(3), "0")));
                begins |= time.group(5).matches(".*\\d.*")
                        || BEGINS.matcher(cell.text()).find();
            }
        }
        return times.size() < FEWEST ? NONE : evenly(times, begins);
    }

    boolean isEmpty() {
        return starts.isEmpty();
    }

    private static DaySlots evenly(Map<Integer, Integer> times, boolean begins) {
        List<Integer> columns = List.copyOf(times.keySet());
        List<Integer> seconds = List.copyOf(times.values());
        // Columns numbered 1 to 48 or 96 count half or quarter hours.
        boolean counted = seconds.size() >= 48 && seconds.get(1) - seconds.get(0) == Hours.SECONDS;
        int written = seconds.get(1) - seconds.get(0);
        int step = counted ? TimeCells.DAY / (seconds.size() >= 96 ? 96 : 48) : written;
        int first = seconds.get(0);
        if (step <= 0
                || Hours.SECONDS % step != 0
                || (first != 0 && first != written)
                || seconds.size() * step < FEWEST * Hours.SECONDS) {
            return NONE;
        }
        Map<Integer, Integer> starts = new TreeMap<>();
        for (int i = 0; i < seconds.size(); i++) {
            if ((seconds.get(i) - first - i * written) % TimeCells.DAY != 0) {
                return NONE;
            }
            starts.put(
                    columns.get(i),
                    i * step
                            + (begins && first > 0 && !counted && seconds.get(seconds.size() - 1) % TimeCells.DAY != 0
                                    ? step
                                    : 0));
        }
        return new DaySlots(starts, step);
    }
}
