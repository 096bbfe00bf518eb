package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Puts one series' rows on the absolute clock, by what its titles say and what all its times show together. */
record Timeline(Stamping stamping, ReadAs as, ZoneId billing, HowRead how) {

    private static final int LAST_CHANGING_HOUR = 5;

    private record Slot(long start, int seconds) {}

    /** The rows are in the file's order, and the intervals in none. */
    List<Interval> intervals(List<Timed> rows) {
        List<Interval> intervals = byDateOrClock(rows);
        intervals.stream()
                .mapToInt(Interval::seconds)
                .distinct()
                .sorted()
                .forEach(seconds -> how.say(HowRead.Trait.LENGTH, Interval.length(seconds)));
        return intervals;
    }

    /** For a register: each interval ends at the moment when it was read. */
    List<Interval> readings(List<Timed> rows) {
        if (rows.stream().anyMatch(row -> row.seconds() > 0)) {
            return byDateOrClock(rows);
        }
        sayZone(rows);
        return placed(midnightsMoved(rows), row -> 0, 0, false);
    }

    private List<Interval> byDateOrClock(List<Timed> rows) {
        return isDated(rows) ? new DatedRows(stamping, as, billing, how).intervals(rows) : byClock(rows);
    }

    private boolean isDated(List<Timed> rows) {
        if (stamping.form() == Stamping.Form.DATE
                || stamping.form() == Stamping.Form.TWO_DATES
                || rows.stream().allMatch(row -> row.seconds() >= TimeCells.SHORTEST_DAY)) {
            return true;
        }
        LocalTime time = rows.get(0).local().toLocalTime();
        return rows.stream()
                        .allMatch(row -> row.seconds() == 0
                                && (row.local().toLocalTime().equals(time)
                                        || DatedRows.isMidnight(row, stamping.zone(), billing)))
                && times(rows).length > 1
                && Lengths.usual(times(rows)) >= TimeCells.SHORTEST_DAY;
    }

    private List<Interval> byClock(List<Timed> given) {
        List<Timed> rows = counted(midnightsMoved(given));
        Map<LocalDateTime, Long> small = rows.stream()
                .filter(row -> row.zone() == null
                        && row.local().getHour() <= LAST_CHANGING_HOUR
                        && row.local().getDayOfWeek() == DayOfWeek.SUNDAY)
                .collect(Collectors.groupingBy(Timed::local, Collectors.counting()));
        requireFixedClock(small);
        sayZone(rows);
        ToIntFunction<Timed> length = Lengths.bySteps(
                times(rows.stream().filter(row -> row.seconds() == 0).toList()));
        boolean ends = stamping.role() == null ? showsEnds(rows, length) : stamping.role() == ReadAs.Stamps.END;
        if (ends) {
            how.say(HowRead.Trait.MANNER, "stamped at each interval's end");
            rows = rows.stream()
                    .map(row -> row.local().getMinute() % 5 == 4 && length.applyAsInt(row) % 300 == 0
                            ? row.at(row.local().plusMinutes(1), row.zone())
                            : row)
                    .toList();
        }
        return placed(rows, length, ends ? 1 : 0, ends && endsAreInstants(small));
    }

    /** {@code back} is 1 where a time ends its row. The length is taken off the clock's reading, or off the {@code instant}. */
    private List<Interval> placed(List<Timed> rows, ToIntFunction<Timed> length, int back, boolean instant) {
        List<Interval> intervals = new ArrayList<>(rows.size());
        Map<Slot, List<Interval>> repeated = new LinkedHashMap<>();
        for (Timed row : rows) {
            ZoneId zone = requireNonNullElse(row.zone(), stamping.zone());
            int seconds = length.applyAsInt(row);
            LocalDateTime local = row.local().minusSeconds(instant ? 0L : (long) back * seconds);
            ZoneOffsetTransition change = zone.getRules().getTransition(local);
            ZonedDateTime at = local.atZone(zone);
            long start = at.toEpochSecond() - (instant ? seconds : 0);
            Interval interval = new Interval(
                    start,
                    seconds % TimeCells.DAY == 0
                            ? (int) (at.plusDays(seconds / TimeCells.DAY).toEpochSecond() - at.toEpochSecond())
                            : seconds,
                    row.figure(),
                    row.estimated(),
                    change != null && change.isGap() ? Interval.Fit.SKIPPED : Interval.Fit.PLAIN);
            (change != null && change.isOverlap()
                            ? repeated.computeIfAbsent(new Slot(start, seconds), slot -> new ArrayList<>())
                            : intervals)
                    .add(interval);
        }
        if (!repeated.isEmpty()) {
            intervals.addAll(inRepeatedHour(
                    repeated,
                    intervals,
                    rows.get(0).second() > rows.get(rows.size() - 1).second()));
        }
        return intervals;
    }

