package org.tariffdesk.urdb;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Prices by period and tier, with the hours of each period.
 *
 * @param periods each one's blocks, by its number; only those that some hour is in
 * @param months from January
 * @param daily whether a price of demand is for each day
 */
public record Structure(String field, SortedMap<Integer, List<Block>> periods, List<Week> months, boolean daily) {

    /** The period of each of the 24 hours. */
    public record Week(List<Integer> weekday, List<Integer> weekend) {
        static Week allIn(int period) {
            List<Integer> day = Collections.nCopies(24, period);
            return new Week(day, day);
        }
    }

    /** A limit in kWh or kW, and one in kWh for each kW of the peak. Null is no limit. */
    public record Limit(
            @Nullable BigDecimal plain, @Nullable BigDecimal perKw) {
        static final Limit NONE = new Limit(null, null);
    }

    /**
     * A tier, which starts at the greater of the limits {@code above} and ends at the lesser of those {@code upTo}.
     *
     * @param daily whether the limits are for each day
     */
    public record Block(int tier, BigDecimal price, BigDecimal sell, Limit above, Limit upTo, boolean daily) {
        public Block unlimited() {
            return new Block(tier, price, sell, Limit.NONE, Limit.NONE, false);
        }
    }
}
