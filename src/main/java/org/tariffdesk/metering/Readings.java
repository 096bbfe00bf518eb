package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Interval readings from any format, gathered and then added up by the hour. */
final class Readings {
    private static final int MOST_READINGS = 600_000;
    private static final int MOST_METERS = 50;
    private static final long MOST_SECONDS = 30L * 366 * 24 * Hours.SECONDS;

    /** A reading that is longer than an hour, such as a day's. */
    record Lump(long start, long end, BigDecimal kwh) {}

    private record Skipped(String meter, long start, int seconds, BigDecimal kwh) {}

    private record Interval(String meter, long start, int seconds) {}

    /** What one meter has for one hour, at one interval length. */
    private record Part(int length, int seconds, BigDecimal kwh) {
        Part plus(Part other) {
            return new Part(length, seconds + other.seconds, kwh.add(other.kwh));
        }
    }

    /** By meter, then by interval length, then by start. Lengths are alternatives, and are never added together. */
    private final Map<String, NavigableMap<Integer, NavigableMap<Long, BigDecimal>>> meters = new LinkedHashMap<>();

    private final Set<Skipped> skipped = new LinkedHashSet<>();
    private final Set<FileWarning> warnings = new LinkedHashSet<>();
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;
    private int count;
    private int repeats;

    private final ZoneId zone;

    Readings(ZoneId zone) {
        this.zone = zone;
    }

    ZoneId zone() {
        return zone;
    }

    ZonedDateTime local(long epochSecond) {
        return Hours.at(epochSecond, zone);
    }

    static BigDecimal delivered(BigDecimal kwh) {
        if (kwh.signum() < 0) {
            throw new BadValue(
                    Words.number(kwh) + " is below zero.",
                    "Give the energy delivered, not the net of energy sent back.");
        }
        return kwh;
    }

    static void refusePast(int count) {
        if (count > MOST_READINGS) {
            throw new UnreadableFile("It has more than the limit of " + Words.number(MOST_READINGS) + " readings.");
        }
    }

    static void refuseSpan(long seconds) {
        if (seconds > MOST_SECONDS) {
            throw new UnreadableFile("Its dates span more than 30 years. Look for a mistyped year.");
        }
    }

    void warn(@Nullable LocalDate day, String text) {
        warnings.add(new FileWarning(day, text));
    }

    /** An interval that is given again counts once. */
    void add(String meter, long start, int seconds, BigDecimal kwh) {
        BigDecimal known = series(meter, start, seconds).putIfAbsent(start, kwh);
        if (known != null && known.compareTo(kwh) != 0) {
            throw new UnreadableFile("The interval from " + Hours.words(local(start)) + " is given twice, as "
                    + Words.number(known) + " kWh and as " + Words.number(kwh) + " kWh. Remove the wrong one.");
        }
        repeats += known == null ? 0 : 1;
    }

    /** Usage in the hour that the spring change skips. It joins the next hour, once every file has been read. */
    void addSkipped(String meter, Moment at, int seconds, BigDecimal kwh) {
        skipped.add(new Skipped(meter, at.epochSecond(), seconds, kwh.stripTrailingZeros()));
        warn(
                at.day(),
                "On " + Words.date(at.day()) + " the file has usage in the hour from 02:00, which the clock"
                        + " change skipped. It was counted in the hour from 03:00.");
    }

    private NavigableMap<Long, BigDecimal> series(String meter, long start, int seconds) {
        refusePast(++count);
        first = Math.min(first, start);
        last = Math.max(last, start + seconds);
        refuseSpan(last - first);
        if (seconds <= Hours.SECONDS && (Hours.SECONDS % seconds != 0 || start % seconds != 0)) {
            throw new UnreadableFile("The " + Words.number(seconds / 60) + "-minute interval from "
                    + Hours.words(local(start)) + " does not divide a clock hour evenly.");
        }
        var lengths = meters.computeIfAbsent(meter, unused -> new TreeMap<>());
        if (meters.size() > MOST_METERS) {
            throw new UnreadableFile("It has more than " + MOST_METERS + " meters. Give one account's usage.");
        }
        return lengths.computeIfAbsent(seconds, unused -> new TreeMap<>());
    }

