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

    private interface Step {
        long cents(Reading reading, long[] earlier);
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

    /** Each charge's amount, in order; null if this account's figures need the charges' own arithmetic. */
    long @Nullable [] cents(Metered metered) {
        try {
            Reading reading = read(metered);
            if (reading == null) {
                return null;
            }
            long[] cents = new long[steps.length];
            for (int i = 0; i < cents.length; i++) {
                cents[i] = steps[i].cents(reading, cents);
            }
            return cents;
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
            return (reading, earlier) -> Math.max(0, Math.subtractExact(least, sum(earlier, lines)));
        } else if (!(charge instanceof Charge.Rated rated)) {
            throw new Unsuited();
        } else if (rated.quantity() instanceof Quantity.Count count) {
            long cents = ratio(rated, 0).cents(count.count());
            return (reading, earlier) -> cents;
        } else if (rated.quantity() instanceof Quantity.Lines named) {
            int[] lines = lines(named, index);
            Ratio ratio = ratio(rated, 2);
            return (reading, earlier) -> ratio.cents(sum(earlier, lines));
        } else if (rated.quantity() instanceof Quantity.Contribution plc) {
            Ratio ratio = ratio(rated, COARSEST);
            return (reading, earlier) -> ratio.cents(units(Load.plcKw(reading.metered(), plc.season()), COARSEST));
        } else if (rated.quantity() instanceof Quantity.Demand demand) {
            return demand(demand, ratio(rated, scale));
        } else {
            return energy((Quantity.Energy) rated.quantity(), ratio(rated, scale));
        }
    }

    private Step energy(Quantity.Energy energy, Ratio ratio) {
        LongUnaryOperator block = block(energy.measure());
        if (energy.exported()) {
            return (reading, earlier) -> 0;
        } else if (energy.window() == null) {
            return (reading, earlier) -> ratio.cents(block.applyAsLong(reading.kwh()));
        }
        int[] groups = requireNonNull(classes).groups(energy.window());
        return (reading, earlier) -> {
            long kwh = 0;
            for (int group : groups) {
                kwh += reading.groups()[group].sum();
            }
            return ratio.cents(block.applyAsLong(kwh * reading.up()));
        };
    }

    private Step demand(Quantity.Demand demand, Ratio ratio) {
        LongUnaryOperator block = block(demand.measure());
        int[] groups = requireNonNull(classes).groups(demand.window());
        return (reading, earlier) -> {
            if (demand.orContribution() && reading.metered().plcKw() != null) {
                return ratio.cents(block.applyAsLong(units(Load.plcKw(reading.metered(), null), scale)));
            }
            long kw = 0;
            for (int group : groups) {
                kw = Math.max(kw, reading.groups()[group].highest());
            }
            return ratio.cents(block.applyAsLong(Math.multiplyExact(kw, reading.up())));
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
        return (reading, earlier) -> ratio.cents(
                Math.addExact(Math.multiplyExact(reading.weighted(), up), Math.multiplyExact(reading.kwh(), added)));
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

    private static Ratio ratio(Charge.Rated rated, int scale) {
        return Ratio.of(rated.each().dollars(), scale, rated.share());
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
