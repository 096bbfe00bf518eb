package org.tariffdesk.metering;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;

/** The columns that say when a row is: a timestamp, a date with start and end times, or a date and an hour ending. */
final class TimeColumns {
    private static final Pattern DATE = Pattern.compile("(start|read|reading|usage|market|operating|local)?(date|day)");
    private static final Pattern HOUR_ENDING = Pattern.compile("(hourending|hourend).*|he|hour");
    private static final Pattern START = Pattern.compile(
            "(?!.*end)(.*(start|begin|timestamp|datetime).*|(local|read|reading|interval)?time(utc|local|central|est)?|from|ts|period)");
    private static final Pattern END = Pattern.compile("(?!hourend)(interval|period|time|timestamp)?end.*|to|until");
    private static final long DAY = 24L * Hours.SECONDS;
    private static final int LONGEST_TIME = "12:00:00 AM".length();

    private final int date;
    private final int hourEnding;
    private final int start;
    private final int end;
    private final boolean dateStarts;
    private final @Nullable ZoneOffset titled;

    private final ZoneId zone;

    /** Whether the rows have such columns at all. */
    static boolean areIn(TitledRows rows) {
        TimeColumns times = new TimeColumns(rows, CentralTime.ZONE);
        return times.date >= 0 || times.start >= 0 || times.end >= 0;
    }

    /** {@code zone} is that of the times that do not give their own. */
    TimeColumns(TitledRows rows, ZoneId zone) {
        this.zone = zone;
        date = rows.column(DATE);
        hourEnding = rows.column(HOUR_ENDING);
        start = rows.columns(START).stream()
                .filter(column -> column != date)
                .findFirst()
                .orElse(-1);
        end = rows.columns(END).stream()
                .max(Comparator.comparing(column -> rows.key(column).contains("time")))
                .orElse(-1);
        dateStarts = date >= 0 && rows.key(date).startsWith("start");
        int clock = start >= 0 ? start : hourEnding >= 0 ? hourEnding : end;
        String key = clock < 0 ? "" : rows.key(clock);
        titled = key.endsWith("utc") || key.endsWith("gmt")
                ? ZoneOffset.UTC
                : key.endsWith("est") ? MisoReport.EST : null;
    }

    boolean byHourEnding() {
        return start < 0 && hourEnding >= 0 && date >= 0;
    }

    private boolean endsOnly() {
        return start < 0 && !byHourEnding() && end >= 0 && !dateStarts;
    }

    /** The row's start or, if rows give only their ends, its end. */
    Dates.Stamp time(Line line) {
        Dates.Stamp stamp = first(line);
        return stamp.offset() != null ? stamp : new Dates.Stamp(stamp.local(), titled);
    }

    /** The start of a row that has that {@link #time} and length. */
    Moment start(Dates.Stamp time, int seconds) {
        return Moment.of(time.local().minusSeconds(endsOnly() ? seconds : 0), time.offset(), zone);
    }

    /**
     * Whether rows give only their ends, and each is what the clock read at that moment: 01:00 twice in autumn, and no
     * 02:00 in spring. Other files add the length to the start's clock time.
     */
    boolean endsAreInstants(Map<LocalDateTime, Long> stamps) {
        return endsOnly()
                && stamps.keySet().stream()
                        .filter(stamp -> stamp.getMinute() == 0)
                        .anyMatch(stamp -> Moment.of(stamp, null, zone).kind() == Moment.Kind.AMBIGUOUS
                                ? stamps.getOrDefault(stamp, 0L) > stamps.getOrDefault(stamp.plusHours(1), 0L)
                                : Moment.of(stamp.minusHours(1), null, zone).kind() == Moment.Kind.SKIPPED
                                        && !stamps.containsKey(stamp.minusHours(1)));
    }

    /** The start of a row that is an hour long. */
    Moment hour(Line line) {
        return start(time(line), Hours.SECONDS);
    }

    /** The row's length, or 0 if it does not say. */
    int seconds(Line line) {
        if (byHourEnding()) {
            return Hours.SECONDS;
        } else if (end < 0 || endsOnly() || line.cell(end).isBlank()) {
            return 0;
        }
        Dates.Stamp from = first(line);
        Dates.Stamp to = stamp(line, end, from.local().toLocalDate());
        long seconds = Duration.between(from.local(), to.local()).toSeconds();
        // An inclusive end reads 00:59 or 00:59:59.
        seconds += to.local().getSecond() == 59 ? 1L : to.local().getMinute() % 5 == 4 ? 60L : 0L;
        if (from.offset() != null && to.offset() != null) {
            seconds += (long) from.offset().getTotalSeconds() - to.offset().getTotalSeconds();
        } else if (Math.abs(seconds) <= 2L * Hours.SECONDS && titled == null && nearClockChange(from.local())) {
            seconds = Math.floorMod(seconds - 1, Hours.SECONDS) + 1L;
        }
        seconds += seconds <= 0 && isTime(line.cell(end)) ? DAY : 0L;
        if (seconds <= 0 || seconds > 400L * DAY) {
            throw new BadValue("Cell " + line.address(end) + ": The end does not follow the start.", "Check both.");
        }
        return (int) seconds;
    }

    static LocalDateTime hourEnding(LocalDate day, Cell cell) {
        String text = cell.trimmed().replaceFirst("(?i)^HE ?", "").replaceFirst("(:00|[.,]0+)+$", "");
        int hour = text.matches("\\d{1,2}") ? Integer.parseInt(text) : 0;
        if (hour < 1 || hour > 24) {
            throw new BadValue(Words.quoted(cell.trimmed()) + " is not an hour ending.", "Number the hours 1 to 24.");
        }
        return day.atTime(hour - 1, 0);
    }

    private Dates.Stamp first(Line line) {
        if (byHourEnding()) {
            LocalDate day = TitledRows.read(line, date, Dates::parse);
            return new Dates.Stamp(TitledRows.read(line, hourEnding, cell -> hourEnding(day, cell)), null);
        }
        int column = start >= 0 ? start : endsOnly() ? end : date;
        boolean dated = date >= 0 && column != date;
        return stamp(
                line,
                column,
                dated ? TitledRows.read(line, date, Dates::stamp).local().toLocalDate() : null);
    }

    private static Dates.Stamp stamp(Line line, int column, @Nullable LocalDate day) {
        return TitledRows.read(
                line,
                column,
                cell -> day != null && isTime(cell)
                        ? new Dates.Stamp(day.atStartOfDay().plus(Dates.time(cell)), null)
                        : Dates.stamp(cell));
    }

    private static boolean isTime(Cell cell) {
        String text = cell.trimmed();
        return cell.isNumber() ? text.startsWith("0") : text.length() <= LONGEST_TIME && text.contains(":");
    }

    private boolean nearClockChange(LocalDateTime local) {
        return Moment.of(local, null, zone).kind() == Moment.Kind.AMBIGUOUS
                || Moment.of(local.plusHours(1), null, zone).kind() == Moment.Kind.SKIPPED;
    }
}