    /** A time in the repeated hour is daylight time when first met, and standard time when met again. */
    private static List<Interval> inRepeatedHour(
            Map<Slot, List<Interval>> repeated, List<Interval> others, boolean latestFirst) {
        Set<Long> checked = repeated.keySet().stream()
                .map(slot -> slot.start() + 2L * Hours.SECONDS)
                .collect(Collectors.toSet());
        Map<Slot, Long> after = others.stream()
                .filter(other -> checked.contains(other.start()))
                .collect(Collectors.groupingBy(
                        other -> new Slot(other.start() - 2L * Hours.SECONDS, other.seconds()), Collectors.counting()));
        // A day that was pasted twice has each of its hours twice, which does not make a second 01:00.
        repeated.replaceAll((slot, met) ->
                met.size() == after.getOrDefault(slot, 0L) && Set.copyOf(met).size() == 1 ? met.subList(0, 1) : met);
        Set<Long> twice = repeated.entrySet().stream()
                .filter(met -> met.getValue().size() > 1)
                .map(met -> met.getKey().start() / TimeCells.DAY)
                .collect(Collectors.toSet());
        List<Interval> intervals = new ArrayList<>();
        repeated.forEach((slot, met) -> {
            boolean forBoth = !twice.contains(slot.start() / TimeCells.DAY)
                    && after.keySet().stream()
                            .anyMatch(other -> other.start() / TimeCells.DAY == slot.start() / TimeCells.DAY);
            for (int i = 0; i < met.size(); i++) {
                Interval one = met.get(latestFirst ? met.size() - 1 - i : i);
                intervals.add(new Interval(
                        one.start() + (long) (i % 2) * Hours.SECONDS,
                        one.seconds(),
                        one.figure(),
                        one.estimated(),
                        forBoth ? Interval.Fit.FOR_BOTH : Interval.Fit.PLAIN));
            }
        });
        return intervals;
    }

    /** Some files date the midnight that ends a day as that day. They are in order only once it is moved. */
    private List<Timed> midnightsMoved(List<Timed> rows) {
        int disorder = stamping.role() == ReadAs.Stamps.START ? 0 : disorder(rows);
        if (disorder == 0) {
            return rows;
        }
        List<Timed> moved = rows.stream()
                .map(row -> row.local().toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? row.at(row.local().plusDays(1), row.zone())
                        : row)
                .toList();
        return disorder(moved) < disorder && disorder(moved) * 50 <= rows.size() ? moved : rows;
    }

    private static int disorder(List<Timed> rows) {
        int[] steps = new int[3];
        for (int i = 1; i < rows.size(); i++) {
            steps[1 + Long.signum(rows.get(i).second() - rows.get(i - 1).second())]++;
        }
        return Math.min(steps[0], steps[2]);
    }

    /** On a day with a 25th hour, or with a third and no 24th, the numbers count hours as they pass and not on the clock. */
    private List<Timed> counted(List<Timed> rows) {
        ZoneId zone = stamping.zone();
        Map<LocalDate, List<Timed>> days = rows.stream()
                .filter(row -> row.counted() != null
                        && row.zone() == null
                        && row.counted().getDayOfWeek() == DayOfWeek.SUNDAY)
                .collect(Collectors.groupingBy(row -> requireNonNull(row.counted())));
        days.entrySet().removeIf(day -> {
            LocalDateTime end = day.getKey().plusDays(1).atStartOfDay();
            int hours = Hours.between(day.getKey(), end.toLocalDate(), zone).count();
            return hours == 25
                    ? day.getValue().stream().allMatch(row -> row.local().isBefore(end))
                    : hours == 24
                            || day.getValue().stream()
                                    .anyMatch(row -> !row.local().isBefore(end.minusHours(1))
                                            && row.local().isBefore(end))
                            || day.getValue().stream()
                                    .noneMatch(row -> zone.getRules().getTransition(row.local()) != null);
        });
        List<Timed> placed = new ArrayList<>(rows.size());
        for (Timed row : rows) {
            LocalDate day = row.counted();
            boolean spare = day != null && !row.local().toLocalDate().equals(day);
            if (day != null && days.containsKey(day)) {
                ZoneOffset offset = day.atStartOfDay(zone).getOffset();
                if (!spare || Hours.between(day, day.plusDays(1), zone).count() == 25) {
                    placed.add(row.at(row.local(), offset));
                }
            } else if (!spare) {
                placed.add(row);
            } else if (row.figure().signum() != 0) {
                throw new Unsettled(
                        "timeZone",
                        "It has a 25th hour on " + Words.date(requireNonNull(day)) + ", which has 24 in "
                                + Zones.words(zone) + ". Which time zone is it in?");
            }
        }
        days.forEach((day, hours) -> {
            List<Timed> late = hours.stream()
                    .filter(row -> !row.local().toLocalDate().equals(day))
                    .toList();
            int at = late.isEmpty() ? 0 : hours.indexOf(late.get(0));
            if (at > 0
                    && hours.get(at - 1).local().getHour() == 1
                    && at + late.size() < hours.size()
                    && hours.get(at + late.size()).local().getHour() == 2) {
                throw new UnreadableFile(
                        "Its hour 25 on " + Words.date(day) + " comes straight after hour 2. Number both of them 2.");
            }
        });
        return placed;
    }

