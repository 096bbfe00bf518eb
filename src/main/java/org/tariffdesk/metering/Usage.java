package org.tariffdesk.metering;

import java.math.BigDecimal;

/** What a meter gave for a bill: the period's total alone, or each hour. */
public sealed interface Usage {
    record Total(BigDecimal kwh) implements Usage {}

    /** The series may run beyond the billing period, so one year's can serve twelve bills. */
    record Hourly(HourlySeries kwh, Peaks demand) implements Usage {
        public Hourly(HourlySeries kwh) {
            this(kwh, Peaks.hourly(kwh));
        }
    }
}
