package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.Usage;

/**
 * A plan's arithmetic in {@code long}s, for bulk work on one supply. It is exact. Wherever it cannot be, or a charge is
 * of a rarer kind, it gives no answer and the charges do their own arithmetic.
 */
final class ScaledPlan {
    /** The decimal places of kWh that it can work in. */
    static final int COARSEST = Load.KWH_PLACES;

    static final int FINEST = 6;

    private static final long[] TENS =
            LongStream.iterate(1, ten -> ten * 10).limit(19).toArray();
    private static final HourlySeries.Totals[] NO_HOURS = {};

    /** One account's figures for the period. Totals must be multiplied by {@code up} to be at the plan's scale. */
    @SuppressWarnings("ArrayRecordComponent") // It lives for one call, and is never compared.
    private record Reading(Metered metered, long kwh, long weighted, HourlySeries.Totals[] groups, long up) {}

    private interface Figure {
        long of(Reading reading, long[] earlier);
    }

    /** A charge's quantity, to so many decimal places. Its amount is that times {@code ratio}, or else its own {@code cents}. */
    private record Step(
            Figure quantity,
            int places,
            @Nullable Ratio ratio,
            @Nullable Figure cents) {
        Step(Figure quantity, int places, Charge.Rated rated) {
            this(quantity, places, Ratio.of(rated.each().dollars(), places, rated.share()), null);
        }
    }

