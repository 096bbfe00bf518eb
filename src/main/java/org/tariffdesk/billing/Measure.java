package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.Words;

/**
 * Which part of the energy or demand a charge is on. A row's cells each narrow it, and a blank cell leaves it whole.
 *
 * @param periods empty for all hours
 * @param ratchetPeriods how many earlier billing periods the ratchet looks back over
 */
public record Measure(
        List<PeriodName> periods,
        @Nullable BigDecimal above,
        @Nullable BigDecimal upTo,
        @Nullable BigDecimal ratchetPercent,
        @Nullable Integer ratchetPeriods) {

    public static final Measure WHOLE = new Measure(List.of(), null, null, null, null);

    public Measure within(List<PeriodName> some) {
        return new Measure(some, above, upTo, ratchetPercent, ratchetPeriods);
    }

    public Measure startingAbove(@Nullable BigDecimal limit) {
        return new Measure(periods, limit, upTo, ratchetPercent, ratchetPeriods);
    }

    public Measure endingAt(@Nullable BigDecimal limit) {
        return new Measure(periods, above, limit, ratchetPercent, ratchetPeriods);
    }

    public Measure heldTo(@Nullable BigDecimal percent) {
        return new Measure(periods, above, upTo, percent, ratchetPeriods);
    }

    public Measure lookingBack(@Nullable Integer count) {
        return new Measure(periods, above, upTo, ratchetPercent, count);
    }

    boolean hasBlock() {
        return above != null || upTo != null;
    }

    /** The part of a quantity that falls in the block. */
    BigDecimal inBlock(BigDecimal quantity) {
        BigDecimal top = upTo == null ? quantity : quantity.min(upTo);
        return above == null ? top : top.subtract(above).max(BigDecimal.ZERO);
    }

    /** "first 800 kWh", "800 to 2,000 kWh" or "over 2,000 kWh"; empty with no block. */
    String blockWords(String unit) {
        if (upTo == null) {
            return above == null ? "" : "over " + Words.number(above) + " " + unit;
        }
        return (above == null || above.signum() == 0 ? "first " : Words.number(above) + " to ") + Words.number(upTo)
                + " " + unit;
    }
}
