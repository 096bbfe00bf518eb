package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.tariffdesk.tariff.Words;

/** The part of a load's energy that a price applies to. */
sealed interface Slice {
    Slice ALL = new All();

    BigDecimal kwh(Load load);

    String words();

    record All() implements Slice {
        @Override
        public BigDecimal kwh(Load load) {
            return load.kwh();
        }

        @Override
        public String words() {
            return "";
        }
    }

    /** Up to the block's size if {@code first}, or else beyond it. */
    record Block(BigDecimal size, boolean first) implements Slice {
        @Override
        public BigDecimal kwh(Load load) {
            BigDecimal within = load.kwh().min(size);
            return first ? within : load.kwh().subtract(within);
        }

        @Override
        public String words() {
            return (first ? "first " : "over ") + Words.number(size) + " kWh";
        }
    }

    /** In the peak hours if {@code on}, or else in the others. */
    record Peak(HourShapes.Shaped hours, boolean on) implements Slice {
        @Override
        public BigDecimal kwh(Load load) {
            BigDecimal peak = load.toQuantity(load.shape().dot(hours.series(), load.hours()));
            return on ? peak : load.kwh().subtract(peak);
        }

        @Override
        public String words() {
            return on ? "peak hours" : "off-peak hours";
        }
    }
}