    /** Thrown as the plan is built. */
    private static final class Unsuited extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsuited() {
            super(null, null, false, false);
        }
    }

    private final Hours hours;
    private final int scale;
    private final List<Charge> charges;
    private final @Nullable HourClasses classes;
    private final @Nullable HourlySeries prices;
    private final Step[] steps;

    private ScaledPlan(Hours hours, List<Charge> charges, int scale) {
        this.hours = hours;
        this.scale = scale;
        this.charges = charges;
        List<Quantity> quantities = charges.stream()
                .flatMap(charge -> charge instanceof Charge.Rated rated ? Stream.of(rated.quantity()) : Stream.empty())
                .toList();
        List<Quantity.Window> windows = quantities.stream()
                .flatMap(quantity -> Stream.ofNullable(window(quantity)))
                .distinct()
                .toList();
        classes = windows.isEmpty() && quantities.stream().noneMatch(Quantity.Demand.class::isInstance)
                ? null
                : HourClasses.of(hours, windows);
        prices = charges.stream()
                .flatMap(charge -> charge instanceof Charge.AtMarket market
                        ? Stream.of(market.losses().prices())
                        : Stream.empty())
                .findFirst()
                .orElse(null);
        steps = IntStream.range(0, charges.size()).mapToObj(this::step).toArray(Step[]::new);
    }

    static Optional<ScaledPlan> of(Hours hours, List<Charge> charges, int scale) {
        try {
            return Optional.of(new ScaledPlan(hours, charges, scale));
        } catch (Unsuited | ArithmeticException e) {
            return Optional.empty();
        }
    }

    static int scale(Usage usage) {
        return Math.max(
                COARSEST,
                usage instanceof Usage.Hourly hourly
                        ? hourly.kwh().scale()
                        : ((Usage.Total) usage).kwh().scale());
    }

    List<Charge> charges() {
        return charges;
    }

    /** Null if this account's figures need the charges' own arithmetic. */
    @Nullable
    Itemized itemize(Metered metered) {
        try {
            Reading reading = read(metered);
            if (reading == null) {
                return null;
            }
            Itemized items = new Itemized(steps.length + 1);
            items.kwh = Math.multiplyExact(reading.kwh(), TENS[Itemized.PLACES - scale]);
            for (int i = 0; i < steps.length; i++) {
                Step step = steps[i];
                long units = step.quantity().of(reading, items.cents);
                items.cents[i] = step.ratio() != null
                        ? step.ratio().cents(units)
                        : requireNonNull(step.cents()).of(reading, items.cents);
                items.quantities[i] = Math.multiplyExact(units, TENS[Itemized.PLACES - step.places()]);
            }
            return items;
        } catch (ArithmeticException tooLarge) {
            return null;
        }
    }

    private @Nullable Reading read(Metered metered) {
        if (!(metered.usage() instanceof Usage.Hourly hourly)) {
            return classes != null || prices != null
                    ? null
                    : new Reading(metered, units(((Usage.Total) metered.usage()).kwh(), scale), 0, NO_HOURS, 1);
        }
        HourlySeries series = hourly.kwh();
        if (classes != null && !hourly.demand().kw().equals(series)) {
            // A meter's own peaks may be above its hours' kWh, which are all that the groups hold.
            return null;
        }
        long up = TENS[scale - series.scale()];
        HourlySeries.Totals[] groups = classes == null ? NO_HOURS : classes.read(series, hours);
        if (groups == null) {
            return null;
        } else if (prices != null) {
            HourlySeries.Totals all = series.weigh(prices, hours);
            return all == null
                    ? null
                    : new Reading(
                            metered,
                            Math.multiplyExact(all.sum(), up),
                            Math.multiplyExact(all.weighted(), up),
                            groups,
                            up);
        } else if (classes == null) {
            return series.covers(hours) ? new Reading(metered, units(series.sum(hours), scale), 0, groups, up) : null;
        }
        long kwh = 0;
        for (HourlySeries.Totals group : groups) {
            kwh = Math.addExact(kwh, group.sum());
        }
        return new Reading(metered, Math.multiplyExact(kwh, up), 0, groups, up);
    }

    private Step step(int index) {
        Charge charge = charges.get(index);
        if (charge instanceof Charge.AtMarket market) {
            return atMarket(market);
        } else if (charge instanceof Charge.TopUp topUp) {
            int[] lines = lines(topUp.lines(), index);
            long least = topUp.least().cents();
            return new Step(
                    (reading, earlier) -> 1,
                    0,
                    null,
                    (reading, earlier) -> Math.max(0, Math.subtractExact(least, sum(earlier, lines))));
        } else if (!(charge instanceof Charge.Rated rated)) {
            throw new Unsuited();
        } else if (rated.quantity() instanceof Quantity.Count count) {
            return new Step((reading, earlier) -> count.count(), 0, rated);
        } else if (rated.quantity() instanceof Quantity.Lines named) {
            int[] lines = lines(named, index);
            return new Step((reading, earlier) -> sum(earlier, lines), 2, rated);
        } else if (rated.quantity() instanceof Quantity.Contribution plc) {
            return new Step(
                    (reading, earlier) -> units(Load.plcKw(reading.metered(), plc.season()), COARSEST),
                    COARSEST,
                    rated);
        } else if (rated.quantity() instanceof Quantity.Demand demand) {
            return new Step(demand(demand), scale, rated);
        } else {
            return new Step(energy((Quantity.Energy) rated.quantity()), scale, rated);
        }
    }

    private Figure energy(Quantity.Energy energy) {
        LongUnaryOperator block = block(energy.measure());
        if (energy.exported()) {
            return (reading, earlier) -> 0;
        } else if (energy.window() == null) {
            return (reading, earlier) -> block.applyAsLong(reading.kwh());
        }
        int[] groups = requireNonNull(classes).groups(energy.window());
        return (reading, earlier) -> {
            long kwh = 0;
            for (int group : groups) {
                kwh += reading.groups()[group].sum();
            }
            return block.applyAsLong(kwh * reading.up());
        };
    }

    private Figure demand(Quantity.Demand demand) {
        LongUnaryOperator block = block(demand.measure());
        int[] groups = requireNonNull(classes).groups(demand.window());
        return (reading, earlier) -> {
            if (demand.orContribution() && reading.metered().plcKw() != null) {
                return block.applyAsLong(units(Load.plcKw(reading.metered(), null), scale));
            }
            long kw = 0;
            for (int group : groups) {
                kw = Math.max(kw, reading.groups()[group].highest());
            }
            return block.applyAsLong(Math.multiplyExact(kw, reading.up()));
        };
    }

    private Step atMarket(Charge.AtMarket market) {
        HourlySeries own = market.losses().prices();
        if (market.losses().hourly() != null || !own.equals(prices)) {
            throw new Unsuited();
        }
        int places = Math.max(own.scale(), market.added().stripTrailingZeros().scale());
        long up = units(BigDecimal.ONE, places - own.scale());
        long added = units(market.added(), places);
        Ratio ratio = Ratio.of(market.losses().flat().movePointLeft(3), scale + places, Charge.Share.WHOLE);
        return new Step(
                (reading, earlier) -> reading.kwh(),
                scale,
                null,
                (reading, earlier) -> ratio.cents(Math.addExact(
                        Math.multiplyExact(reading.weighted(), up), Math.multiplyExact(reading.kwh(), added))));
    }

    private LongUnaryOperator block(Measure measure) {
        if (measure.byDemand() || measure.allHours() || measure.ratchetPercent() != null) {
            throw new Unsuited();
        } else if (!measure.hasBlock()) {
            return LongUnaryOperator.identity();
        }
        long above = measure.above() == null ? 0 : units(measure.above(), scale);
        long upTo = measure.upTo() == null ? Long.MAX_VALUE : units(measure.upTo(), scale);
        return measure.above() == null
                ? units -> Math.min(units, upTo)
                : units -> Math.max(0, Math.subtractExact(Math.min(units, upTo), above));
    }

    private int[] lines(Quantity.Lines named, int before) {
        return IntStream.range(0, before)
                .filter(i -> named.codes().isEmpty()
                        || named.codes().contains(charges.get(i).rule().code()))
                .toArray();
    }

    private static Quantity.@Nullable Window window(Quantity quantity) {
        return quantity instanceof Quantity.Energy energy
                ? energy.window()
                : quantity instanceof Quantity.Demand demand ? demand.window() : null;
    }

    private static long sum(long[] cents, int[] lines) {
        long sum = 0;
        for (int line : lines) {
            sum = Math.addExact(sum, cents[line]);
        }
        return sum;
    }

    private static long units(BigDecimal figure, int scale) {
        return figure.movePointRight(scale).longValueExact();
    }
}
