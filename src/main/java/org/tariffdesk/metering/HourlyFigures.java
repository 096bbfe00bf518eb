package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Gathers one figure an hour, such as a price. Figures for parts of an hour are averaged. */
final class HourlyFigures {
    private static final int PLACES = 6;

    private final String what;
    private final ZoneId zone;
    private final HowRead how;
    private final NavigableMap<Long, Interval> byStart = new TreeMap<>();
    /** The autumn rows that stand for both hours, unless the second turns up. */
    private final List<Interval> doubled = new ArrayList<>();

    HourlyFigures(String what, ZoneId zone, HowRead how) {
        this.what = what;
        this.zone = zone;
        this.how = how;
    }

    void add(Interval interval) {
        if (interval.seconds() > Hours.SECONDS) {
            throw new UnreadableFile(
                    "It has " + Interval.length(interval.seconds()) + " figures. Give the " + what + " for each hour.");
        } else if (Hours.SECONDS % interval.seconds() != 0 || interval.start() % interval.seconds() != 0) {
            throw new UnreadableFile("The " + what + " at " + Hours.words(Hours.at(interval.start(), zone))
                    + " is not on the hour. Give one for each hour.");
        } else if (interval.fit() == Interval.Fit.SKIPPED) {
            warn(interval, "the " + what + " for the hour from 02:00, which the clock change skipped, was left out.");
            return;
        } else if (interval.fit() == Interval.Fit.FOR_BOTH) {
            doubled.add(interval);
        }
        Interval known = byStart.putIfAbsent(interval.start(), interval);
        if (known != null
                && (known.figure().compareTo(interval.figure()) != 0 || known.seconds() != interval.seconds())) {
            throw new UnreadableFile("The " + what + " for " + Hours.words(Hours.at(interval.start(), zone))
                    + " is given twice, as " + Words.number(known.figure()) + " and as "
                    + Words.number(interval.figure()) + ". Remove the wrong one.");
        }
        Readings.refusePast(byStart.size());
        Readings.refuseSpan(byStart.lastKey() - byStart.firstKey());
    }

    /** An hour that lacks one of its parts is missing. */
    HourlySeries series() {
        for (Interval one : doubled) {
            if (byStart.putIfAbsent(one.start() + Hours.SECONDS, one) == null) {
                warn(
                        one,
                        "the file has 24 hours for a 25-hour day. Its " + what
                                + " from 01:00 was used for both hours of that name.");
            }
        }
        Map<Integer, List<Interval>> parts = new HashMap<>();
        byStart.forEach((start, part) -> parts.computeIfAbsent(Hours.holding(start), hour -> new ArrayList<>(1))
                .add(part));
        NavigableMap<Integer, BigDecimal> byHour = new TreeMap<>();
        parts.forEach((hour, all) -> {
            if (all.stream().mapToInt(Interval::seconds).sum() == Hours.SECONDS) {
                byHour.put(hour, all.size() == 1 ? all.get(0).figure() : average(all));
            }
        });
        return HourlySeries.of(byHour);
    }

    private BigDecimal average(List<Interval> parts) {
        how.say(HowRead.Trait.MANNER, "averaged by the hour");
        return parts.stream()
                .map(part -> part.figure().multiply(BigDecimal.valueOf(part.seconds())))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(Hours.SECONDS), PLACES, Money.ROUNDING);
    }

    private void warn(Interval at, String text) {
        how.warn(Hours.at(at.start(), zone).toLocalDate(), text);
    }
}
