package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact factor that turns a whole number of small units into cents. It throws where a {@code long} will not do. */
record Ratio(long times, long over) {
    /** {@code dollars} for each unit of a quantity that has {@code scale} decimal places, for a share of a month. */
    static Ratio of(BigDecimal dollars, int scale, Charge.Share share) {
        BigDecimal cents = dollars.multiply(BigDecimal.valueOf(share.days()))
                .movePointRight(2)
                .movePointLeft(scale);
        BigInteger times = cents.unscaledValue();
        BigInteger over = BigInteger.TEN.pow(cents.scale()).multiply(BigInteger.valueOf(share.of()));
        BigInteger common = times.gcd(over);
        return new Ratio(
                times.divide(common).longValueExact(), over.divide(common).longValueExact());
    }

    /** Rounded once, with ties away from zero. */
    long cents(long units) {
        long product = units * times;
        if (Math.multiplyHigh(units, times) == product >> (Long.SIZE - 1)) {
            return rounded(product);
        }
        // The remainder has the sign of the whole, so it rounds the same way.
        return Math.addExact(Math.multiplyExact(units / over, times), rounded(Math.multiplyExact(units % over, times)));
    }

    private long rounded(long product) {
        return Math.addExact(product, product < 0 ? -(over / 2) : over / 2) / over;
    }
}
