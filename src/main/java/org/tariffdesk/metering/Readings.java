package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Interval readings from any format, gathered and then added up by the hour. */
final class Readings {
    private static final int MOST_READINGS = 600_000;
    private static final int MOST_METERS = 50;
    private static final int MOST_NAMED = 5;
    /** A table rounds each reading to two places where a feed has every watt-hour. */
    private static final BigDecimal ROUNDING = new BigDecimal("0.02");

    private static final long MOST_SECONDS = 30L * 366 * 24 * Hours.SECONDS;

    /** A reading that is longer than an hour, such as a day's. */
    record Lump(long start, long end, BigDecimal kwh) {}

    /** {@code name} is empty where a file gives none. A feed and a table have different names for one meter. */
    record Meter(String name, boolean feed) {
        boolean mayBe(Meter other) {
            return name.isEmpty() || other.name.isEmpty() || feed != other.feed;
        }
    }

    /** All the meters together. {@code kwh} includes incomplete hours, which {@code hourly} leaves out. */
    record Summed(BigDecimal kwh, HourlySeries hourly, PeakFinder peaks, List<Lump> lumps, int estimated) {
        /** For exports, which files often leave blank where there were none. */
        Summed filledLike(Summed delivered, HowRead how) {
            Hours span = delivered.hourly.span();
            HourlySeries filled = HourlySeries.of(
                    span,
                    hour -> hourly.has(hour)
                            ? hourly.at(hour)
                            : peaks.kwh(hour).orElse(delivered.hourly.has(hour) ? BigDecimal.ZERO : null));
            NavigableMap<Long, Long> ends = new TreeMap<>();
            lumps.forEach(own -> ends.merge(own.start(), own.end(), Math::max));
            List<Lump> all = Stream.concat(
                            lumps.stream(),
                            delivered.lumps.stream()
                                    .filter(lump -> Optional.ofNullable(ends.lowerEntry(lump.end()))
                                            .filter(own -> own.getValue() > lump.start())
                                            .isEmpty())
                                    .map(lump -> new Lump(lump.start(), lump.end(), BigDecimal.ZERO)))
                    .toList();
            if (all.size() > lumps.size() || span.stream().anyMatch(hour -> filled.has(hour) && !hourly.has(hour))) {
                how.warn("Where the file gives no figure for exports, there were taken to be none.");
            }
            return new Summed(kwh, filled, peaks, all, estimated);
        }
    }

    private record Skipped(Meter meter, long start, int seconds, BigDecimal kwh) {}

    private record Slot(Meter meter, long start, int seconds) {}

    /** What one meter has for one hour, at one interval length. */
    private record Part(int length, int seconds, BigDecimal kwh) {
        Part plus(Part other) {
            return new Part(length, seconds + other.seconds, kwh.add(other.kwh));
        }
    }

    /** By meter, then by interval length, then by start. Lengths are alternatives, and are never added together. */
    private final Map<Meter, NavigableMap<Integer, NavigableMap<Long, BigDecimal>>> meters = new LinkedHashMap<>();

    private final Set<Skipped> skipped = new LinkedHashSet<>();
    private final HowRead how;
    private final Set<Slot> estimated = new HashSet<>();
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    private int repeats;

    private final ZoneId zone;

    Readings(ZoneId zone, HowRead how) {
        this.zone = zone;
        this.how = how;
    }

