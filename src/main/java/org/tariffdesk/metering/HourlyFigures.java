package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Gathers one figure an hour, such as a price, from rows that may be in local time. */
final class HourlyFigures {
    private final String what;
    private final Set<FileWarning> warnings;
    private final NavigableMap<Integer, BigDecimal> byHour = new TreeMap<>();
    private final Map<Integer, Integer> timesMet = new HashMap<>();
    /** The autumn hours whose one row stands for both, unless the second turns up. */
    private final Map<Integer, LocalDate> doubled = new TreeMap<>();

    HourlyFigures(String what, Set<FileWarning> warnings) {
        this.what = what;
        this.warnings = warnings;
    }

    /** {@code fixedDay} is for a layout that has 24 rows even on the days when the clock changes. */
    void add(Moment at, boolean fixedDay, BigDecimal figure) {
        if (at.epochSecond() % Hours.SECONDS != 0) {
            throw new UnreadableFile(
                    "The " + what + " at " + Hours.words(at.local()) + " is not on the hour. Give one for each hour.");
        }
        int hour = Hours.holding(at.epochSecond());
        switch (at.kind()) {
            case PLAIN -> put(hour, figure, at.zone());
            case SKIPPED ->
                warn(
                        at.day(),
                        "the " + what + " for the hour from 02:00, which the clock change skipped, was left out.");
            case AMBIGUOUS -> {
                put(hour + (timesMet.merge(hour, 1, Integer::sum) + 1) % 2, figure, at.zone());
                if (fixedDay) {
                    doubled.put(hour, at.day());
                }
            }
        }
    }

    /** Two files may hold the same day, and each counts its repeated hour afresh. */
    void endOfFile() {
        timesMet.clear();
    }

    HourlySeries series() {
        for (int hour : doubled.keySet()) {
            if (byHour.putIfAbsent(hour + 1, requireNonNull(byHour.get(hour))) == null) {
                warn(
                        requireNonNull(doubled.get(hour)),
                        "the file has 24 hours for a 25-hour day. Its " + what
                                + " from 01:00 was used for both hours of that name.");
            }
        }
        return HourlySeries.of(byHour);
    }

    boolean isEmpty() {
        return byHour.isEmpty();
    }

    private void put(int hour, BigDecimal figure, ZoneId zone) {
        BigDecimal known = byHour.putIfAbsent(hour, figure);
        if (known != null && known.compareTo(figure) != 0) {
            throw new UnreadableFile("The " + what + " for " + Hours.words(Hours.at((long) hour * Hours.SECONDS, zone))
                    + " is given twice, as " + Words.number(known) + " and as " + Words.number(figure)
                    + ". Remove the wrong one.");
        }
        Readings.refuseSpan((long) (byHour.lastKey() - byHour.firstKey()) * Hours.SECONDS);
    }

    private void warn(LocalDate day, String text) {
        warnings.add(new FileWarning(day, "On " + Words.date(day) + " " + text));
    }
}
