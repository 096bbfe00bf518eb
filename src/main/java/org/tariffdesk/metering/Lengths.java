package org.tariffdesk.metering;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Words;

/** How long rows last: from their ends, or else from the steps between them. */
final class Lengths {
    private static final int FEWEST_IN_A_DAY = 12;

    private Lengths() {}

    /** 00:14:59 and 00:15:01 both mean a quarter past. */
    static LocalDateTime rounded(LocalDateTime local) {
        return local.getSecond() == 59 ? local.plusSeconds(1) : local.getSecond() == 1 ? local.minusSeconds(1) : local;
    }

    /** With the last date included, which {@link DatedRows} may take back. */
    static Timed ofDays(Timed row, Dates.Stamp last) {
        return lasting(row, Duration.between(row.local(), last.local()).toSeconds() + TimeCells.DAY);
    }

    /** {@code sameDay} is for an end that has no date, and so may be on the next. */
    static Timed until(Timed row, Dates.Stamp end, boolean sameDay, ZoneId zone) {
        LocalDateTime from = row.local();
        LocalDateTime to = rounded(end.local());
        // An inclusive end reads 00:59.
        long seconds = Duration.between(from, to).toSeconds()
                + (to.getMinute() % 5 == 4 && from.getMinute() % 5 == 0 ? 60L : 0L);
        if (zone instanceof ZoneOffset offset && end.offset() != null) {
            seconds += (long) offset.getTotalSeconds() - end.offset().getTotalSeconds();
        } else if (Math.abs(seconds) <= 2L * Hours.SECONDS && from.getDayOfWeek() == DayOfWeek.SUNDAY) {
            // The second of the repeated hours may begin at "02:00", where the first one ended.
            boolean second = seconds <= 0 && changes(to, zone) && !changes(from, zone);
            if (second || changes(from, zone) || changes(from.plusHours(1), zone)) {
                return lasting(
                        second ? row.at(from.minusHours(1), row.zone()) : row,
                        Math.floorMod(seconds - 1, Hours.SECONDS) + 1L);
            }
        }
        return lasting(row, seconds + (seconds <= 0 && sameDay ? TimeCells.DAY : 0L));
    }

    /** The commonest step between times that are in order, or 0 if there is only one. The shorter wins a tie. */
    static long usual(long[] times) {
        Map<Long, Integer> steps = new TreeMap<>();
        for (int i = 1; i < times.length; i++) {
            steps.merge(times[i] - times[i - 1], 1, Integer::sum);
        }
        return steps.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    /** Each row's length, where it gives none. A day keeps its own step, since a new meter may have a shorter one. */
    static ToIntFunction<Timed> bySteps(long[] times) {
        long usual = usual(times);
        if (usual > Hours.SECONDS && times.length > 3) {
            throw new Unsettled(
                    "interval",
                    "Its rows are " + Words.number(usual / 60)
                            + " minutes apart. How long an interval does each cover?");
        }
        int fallback = usual == 0 ? Hours.SECONDS : (int) Math.min(usual, Hours.SECONDS);
        Map<Long, Integer> byDay = new HashMap<>();
        for (int from = 0, to = 0; from < times.length; from = to) {
            long day = Math.floorDiv(times[from], TimeCells.DAY);
            while (to < times.length && Math.floorDiv(times[to], TimeCells.DAY) == day) {
                to++;
            }
            long step = to - from >= FEWEST_IN_A_DAY ? usual(Arrays.copyOfRange(times, from, to)) : fallback;
            if (step != fallback && step <= Hours.SECONDS) {
                byDay.put(day, (int) step);
            }
        }
        return row -> row.seconds() > 0
                ? row.seconds()
                : byDay.getOrDefault(Math.floorDiv(row.second(), TimeCells.DAY), fallback);
    }

    private static boolean changes(LocalDateTime local, ZoneId zone) {
        return zone.getRules().getTransition(local) != null;
    }

    private static Timed lasting(Timed row, long seconds) {
        if (seconds <= 0 || seconds >= TimeCells.MONTH) {
            throw new BadValue("The end does not follow the start, within 400 days.", "Check both.");
        }
        return row.lasting((int) seconds);
    }
}