    UsageFile toFile(String field, List<FileWarning> others) {
        // Two readings that the clock change puts in one interval were never drawn at once, so the greater is its
        // demand.
        Map<Interval, BigDecimal> apart = new HashMap<>();
        for (Skipped row : skipped) {
            NavigableMap<Long, BigDecimal> series = series(row.meter(), row.start(), row.seconds());
            apart.put(
                    new Interval(row.meter(), row.start(), row.seconds()),
                    row.kwh().max(series.getOrDefault(row.start(), BigDecimal.ZERO)));
            series.merge(row.start(), row.kwh(), BigDecimal::add);
        }
        if (meters.isEmpty()) {
            throw TariffException.missing(field, "The file has no readings of electricity delivered.");
        }
        NavigableMap<Integer, BigDecimal> byHour = new TreeMap<>();
        Set<Integer> incomplete = new HashSet<>();
        List<Lump> lumps = new ArrayList<>();
        PeakFinder peaks = new PeakFinder();
        for (var meter : meters.entrySet()) {
            var lengths = meter.getValue();
            NavigableMap<Integer, Part> hours = hours(lengths.headMap(Hours.SECONDS, true));
            hours.forEach((hour, part) -> requireNonNull(lengths.get(part.length()))
                    .subMap((long) hour * Hours.SECONDS, (hour + 1L) * Hours.SECONDS)
                    .forEach((start, kwh) -> peaks.add(
                            start,
                            part.length(),
                            apart.getOrDefault(new Interval(meter.getKey(), start, part.length()), kwh))));
            hours.forEach((hour, part) -> byHour.merge(hour, part.kwh(), BigDecimal::add));
            if (!hours.isEmpty()) {
                IntStream.rangeClosed(hours.firstKey(), hours.lastKey())
                        .filter(hour -> !isWhole(hours.get(hour)))
                        .forEach(incomplete::add);
            }
            lumps.addAll(lumps(lengths.tailMap(Hours.SECONDS, false), hours));
        }
        BigDecimal kwh = Stream.concat(byHour.values().stream(), lumps.stream().map(Lump::kwh))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        byHour.keySet().removeAll(incomplete);
        if (repeats > 0) {
            warn(null, "Counted " + Words.count(repeats, "repeated interval") + " once.");
        }
        if (meters.size() > 1) {
            warn(null, "The usage of " + meters.size() + " meters was added together.");
        }
        warnings.addAll(others);
        int firstHour = Hours.holding(first);
        Hours span = new Hours(firstHour, Hours.holding(last - 1) - firstHour + 1, zone);
        return new UsageFile(field, kwh, HourlySeries.of(span, byHour::get), peaks, lumps, List.copyOf(warnings));
    }

    /** Each hour is taken from the shortest intervals that cover the most of it. */
    private NavigableMap<Integer, Part> hours(Map<Integer, NavigableMap<Long, BigDecimal>> lengths) {
        NavigableMap<Integer, Part> best = new TreeMap<>();
        lengths.forEach((seconds, readings) -> {
            Map<Integer, Part> parts = new TreeMap<>();
            readings.forEach(
                    (start, kwh) -> parts.merge(Hours.holding(start), new Part(seconds, seconds, kwh), Part::plus));
            parts.forEach((hour, part) ->
                    best.merge(hour, part, (finer, coarser) -> coarser.seconds() > finer.seconds() ? coarser : finer));
        });
        return best;
    }

    /** The long readings that no shorter one overlaps. */
    private static Collection<Lump> lumps(
            Map<Integer, NavigableMap<Long, BigDecimal>> lengths, NavigableMap<Integer, Part> hours) {
        NavigableMap<Long, Lump> kept = new TreeMap<>();
        lengths.forEach((seconds, readings) -> readings.forEach((start, kwh) -> {
            long end = start + seconds;
            Map.Entry<Long, Lump> before = kept.lowerEntry(end);
            if ((before == null || before.getValue().end() <= start)
                    && hours.subMap(Hours.holding(start), Hours.holding(end)).isEmpty()) {
                kept.put(start, new Lump(start, end, kwh));
            }
        }));
        return kept.values();
    }

    private static boolean isWhole(@Nullable Part part) {
        return part != null && part.seconds() == Hours.SECONDS;
    }
}
