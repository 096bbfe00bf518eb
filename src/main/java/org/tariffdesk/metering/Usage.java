package org.tariffdesk.metering;

import org.jspecify.annotations.Nullable;
import java.math.BigDecimal;

/** What a meter gave for a bill: the period's total alone, or each hour. */
public sealed interface Usage {
    record Total(BigDecimal kwh) implements Usage {}

    /**
     * The series may run beyond the billing period, so one year's can serve twelve bills.
     *
     * @param peaks null where an hour's demand is its kWh
     */
    record Hourly(HourlySeries kwh, @Nullable Peaks peaks) implements Usage {
        public Hourly(HourlySeries kwh) {
            this(kwh, null);
        }
    }
}
