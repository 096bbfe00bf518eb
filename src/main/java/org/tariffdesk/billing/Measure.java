package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.Words;

/**
 * Which part of the energy or demand a charge is on. A row's cells each narrow it, and a blank cell leaves it whole.
 *
 * @param periods empty for all hours
 * @param abovePerKw in kWh for each kW of the bill's peak; a block starts at the greater of its two starts
 * @param upToPerKw a block ends at the lesser of its two ends
 * @param daily whether the limits are for each day
 * @param allHours whether the block is cut from all the bill's energy, of which the periods then have their share
 * @param ratchetPeriods how many earlier billing periods the ratchet looks back over
 * @param ratchetMonths the billing months whose peaks it counts; empty for all
 */
public record Measure(
        List<PeriodName> periods,
        @Nullable BigDecimal above,
        @Nullable BigDecimal upTo,
        @Nullable BigDecimal abovePerKw,
        @Nullable BigDecimal upToPerKw,
        boolean daily,
        boolean allHours,
        @Nullable BigDecimal ratchetPercent,
        @Nullable Integer ratchetPeriods,
        List<Holidays.MonthOfYear> ratchetMonths) {
    public static final Measure WHOLE = builder().build();

    public static Builder builder() {
        return new Builder();
    }

    boolean hasBlock() {
        return above != null || upTo != null || byDemand();
    }

    boolean byDemand() {
        return abovePerKw != null || upToPerKw != null;
    }

    /** With its limits in kWh for one bill, which has that share of a month. */
    Measure forBill(int days, Charge.Share month) {
        Charge.Share share = daily ? new Charge.Share(days, 1) : month;
        return new Measure(
                periods,
                share.limit(above),
                share.limit(upTo),
                share.limit(abovePerKw),
                share.limit(upToPerKw),
                false,
                allHours,
                ratchetPercent,
                ratchetPeriods,
                ratchetMonths);
    }

    /** With plain limits only, for a bill with that peak. */
    Measure atPeak(BigDecimal kw) {
        return builder()
                .above(
                        abovePerKw == null
                                ? above
                                : abovePerKw.multiply(kw).max(requireNonNullElse(above, BigDecimal.ZERO)))
                .upTo(
                        upToPerKw == null
                                ? upTo
                                : upTo == null
                                        ? upToPerKw.multiply(kw)
                                        : upToPerKw.multiply(kw).min(upTo))
                .build();
    }

    /** The part of a quantity that falls between the plain limits. */
    BigDecimal inBlock(BigDecimal quantity) {
        BigDecimal top = upTo == null ? quantity : quantity.min(upTo);
        return above == null ? top : top.subtract(above).max(BigDecimal.ZERO);
    }

    /** "first 800 kWh", "800 to 2,000 kWh" or "over 200 kWh per kW"; empty with no block. */
    String blockWords(String unit) {
        return Stream.of(words(above, upTo, unit), words(abovePerKw, upToPerKw, unit + " per kW"))
                .filter(part -> !part.isEmpty())
                .collect(joining(" and "));
    }

    private static String words(@Nullable BigDecimal above, @Nullable BigDecimal upTo, String unit) {
        if (upTo == null) {
            return above == null ? "" : "over " + Words.number(above) + " " + unit;
        }
        return (above == null || above.signum() == 0 ? "first " : Words.number(above) + " to ") + Words.number(upTo)
                + " " + unit;
    }

    /** Each optional column of a row of charges calls one method. */
    public static final class Builder {
        private List<PeriodName> periods = List.of();
        private @Nullable BigDecimal above;
        private @Nullable BigDecimal upTo;
        private @Nullable BigDecimal abovePerKw;
        private @Nullable BigDecimal upToPerKw;
        private boolean daily;
        private boolean allHours;
        private @Nullable BigDecimal ratchetPercent;
        private @Nullable Integer ratchetPeriods;
        private List<Holidays.MonthOfYear> ratchetMonths = List.of();

        private Builder() {}

        public Builder periods(List<PeriodName> some) {
            periods = some;
            return this;
        }

        public Builder above(@Nullable BigDecimal limit) {
            above = limit;
            return this;
        }

        public Builder upTo(@Nullable BigDecimal limit) {
            upTo = limit;
            return this;
        }

        public Builder abovePerKw(@Nullable BigDecimal limit) {
            abovePerKw = limit;
            return this;
        }

        public Builder upToPerKw(@Nullable BigDecimal limit) {
            upToPerKw = limit;
            return this;
        }

        public Builder daily(boolean yes) {
            daily = yes;
            return this;
        }

        public Builder allHours(boolean yes) {
            allHours = yes;
            return this;
        }

        public Builder ratchetPercent(@Nullable BigDecimal percent) {
            ratchetPercent = percent;
            return this;
        }

        public Builder ratchetPeriods(@Nullable Integer count) {
            ratchetPeriods = count;
            return this;
        }

        public Builder ratchetMonths(List<Holidays.MonthOfYear> months) {
            ratchetMonths = months;
            return this;
        }

        public Measure build() {
            return new Measure(
                    periods,
                    above,
                    upTo,
                    abovePerKw,
                    upToPerKw,
                    daily,
                    allHours,
                    ratchetPercent,
                    ratchetPeriods,
                    ratchetMonths);
        }
    }
}
