package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.tariffdesk.tariff.Words;

/** Places rows of a day or longer, which are whole days on the schedule's clock. */
record DatedRows(Stamping stamping, ReadAs as, ZoneId billing, HowRead how) {
    private static final Pattern AT_A_READ = Pattern.compile("read|bill|statement|invoice");
    private static final Pattern MONTHLY = Pattern.compile("month");
    private static final int SHORTEST_MONTH = 25;

    static boolean isMidnight(Timed row, ZoneId unsaid, ZoneId billing) {
        return onClock(row, unsaid, billing).toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    List<Interval> intervals(List<Timed> given) {
        List<Timed> rows = given.stream()
                .map(row -> row.at(
                        (isMidnight(row, stamping.zone(), billing)
                                        ? onClock(row, stamping.zone(), billing)
                                        : row.local())
                                .toLocalDate()
                                .atStartOfDay(),
                        null))
                .toList();
        NavigableMap<LocalDate, Timed> byDay = new TreeMap<>();
        rows.forEach(row -> byDay.put(day(row), row));
        Readings.refuseSpan(ChronoUnit.DAYS.between(byDay.firstKey(), byDay.lastKey()) * TimeCells.DAY);
        if (stamping.form() == Stamping.Form.TWO_DATES) {
            int spare = includesEnds(byDay) ? 0 : 1;
            return rows.stream()
                    .map(row -> interval(row, day(row), day(row).plusDays(days(row) - spare)))
                    .toList();
        }
        long usual = Lengths.usual(
                byDay.keySet().stream().mapToLong(LocalDate::toEpochDay).toArray());
        boolean stated = rows.stream().allMatch(row -> row.seconds() > 0);
        boolean monthEnds =
                byDay.keySet().stream().allMatch(day -> day.plusDays(1).getDayOfMonth() == 1);
        boolean monthStarts = byDay.keySet().stream().allMatch(day -> day.getDayOfMonth() == 1);
        boolean months = stated
                ? rows.get(0).seconds() == TimeCells.MONTH
                : usual >= SHORTEST_MONTH || (usual == 0 && stamping.title().has(MONTHLY));
        boolean daily = stated ? rows.stream().allMatch(row -> days(row) == 1) : !months && isDaily(byDay, usual);
        boolean ends = daily
                ? stamping.role() == ReadAs.Stamps.END
                : endsRows(byDay, months && monthStarts, months && monthEnds);
        // A meter read on a day has none of that day, but "the month ending 31 July" has all of it.
        int last = ends
                        && (stamping.form() == Stamping.Form.DATE || stamping.role() == null)
                        && (as.endDates() != null
                                ? as.endDates() == ReadAs.EndDates.INCLUDED
                                : daily || (months && monthEnds))
                ? 1
                : 0;
        if (ends && !daily) {
            how.say(HowRead.Trait.MANNER, "each row ending at its date");
        }
        boolean calendar = months && (stated || monthStarts || monthEnds);
        return rows.stream()
                .map(row -> {
                    LocalDate at = day(row).plusDays(last);
                    LocalDate next = ends ? byDay.lowerKey(day(row)) : byDay.higherKey(day(row));
                    long sign = ends ? -1 : 1;
                    boolean known = next != null && 2 * Math.abs(ChronoUnit.DAYS.between(day(row), next)) < 3 * usual;
                    LocalDate other = calendar && usual <= 31 + SHORTEST_MONTH / 2
                            ? at.plusMonths(sign)
                            : daily
                                    ? at.plusDays(sign)
                                    : row.seconds() > 0 && !calendar
                                            ? at.plusDays(sign * days(row))
                                            : known
                                                    ? requireNonNull(next).plusDays(last)
                                                    : assumed(row, at.plusDays(sign * usual), usual);
                    return ends ? interval(row, other, at) : interval(row, at, other);
                })
                .toList();
    }

    private boolean isDaily(NavigableMap<LocalDate, Timed> byDay, long usual) {
        if (usual == 0 && stamping.title().has(AT_A_READ)) {
            throw new Unsettled(
                    "interval",
                    "It has one date, " + Words.date(byDay.firstKey())
                            + ", and does not say how long the usage took. Is it a day or a month?");
        }
        return usual <= 1 || (usual < 7 && byDay.size() <= 3);
    }

    private boolean endsRows(NavigableMap<LocalDate, Timed> byDay, boolean monthStarts, boolean monthEnds) {
        if (stamping.role() != null) {
            return stamping.role() == ReadAs.Stamps.END;
        }
        long starting = byDay.values().stream()
                .filter(row -> row.seconds() > 0 && byDay.containsKey(day(row).plusDays(days(row))))
                .count();
        long ending = byDay.values().stream()
                .filter(row -> row.seconds() > 0 && byDay.containsKey(day(row).minusDays(days(row))))
                .count();
        boolean named =
                stamping.title().has(MONTHLY) || byDay.firstEntry().getValue().seconds() == TimeCells.MONTH;
        if (starting != ending) {
            return ending > starting;
        } else if (monthStarts && (named || !stamping.title().has(AT_A_READ))) {
            return false;
        } else if (monthEnds || stamping.title().has(AT_A_READ)) {
            return true;
        }
        throw new Unsettled(
                "stamps", "Each row has one date and covers several days. Is the date its start or its end?");
    }

    private boolean includesEnds(NavigableMap<LocalDate, Timed> byDay) {
        long included = byDay.values().stream()
                .filter(row -> days(row) == 1
                        || (byDay.containsKey(day(row).plusDays(days(row)))
                                && !byDay.containsKey(day(row).plusDays(days(row) - 1))))
                .count();
        long excluded = byDay.values().stream()
                .filter(row -> days(row) > 1 && byDay.containsKey(day(row).plusDays(days(row) - 1)))
                .count();
        ReadAs.EndDates said = as.endDates();
        if (said == null && included > 0 && excluded > 0) {
            throw new Unsettled(
                    "endDates",
                    "Some rows start on the day that the one before ends, and some on the day after. Is an end date included in its row?");
        } else if (said == null && included + excluded > 0) {
            said = included > 0 ? ReadAs.EndDates.INCLUDED : ReadAs.EndDates.EXCLUDED;
        } else if (said == null) {
            said = stamping.endDates() != null
                    ? stamping.endDates()
                    : alone(byDay.firstEntry().getValue());
        }
        how.say(HowRead.Trait.MANNER, "end dates " + Words.uncapitalized(said.label()));
        return said == ReadAs.EndDates.INCLUDED;
    }

    /** With no next row to show it, 1 July to 1 August leaves its end out, and 1 to 31 July does not. */
    private ReadAs.EndDates alone(Timed row) {
        LocalDate end = day(row).plusDays(days(row) - 1);
        if (end.getDayOfMonth() == day(row).getDayOfMonth() || days(row) == 2) {
            return ReadAs.EndDates.EXCLUDED;
        } else if (end.plusDays(1).getDayOfMonth() != day(row).getDayOfMonth()) {
            how.warn("Nothing shows whether the end date, " + Words.date(end) + ", is included. It was taken to be.");
        }
        return ReadAs.EndDates.INCLUDED;
    }

    private LocalDate assumed(Timed row, LocalDate other, long days) {
        how.warn("Nothing shows how long the row dated " + Words.date(day(row)) + " is. It was taken to be "
                + Words.count(days, "day") + ", as is usual in the file.");
        return other;
    }

    private Interval interval(Timed row, LocalDate from, LocalDate until) {
        long start = from.atStartOfDay(billing).toEpochSecond();
        if (!until.isAfter(from)) {
            throw new Unsettled(
                    "endDates", "The row for " + Words.date(from) + " has no days unless its end date is included.");
        }
        return new Interval(
                start, (int) (until.atStartOfDay(billing).toEpochSecond() - start), row.figure(), row.estimated());
    }

    private static LocalDateTime onClock(Timed row, ZoneId unsaid, ZoneId billing) {
        return row.local()
                .atZone(requireNonNullElse(row.zone(), unsaid))
                .withZoneSameInstant(billing)
                .toLocalDateTime();
    }

    private static LocalDate day(Timed row) {
        return row.local().toLocalDate();
    }

    private static long days(Timed row) {
        return (row.seconds() + TimeCells.DAY / 2L) / TimeCells.DAY;
    }
}