    /** Whole days that run from one interval past midnight up to a midnight are stamped at their ends. */
    private boolean showsEnds(List<Timed> rows, ToIntFunction<Timed> length) {
        Timed first = Collections.min(rows, Comparator.comparing(Timed::local));
        Timed last = Collections.max(rows, Comparator.comparing(Timed::local));
        int past = first.local().toLocalTime().toSecondOfDay();
        if (past == length.applyAsInt(first) - 60 && past > 0) {
            return true;
        }
        boolean late = past == length.applyAsInt(first)
                && last.local().toLocalDate().isAfter(first.local().toLocalDate());
        boolean ends = late && last.local().toLocalTime().equals(LocalTime.MIDNIGHT);
        boolean startsDays = DatedRows.isMidnight(first, stamping.zone(), billing);
        boolean endsDays = past != 0
                && !first.equals(last)
                && DatedRows.isMidnight(last, stamping.zone(), billing)
                && DatedRows.isMidnight(
                        first.at(first.local().minusSeconds(length.applyAsInt(first)), first.zone()),
                        stamping.zone(),
                        billing)
                && last.second() - first.second() >= TimeCells.SHORTEST_DAY - Hours.SECONDS;
        // A title that names an interval and no moment in it leaves more doubt than a timestamp does.
        if (ends ? startsDays : endsDays && stamping.title().words().endsWith("interval")) {
            throw new Unsettled(
                    "stamps",
                    "Its times make whole days in one time zone if they start their intervals, and in another if they end them. Which do they do?");
        } else if ((late || endsDays) && !ends) {
            how.warn(
                    "The first time is one interval past midnight, as when times end their intervals. They were read as starts.");
        }
        return ends;
    }

    /** Whether each end is what the clock read then: 01:00 twice in autumn, and no 02:00 in spring. Other files add the length to the start. */
    private boolean endsAreInstants(Map<LocalDateTime, Long> small) {
        ZoneRules rules = stamping.zone().getRules();
        return small.keySet().stream()
                .filter(stamp -> stamp.getMinute() == 0)
                .anyMatch(stamp -> rules.getValidOffsets(stamp).size() == 2
                        ? small.getOrDefault(stamp, 0L) > small.getOrDefault(stamp.plusHours(1), 0L)
                        : rules.getValidOffsets(stamp.minusHours(1)).isEmpty()
                                && !small.containsKey(stamp.minusHours(1)));
    }

    /** People write CST for a clock that changes. */
    private void requireFixedClock(Map<LocalDateTime, Long> small) {
        Zones.prevailing(stamping.zone())
                .filter(zone -> as.timeZone() == null)
                .ifPresent(zone -> small.forEach((stamp, count) -> {
                    LocalDateTime two = stamp.withHour(2);
                    boolean changed = zone.getRules().getValidOffsets(stamp).size() == 2
                            ? count > small.getOrDefault(stamp.plusHours(2), count)
                            : zone.getRules().getValidOffsets(two).isEmpty()
                                    && stamp.getHour() == 1
                                    && small.containsKey(stamp.plusHours(3))
                                    && !(small.containsKey(two) && small.containsKey(two.plusHours(1)));
                    if (changed) {
                        throw new Unsettled(
                                "timeZone",
                                "It says " + Zones.words(stamping.zone()) + ", but its clock changes on "
                                        + Words.date(stamp.toLocalDate()) + ", as " + Zones.words(zone)
                                        + " does. Which time zone is it in?");
                    }
                }));
    }

    private void sayZone(List<Timed> rows) {
        List<ZoneId> zones = rows.stream()
                .map(row -> requireNonNullElse(row.zone(), stamping.zone()))
                .distinct()
                .toList();
        boolean own = rows.stream().anyMatch(row -> row.zone() instanceof ZoneOffset && row.counted() == null)
                && !zones.equals(List.of(ZoneOffset.UTC));
        how.say(
                HowRead.Trait.ZONE,
                own
                        ? "each time with its own offset"
                        : Zones.words(
                                zones.size() == 1 && rows.get(0).counted() == null ? zones.get(0) : stamping.zone()));
    }

    private static long[] times(List<Timed> rows) {
        long[] all = rows.stream().mapToLong(Timed::second).sorted().toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] != all[i - 1])
                .mapToLong(i -> all[i])
                .toArray();
    }
}
