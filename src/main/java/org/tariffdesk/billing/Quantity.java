package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** What a price is multiplied by. */
sealed interface Quantity {
    BigDecimal of(Load load);

    String unit();

    /** Follows the line's name, and may be empty. */
    default String detail() {
        return "";
    }

    /** The line's arithmetic, given the quantity and the price in words. */
    default String times(Load load, BigDecimal quantity, String price) {
        return Words.number(quantity) + " " + unit() + " × " + price;
    }

    default List<Reason> reasons() {
        return List.of();
    }

    /** Some of a period's hours: those that {@code marks} has a one for or, if not {@code inside}, the others. */
    record Window(HourShapes.Shaped marks, boolean inside, String words) {
        boolean isEmpty() {
            return inside && marks.days() != null && marks.days().days() == 0;
        }

        /** Whole months need no profile: they have their share of a total by days. */
        BigDecimal kwh(Load load) {
            BigDecimal marked = load.isTotal() && marks.days() != null
                    ? requireNonNull(marks.days().limit(load.kwh()))
                    : load.toQuantity(load.shape().dot(marks.series(), load.hours()));
            return inside ? marked : load.kwh().subtract(marked);
        }
    }

    /** Energy delivered, or sent back, in some hours and one block. */
    record Energy(@Nullable Window window, Measure measure, boolean exported) implements Quantity {
        @Override
        public BigDecimal of(Load delivered) {
            Load load = exported ? delivered.exported() : delivered;
            if (load == null) {
                return BigDecimal.ZERO;
            }
            Measure block = measure.byDemand() ? measure.atPeak(Demand.highest(delivered, null)) : measure;
            if (window == null) {
                return block.inBlock(load.kwh());
            }
            BigDecimal own = window.kwh(load);
            if (!measure.allHours()) {
                return block.inBlock(own);
            }
            BigDecimal tier = block.inBlock(load.kwh());
            return tier.compareTo(load.kwh()) == 0
                    ? own
                    : tier.multiply(own).divide(load.kwh(), Load.KWH_PLACES, Money.ROUNDING);
        }

        @Override
        public String unit() {
            return "kWh";
        }

        @Override
        public String times(Load load, BigDecimal quantity, String price) {
            List<String> how = new ArrayList<>();
            Load own = exported ? load.exported() : load;
            Charge.Share days = window == null ? null : window.marks().days();
            if (own != null && own.isTotal() && days != null && days.days() % days.of() != 0) {
                how.add("the total is shared by days");
            }
            if (measure.byDemand()) {
                how.add("the highest " + load.peaks().interval() + " is " + Words.number(Demand.highest(load, null))
                        + " kW");
            }
            return Words.number(quantity) + " kWh" + (how.isEmpty() ? "" : " (" + String.join("; ", how) + ")") + " × "
                    + price;
        }

        @Override
        public String detail() {
            return Quantity.detail(window, measure, unit());
        }

        @Override
        public List<Reason> reasons() {
            return window == null ? List.of() : window.marks().reasons();
        }
    }

    /**
     * The highest interval, of 15 minutes or more, in some hours and one block.
     *
     * @param orContribution whether the peak load contribution stands in for it, where that is given
     * @param earlierPeak the highest earlier peak that the ratchet counts, among the hours of the same periods
     */
    record Demand(
            @Nullable Window window, Measure measure, boolean orContribution, Function<Carried, BigDecimal> earlierPeak)
            implements Quantity {

        static BigDecimal highest(Load load, @Nullable Window window) {
            return load.toQuantity(
                    window == null
                            ? load.peaks().kw().highest(load.hours())
                            : load.peaks().kw().highest(window.marks().series(), load.hours()));
        }

        @Override
        public BigDecimal of(Load load) {
            return measure.inBlock(metered(load).max(floor(load)));
        }

        @Override
        public String unit() {
            return "kW";
        }

        @Override
        public String detail() {
            return Quantity.detail(window, measure, unit());
        }

        @Override
        public String times(Load load, BigDecimal quantity, String price) {
            String how = orContribution && load.hasPlc()
                    ? "peak load contribution"
                    : "the highest " + load.peaks().interval();
            if (floor(load).compareTo(metered(load)) > 0) {
                how = Words.of(measure.ratchetPercent()) + "% of an earlier peak of " + Words.number(earlier(load))
                        + " kW, which is more than this period's " + Words.number(metered(load)) + " kW in " + how;
            } else if (measure.hasBlock()) {
                how = "of " + how + "'s " + Words.number(metered(load)) + " kW";
            }
            return Words.number(quantity) + " kW (" + how + ") × " + price;
        }

        @Override
        public List<Reason> reasons() {
            return window == null ? List.of() : window.marks().reasons();
        }

        private BigDecimal metered(Load load) {
            return orContribution && load.hasPlc() ? load.plcKw(null) : highest(load, window);
        }

        private BigDecimal floor(Load load) {
            return measure.ratchetPercent() == null
                    ? BigDecimal.ZERO
                    : earlier(load).multiply(measure.ratchetPercent()).movePointLeft(2);
        }

        private BigDecimal earlier(Load load) {
            return earlierPeak.apply(load.metered().carried());
        }
    }

    /** The peak load contribution, for a season or for the year. */
    record Contribution(@Nullable PlanningSeason season) implements Quantity {
        @Override
        public BigDecimal of(Load load) {
            return load.plcKw(season);
        }

        @Override
        public String unit() {
            return "kW";
        }

        @Override
        public String detail() {
            return season == null ? "" : Words.uncapitalized(season.label());
        }
    }

    /** So many bills or days. */
    record Count(int count, String noun) implements Quantity {
        @Override
        public BigDecimal of(Load load) {
            return BigDecimal.valueOf(count);
        }

        @Override
        public String unit() {
            return noun + (count == 1 ? "" : "s");
        }
    }

    /** The rounded amounts of earlier lines. */
    record Lines(List<LineName> codes) implements Quantity {
        @Override
        public BigDecimal of(Load load) {
            return load.charged(codes).dollars();
        }

        @Override
        public String unit() {
            return "$";
        }

        @Override
        public String times(Load load, BigDecimal quantity, String price) {
            return price + " of " + Words.dollars(quantity) + " (" + names() + ")";
        }

        /** Whether the arithmetic that {@link #times} wrote counts this line. */
        static boolean areNamed(LineName line, String arithmetic) {
            String name = Pattern.quote(Words.uncapitalized(line.words()));
            return arithmetic.endsWith("(" + new Lines(List.of()).names() + ")")
                    || Pattern.compile("(\\(|, | and )" + name + "(\\)$|, | and )")
                            .matcher(arithmetic)
                            .find();
        }

        String names() {
            return codes.isEmpty()
                    ? "the lines above"
                    : Words.and(Terms.words(codes).stream()
                            .map(Words::uncapitalized)
                            .toList());
        }
    }

    private static String detail(@Nullable Window window, Measure measure, String unit) {
        return Stream.of(window == null ? "" : window.words(), measure.blockWords(unit))
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }
}
