package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.TariffException;

/**
 * An exact figure for each hour of a run, some of which may be missing. Figures are held as scaled integers where they
 * fit, and arithmetic falls back to {@link BigDecimal} wherever a {@code long} could overflow.
 */
public final class HourlySeries {
    private static final int LONG_DIGITS = 18;

    private final Hours span;
    private final BitSet missing;
    private final long[] units;
    private final int scale;
    /** The figures, if they do not fit {@link #units}; otherwise empty. */
    private final List<BigDecimal> wide;
    /** What {@link #bits} found, or zero before it has looked. Threads that race find the same. */
    private int bits;

    /** Over some hours, in units of the series' own scale; {@code weighted} has the scale of both series together. */
    public record Totals(long sum, long highest, long weighted) {}

    private HourlySeries(Hours span, BitSet missing, long[] units, int scale, List<BigDecimal> wide) {
        this.span = span;
        this.missing = missing;
        this.units = units;
        this.scale = scale;
        this.wide = wide;
    }

    /** Each figure is {@code units[i]} over ten to the power {@code scale}: watt-hours are kWh at scale 3. */
    public static HourlySeries ofScaled(int firstHour, long[] units, int scale) {
        return owning(firstHour, units.clone(), scale);
    }

    /** As {@link #ofScaled}, but with no copy: the caller must never change the array again. */
    public static HourlySeries owning(int firstHour, long[] units, int scale) {
        return new HourlySeries(new Hours(firstHour, units.length), new BitSet(0), units, scale, List.of());
    }

    /** As {@link #owning}, where a figure below zero marks an hour that is missing. */
    public static HourlySeries owningWithGaps(int firstHour, long[] units, int scale) {
        BitSet missing = new BitSet();
        for (int i = 0; i < units.length; i++) {
            if (units[i] < 0) {
                missing.set(i);
                units[i] = 0;
            }
        }
        return new HourlySeries(new Hours(firstHour, units.length), missing, units, scale, List.of());
    }

    public static HourlySeries of(int firstHour, List<BigDecimal> figures) {
        return of(new Hours(firstHour, figures.size()), hour -> figures.get(hour - firstHour));
    }

    /** {@code figure} gives null for an hour that is missing. */
    public static HourlySeries of(Hours span, IntFunction<@Nullable BigDecimal> figure) {
        BitSet missing = new BitSet();
        List<BigDecimal> figures = new ArrayList<>(span.count());
        int scale = 0;
        int wholeDigits = 0;
        for (int i = 0; i < span.count(); i++) {
            BigDecimal given = figure.apply(span.first() + i);
            missing.set(i, given == null);
            BigDecimal value = given == null ? BigDecimal.ZERO : given.stripTrailingZeros();
            scale = Math.max(scale, value.scale());
            wholeDigits = Math.max(wholeDigits, value.precision() - value.scale());
            figures.add(value);
        }
        if (wholeDigits + scale > LONG_DIGITS) {
            return new HourlySeries(span, missing, new long[0], 0, figures);
        }
        long[] units = new long[span.count()];
        for (int i = 0; i < units.length; i++) {
            units[i] = figures.get(i).movePointRight(scale).longValueExact();
        }
        return new HourlySeries(span, missing, units, scale, List.of());
    }

    /** From the first hour that has a figure to the last. */
    static HourlySeries of(NavigableMap<Integer, BigDecimal> byHour) {
        return byHour.isEmpty()
                ? of(0, List.of())
                : of(new Hours(byHour.firstKey(), byHour.lastKey() - byHour.firstKey() + 1), byHour::get);
    }

    public Hours span() {
        return span;
    }

    public boolean has(int hour) {
        return hour >= span.first() && hour < span.end() && !missing.get(hour - span.first());
    }

    public BigDecimal at(int hour) {
        return figure(has(hour) ? hour - span.first() : offset(new Hours(hour, 1)));
    }

    public boolean covers(Hours hours) {
        int offset = hours.first() - span.first();
        if (offset < 0 || hours.end() > span.end()) {
            return false;
        }
        int gap = missing.nextSetBit(offset);
        return gap < 0 || gap >= offset + hours.count();
    }

    /** Throws a {@code MISSING_DATA} error that lists the gaps, if there are any. {@code what} is such as "usage". */
    public HourlySeries require(Hours hours, String field, String what) {
        if (!covers(hours)) {
            boolean beyond = span.count() > 0 && (hours.first() < span.first() || hours.end() > span.end());
            throw TariffException.missing(
                    field,
                    "There is no " + what + " for " + Hours.words(gaps(hours)) + "."
                            + (beyond
                                    ? " What was given runs from " + new Hours(span.first(), span.count(), hours.zone())
                                            + "."
                                    : ""));
        }
        return this;
    }

    public List<Hours> gaps(Hours hours) {
        List<Hours> gaps = new ArrayList<>();
        int hour = hours.first();
        while (hour < hours.end()) {
            int start = hour;
            while (hour < hours.end() && !has(hour)) {
                hour++;
            }
            if (hour > start) {
                gaps.add(new Hours(start, hour - start, hours.zone()));
            }
            hour++;
        }
        return gaps;
    }

