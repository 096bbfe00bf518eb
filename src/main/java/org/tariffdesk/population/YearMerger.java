package org.tariffdesk.population;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** Puts one account's runs together as a year of hours, for one thread. It sees the repeats, conflicts and gaps. */
final class YearMerger {
    private static final byte[] NONE = {};
    private static final long EMPTY = -2;
    private static final int PARTS = UsageClock.HOUR / UsageClock.FINEST;
    private static final int MOST_NAMED = 3;
    /** Hours of rising with never a fall, which no load does. */
    private static final int RUNNING_TOTAL = 500;

    /** The five-minute parts of an hour in which even intervals start, or end, as bits. */
    private static final Set<Integer> EVEN = IntStream.rangeClosed(1, PARTS)
            .filter(length -> PARTS % length == 0)
            .boxed()
            .flatMap(length -> {
                int starts = IntStream.range(0, PARTS / length)
                        .map(i -> 1 << (i * length))
                        .sum();
                return Stream.of(starts, starts << (length - 1));
            })
            .collect(Collectors.toSet());

    private final UsageClock clock;
    private final UsageFindings found;
    private final int count;
    private long[] hours = {};
    private long[] figures = {};
    private long[] parts = {};

    private String account = "";
    private long[] slots = {};
    private int minutes;
    private int named;

    YearMerger(UsageClock clock, UsageFindings found) {
        this.clock = clock;
        this.found = found;
        count = clock.hours().count();
    }

    /** Packed, or no bytes if the runs have no figure in the year. */
    byte[] merge(byte[] cells, List<UsageLog.Run> runs, boolean generated) {
        if (runs.isEmpty()) {
            return NONE;
        }
        // Made late and no larger than needed, since most mergers meet few hourly accounts or none.
        int longest = runs.stream().mapToInt(UsageLog.Run::count).max().orElseThrow();
        figures = figures.length < longest ? new long[longest] : figures;
        hours = hours.length < count ? new long[count] : hours;
        if (generated && runs.stream().allMatch(this::isBlank)) {
            return NONE;
        }
        account = AccountRow.number(cells);
        named = 0;
        UsageLog.Run first = runs.get(0);
        if (runs.size() == 1
                && isHourly(first)
                && first.count() == count
                && hourOf(first) == 0
                && HourlyYear.isOrdinary(first.bytes(), first.at())) {
            return Arrays.copyOfRange(
                    first.bytes(), first.at(), first.at() + HourlyYear.length(first.bytes(), first.at()));
        }
        boolean hourly = runs.stream().allMatch(this::isHourly);
        parts = hourly || parts.length > 0 ? parts : new long[count * PARTS];
        slots = hourly ? hours : parts;
        minutes = hourly ? UsageClock.HOUR : UsageClock.FINEST;
        Arrays.fill(slots, EMPTY);
        runs.forEach(this::place);
        if (!hourly) {
            addUp();
        }
        return check(first) ? HourlyYear.pack(hours, count) : NONE;
    }

    /** A column of generated energy is null for most accounts, and that is no gap. */
    private boolean isBlank(UsageLog.Run run) {
        HourlyYear.units(run.bytes(), run.at(), figures);
        return Arrays.stream(figures, 0, run.count()).allMatch(figure -> figure == HourlyYear.MISSING);
    }

    private boolean isHourly(UsageLog.Run run) {
        int minute = clock.minute(run.stamp(), false);
        return run.step() == 2 * UsageClock.HOUR
                && (minute == UsageClock.SKIPPED ? run.stamp() >> 1 : minute) % UsageClock.HOUR == 0;
    }

    /** The hour of the year in which an hourly run begins; below zero for one on the local clock, which may jump. */
    private int hourOf(UsageLog.Run run) {
        return (run.stamp() & 1) == 1
                ? -1
                : clock.minute(run.stamp(), false) / UsageClock.HOUR
                        - (run.origin().ends() ? 1 : 0);
    }

    private void place(UsageLog.Run run) {
        HourlyYear.millionths(run.bytes(), run.at(), figures);
        boolean ends = run.origin().ends();
        int length = run.count();
        int hour = minutes == UsageClock.HOUR ? hourOf(run) : -1;
        for (int i = 0; i < length; i++) {
            if (hour >= 0 && hour + i < count && hours[hour + i] == EMPTY) {
                hours[hour + i] = figures[i];
            } else {
                place(run, i, ends);
            }
        }
    }

    /** Of the intervals that a local time may stand for, a row takes the first that no earlier row has. */
    private void place(UsageLog.Run run, int index, boolean ends) {
        int stamp = run.stamp() + index * run.step();
        long figure = figures[index];
        int first = minute(stamp, ends, false);
        int second = minute(stamp, ends, true);
        if (first == UsageClock.SKIPPED) {
            // Exports of 24 rows a day fill the hour that is not there with a null or a zero.
            if (figure > 0) {
                fault(
                        run,
                        index,
                        "The clock of " + clock.local() + " skips " + clock.reading(stamp)
                                + ". If the times are in UTC or in standard time all year, say so in "
                                + Stated.Title.CLOCK.place() + ".");
            }
            return;
        } else if (first < 0 || second >= count * UsageClock.HOUR) {
            found.outside(1);
            return;
        }
        int one = first / minutes;
        int other = second / minutes;
        int slot = slots[one] == EMPTY ? one : other;
        if (slots[slot] < 0) {
            slots[slot] = figure;
        } else if (figure == slots[one] || figure == slots[other]) {
            found.repeat();
        } else if (figure > 0 && ends && slots[slot] == 0 && isFiller(stamp)) {
            slots[slot] = figure;
        } else if (figure != HourlyYear.MISSING && !(figure == 0 && ends && isFiller(stamp))) {
            fault(
                    run,
                    index,
                    "An earlier row gives this " + (minutes == UsageClock.HOUR ? "hour" : "interval")
                            + " another figure. The account " + Words.quoted(account) + " has " + kwh(slots[slot])
                            + " and " + kwh(figure) + " at " + clock.words(ends ? second + 1 : second)
                            + ". Keep one, or add up an account's meters.");
        }
    }