    private ZonedDateTime local(long epochSecond) {
        return Hours.at(epochSecond, zone);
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

    void add(Meter meter, Interval interval) {
        long start = interval.start();
        BigDecimal kwh = interval.figure();
        if (interval.estimated()) {
            estimated.add(new Slot(meter, start, interval.seconds()));
        }
        if (interval.fit() == Interval.Fit.PLAIN) {
            put(meter, start, interval.seconds(), kwh);
        } else if (interval.fit() == Interval.Fit.FOR_BOTH) {
            put(meter, start, interval.seconds(), kwh.divide(BigDecimal.valueOf(2)));
            put(meter, start + Hours.SECONDS, interval.seconds(), kwh.divide(BigDecimal.valueOf(2)));
            how.warn(
                    local(start).toLocalDate(),
                    "the file has 24 hours for a 25-hour day. Its usage from 01:00 was shared equally between the two hours of that name.");
        } else if (kwh.signum() != 0) {
            // It joins the next hour, once every file has been read.
            skipped.add(new Skipped(meter, start, interval.seconds(), kwh.stripTrailingZeros()));
            how.warn(
                    local(start).toLocalDate(),
                    "the file has usage in the hour from 02:00, which the clock change skipped. It was counted in the hour from 03:00. If the file's clock never changes, give its time zone.");
        }
    }

    /** An interval that is given again counts once. */
    private void put(Meter meter, long start, int seconds, BigDecimal kwh) {
        BigDecimal known = series(meter, start, seconds).putIfAbsent(start, kwh);
        if (known != null && known.compareTo(kwh) != 0) {
            throw new UnreadableFile("The interval from " + Hours.words(local(start)) + " is given twice, as "
                    + Words.number(known) + " kWh and as " + Words.number(kwh) + " kWh. Remove the wrong one.");
        }
        repeats += known == null ? 0 : 1;
    }

    private NavigableMap<Long, BigDecimal> series(Meter meter, long start, int seconds) {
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

    Summed summed() {
        // Two readings that the clock change puts in one interval were never drawn at once, so the greater is its
        // demand.
        Map<Slot, BigDecimal> apart = new HashMap<>();
        for (Skipped row : skipped) {
            NavigableMap<Long, BigDecimal> series = series(row.meter(), row.start(), row.seconds());
            apart.put(
                    new Slot(row.meter(), row.start(), row.seconds()),
                    row.kwh().max(series.getOrDefault(row.start(), BigDecimal.ZERO)));
            series.merge(row.start(), row.kwh(), BigDecimal::add);
        }
        dropCopies();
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
                            apart.getOrDefault(new Slot(meter.getKey(), start, part.length()), kwh))));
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
        warn();
        int firstHour = Hours.holding(first);
        Hours span = new Hours(firstHour, Hours.holding(last - 1) - firstHour + 1, zone);
        return new Summed(kwh, HourlySeries.of(span, byHour::get), peaks, lumps, estimated.size());
    }

    private void warn() {
        if (repeats > 0) {
            how.warn("Counted " + Words.count(repeats, "repeated interval") + " once.");
        }
        if (meters.size() > 1) {
            how.warn("The usage of " + meters.size() + " meters was added together: "
                    + Words.and(meters.keySet().stream()
                            .limit(MOST_NAMED)
                            .map(meter -> meter.name().isEmpty() ? "one with no name" : Words.quoted(meter.name()))
                            .toList())
                    + (meters.size() > MOST_NAMED ? ", among others." : "."));
        }
        if (!estimated.isEmpty()) {
            how.warn(Words.count(estimated.size(), "reading") + (estimated.size() == 1 ? " is" : " are")
                    + " estimated, the first at "
                    + Hours.words(local(
                            estimated.stream().mapToLong(Slot::start).min().orElseThrow())) + ".");
        }
    }

    /** One meter under two names, as when a download has both XML and CSV, has the same usage wherever both have an hour. */
    private void dropCopies() {
        List<Meter> all = List.copyOf(meters.keySet());
        for (int i = 1; i < all.size(); i++) {
            Meter later = all.get(i);
            all.subList(0, i).stream()
                    .filter(earlier -> meters.containsKey(earlier) && earlier.mayBe(later) && agree(earlier, later))
                    .findFirst()
                    .ifPresent(earlier -> {
                        requireNonNull(meters.remove(later))
                                .forEach((seconds, readings) ->
                                        readings.forEach(series(earlier, readings.firstKey(), seconds)::putIfAbsent));
                        estimated.removeIf(slot -> slot.meter().equals(later)
                                && estimated.contains(new Slot(earlier, slot.start(), slot.seconds())));
                        how.warn(
                                "Two files were taken to be of one meter, since they do not differ at any time that both have.");
                    });
        }
    }

    private boolean agree(Meter one, Meter other) {
        Map<Long, BigDecimal> ones = totals(one);
        return totals(other).entrySet().stream()
                .allMatch(each -> ones.getOrDefault(each.getKey(), each.getValue())
                                .subtract(each.getValue())
                                .abs()
                                .compareTo(ROUNDING)
                        <= 0);
    }

    /** By the start of each whole hour and, below zero, by the end of each longer reading. */
    private Map<Long, BigDecimal> totals(Meter meter) {
        var lengths = requireNonNull(meters.get(meter));
        Map<Long, BigDecimal> totals = new HashMap<>();
        hours(lengths.headMap(Hours.SECONDS, true)).forEach((hour, part) -> {
            if (isWhole(part)) {
                totals.put((long) hour * Hours.SECONDS, part.kwh());
            }
        });
        lengths.tailMap(Hours.SECONDS, false)
                .forEach((seconds, readings) -> readings.forEach((start, kwh) -> totals.put(-start - seconds, kwh)));
        return totals;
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