    public BigDecimal sum(Hours hours) {
        int from = offset(hours);
        int to = from + hours.count();
        long sum = 0;
        long any = 0;
        for (int i = from, end = wide.isEmpty() ? to : from; i < end; i++) {
            sum += units[i];
            any |= units[i];
        }
        // With no figure below zero, this pass has shown how large they are.
        return wide.isEmpty() && (any >= 0 ? bitsOf(any) : bits()) + bitsOf(hours.count()) < Long.SIZE
                ? BigDecimal.valueOf(sum, scale)
                : IntStream.range(from, to).mapToObj(this::figure).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The sum, over the hours, of this figure times the other's. */
    public BigDecimal dot(HourlySeries other, Hours hours) {
        int mine = offset(hours);
        int theirs = other.offset(hours);
        int count = hours.count();
        if (bits() + other.bits() + bitsOf(count) >= Long.SIZE) {
            return IntStream.range(0, count)
                    .mapToObj(i -> figure(mine + i).multiply(other.figure(theirs + i)))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += units[mine + i] * other.units[theirs + i];
        }
        return BigDecimal.valueOf(sum, scale + other.scale);
    }

    /** This less the other, hour by hour. */
    public HourlySeries minus(HourlySeries other, Hours hours) {
        int places = Math.max(scale, other.scale);
        // A decimal place takes less than four bits.
        if (Math.max(bits() + 4 * (places - scale), other.bits() + 4 * (places - other.scale)) + 1 >= Long.SIZE) {
            return of(hours, hour -> at(hour).subtract(other.at(hour)));
        }
        int mine = offset(hours);
        int theirs = other.offset(hours);
        long up = BigDecimal.TEN.pow(places - scale).longValueExact();
        long otherUp = BigDecimal.TEN.pow(places - other.scale).longValueExact();
        long[] left = new long[hours.count()];
        Arrays.setAll(left, i -> units[mine + i] * up - other.units[theirs + i] * otherUp);
        return new HourlySeries(hours, new BitSet(0), left, places, List.of());
    }

    public BigDecimal highest(Hours hours) {
        int from = offset(hours);
        int to = from + hours.count();
        if (!wide.isEmpty() || from == to) {
            return IntStream.range(from, to)
                    .mapToObj(this::figure)
                    .max(BigDecimal::compareTo)
                    .orElseThrow();
        }
        long highest = units[from];
        for (int i = from; i < to; i++) {
            if (units[i] > highest) {
                highest = units[i];
            }
        }
        return BigDecimal.valueOf(highest, scale);
    }

    /** The highest figure in the hours for which {@code marks} has a one; zero if it has none. */
    public BigDecimal highest(HourlySeries marks, Hours hours) {
        int mine = offset(hours);
        int theirs = marks.offset(hours);
        IntStream indexes = IntStream.range(0, hours.count())
                .filter(i -> marks.units[theirs + i] != 0)
                .map(i -> mine + i);
        return wide.isEmpty()
                ? BigDecimal.valueOf(indexes.mapToLong(i -> units[i]).max().orElse(0), scale)
                : indexes.mapToObj(wide::get).max(BigDecimal::compareTo).orElse(BigDecimal.ZERO);
    }

    /** The decimal places of {@link Totals}. */
    public int scale() {
        return scale;
    }

    /** The sum and the weighted sum in one pass. Null if an hour is missing or below zero, or a {@code long} could overflow. */
    public @Nullable Totals weigh(HourlySeries weights, Hours hours) {
        if (!wide.isEmpty() || !weights.wide.isEmpty() || !covers(hours)) {
            return null;
        }
        long[] mine = units;
        long[] theirs = weights.units;
        int from = hours.first() - span.first();
        int shift = weights.offset(hours) - from;
        long sum = 0;
        long weighted = 0;
        long any = 0;
        for (int i = from, to = from + hours.count(); i < to; i++) {
            long unit = mine[i];
            sum += unit;
            weighted += unit * theirs[i + shift];
            any |= unit;
        }
        return bitsOf(any) + weights.bits() + bitsOf(hours.count()) < Long.SIZE ? new Totals(sum, 0, weighted) : null;
    }

    /** The sum and the highest of some of the hours, which count from the first. Null as for {@link #weigh}. */
    public @Nullable Totals pick(int[] some, Hours hours) {
        if (!wide.isEmpty() || !covers(hours)) {
            return null;
        }
        long[] mine = units;
        int from = hours.first() - span.first();
        long sum = 0;
        long highest = 0;
        long any = 0;
        for (int hour : some) {
            long unit = mine[from + hour];
            sum += unit;
            any |= unit;
            if (unit > highest) {
                highest = unit;
            }
        }
        return bitsOf(any) + bitsOf(some.length) < Long.SIZE ? new Totals(sum, highest, 0) : null;
    }

    /** No figure is larger than two to this power. */
    private int bits() {
        int known = bits;
        if (known == 0) {
            long any = 1;
            for (long unit : units) {
                any |= Math.abs(unit);
            }
            known = wide.isEmpty() ? bitsOf(any) : Long.SIZE;
            bits = known;
        }
        return known;
    }

    private BigDecimal figure(int index) {
        return wide.isEmpty() ? BigDecimal.valueOf(units[index], scale) : wide.get(index);
    }

    /** Callers name what is missing with {@link #require}; this is the guard that no gap is ever read as zero. */
    private int offset(Hours hours) {
        if (!covers(hours)) {
            throw new IllegalArgumentException("No figure for " + Hours.words(gaps(hours)));
        }
        return hours.first() - span.first();
    }

    private static int bitsOf(long size) {
        return Long.SIZE - Long.numberOfLeadingZeros(size);
    }
}