    /** In spring, 02:00 and 03:00 both end the hour before the change, and an export may give one of them as zero. */
    private boolean isFiller(int stamp) {
        return clock.minute(stamp, false) == UsageClock.SKIPPED || clock.minute(stamp - 2, false) == UsageClock.SKIPPED;
    }

    /** A minute within the interval. An end at a clock change may be written on the clock before it or the one after. */
    private int minute(int stamp, boolean ends, boolean second) {
        int at = clock.minute(stamp, second);
        if (!ends) {
            return at;
        }
        int before = clock.minute(stamp - 2, second);
        if (at == UsageClock.SKIPPED || before == UsageClock.SKIPPED) {
            return at == UsageClock.SKIPPED ? before : at - 1;
        }
        return second ? Math.max(at - 1, before) : Math.min(at - 1, before);
    }

    /**
     * An hour is whole if its rows are evenly spaced, and as close as the account's closest or as the next hour's. So a
     * meter may be changed for another, while fewer rows with quarter-hours both before and after them are a gap.
     */
    private void addUp() {
        int[] given = new int[count + 2];
        int most = 0;
        int firstFinest = 0;
        int lastFinest = 0;
        for (int hour = 0; hour < count; hour++) {
            long sum = 0;
            boolean blank = false;
            for (int part = 0; part < PARTS; part++) {
                long figure = parts[hour * PARTS + part];
                given[hour + 1] |= figure == EMPTY ? 0 : 1 << part;
                sum += Math.max(0, figure);
                blank |= figure == HourlyYear.MISSING;
            }
            hours[hour] = blank ? HourlyYear.MISSING : sum;
            if (Integer.bitCount(given[hour + 1]) > most) {
                most = Integer.bitCount(given[hour + 1]);
                firstFinest = hour;
            }
            lastFinest = Integer.bitCount(given[hour + 1]) == most ? hour : lastFinest;
        }
        int coarser = -1;
        for (int hour = 0; hour < count; hour++) {
            int own = given[hour + 1];
            boolean fewer = Integer.bitCount(own) < most;
            if (!EVEN.contains(own)
                    || (fewer
                            && ((hour > firstFinest && hour < lastFinest)
                                    || (own != given[hour] && own != given[hour + 2])))) {
                hours[hour] = HourlyYear.MISSING;
            } else if (fewer && coarser < 0) {
                coarser = hour;
            }
        }
        if (coarser >= 0) {
            found.coarser(Words.quoted(account) + " at " + clock.words(coarser * UsageClock.HOUR));
        }
    }

    /** Notes the gaps, and returns whether there is anything else. */
    private boolean check(UsageLog.Run first) {
        long any = 0;
        for (long figure : hours) {
            any |= figure;
        }
        int gaps = 0;
        int firstGap = 0;
        for (int hour = count - 1; any < 0 && hour >= 0; hour--) {
            if (hours[hour] < 0) {
                hours[hour] = HourlyYear.MISSING;
                gaps++;
                firstGap = hour;
            }
        }
        if (isRunningTotal()) {
            fault(
                    first,
                    0,
                    "The figures of the account " + Words.quoted(account)
                            + " only ever rise, or rise all day, as a register's do. Give the energy of each interval.");
        } else if (gaps > 0 && gaps < count) {
            found.gaps(gaps, Words.quoted(account) + " at " + clock.words(firstGap * UsageClock.HOUR));
        } else if (gaps == count) {
            found.unused();
        }
        return gaps < count;
    }

    /** A register that starts again each midnight rises in all the other hours of the first weeks. */
    private boolean isRunningTotal() {
        if (IntStream.range(1, RUNNING_TOTAL)
                .allMatch(hour -> hours[hour] >= 0 && (hour % 24 < 2 || hours[hour] > hours[hour - 1]))) {
            return true;
        }
        int rises = 0;
        long last = 0;
        for (int hour = 0; hour < count && rises < RUNNING_TOTAL; hour++) {
            if (hours[hour] >= 0 && hours[hour] < last) {
                return false;
            }
            rises += hours[hour] > last ? 1 : 0;
            last = Math.max(last, hours[hour]);
        }
        return rises == RUNNING_TOTAL;
    }

    /** A few of an account's are enough to show what is wrong. */
    private void fault(UsageLog.Run run, int index, String problem) {
        if (named++ < MOST_NAMED) {
            found.faults().once(run.origin().place(run.row(), index), problem);
        }
    }

    private static String kwh(long millionths) {
        return Words.number(BigDecimal.valueOf(millionths, HourlyYear.FINEST).stripTrailingZeros()) + " kWh";
    }
}
