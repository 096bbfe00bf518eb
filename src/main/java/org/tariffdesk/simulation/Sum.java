package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Money;

/** A running total of whole units that is as quick as a {@code long}, and cannot overflow. */
final class Sum {
    private long low;
    private BigInteger high = BigInteger.ZERO;

    void add(long units) {
        long sum = low + units;
        if (((low ^ sum) & (units ^ sum)) < 0) {
            high = high.add(BigInteger.valueOf(low));
            sum = units;
        }
        low = sum;
    }

    /** Of cents. */
    Money money() {
        return Money.of(new BigDecimal(high.add(BigInteger.valueOf(low)), 2));
    }

    /** Of millionths. */
    BigDecimal quantity() {
        return Decimals.plain(new BigDecimal(high.add(BigInteger.valueOf(low)), Itemized.PLACES));
    }
}
