package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.tariffdesk.tariff.Money;

/** One bill as bare figures, for bulk work. Its lines are those of {@link Plan#prices}, in that order. */
public final class Itemized {
    /** Quantities are whole millionths of their unit. */
    public static final int PLACES = 6;

    final long[] cents;
    final long[] quantities;
    long kwh;
    Money creditLeft = Money.ZERO;

    Itemized(int lines) {
        cents = new long[lines];
        quantities = new long[lines];
    }

    public long cents(int line) {
        return cents[line];
    }

    public long quantity(int line) {
        return quantities[line];
    }

    /** All of the account's energy, whoever supplied it. */
    public long kwh() {
        return kwh;
    }

    public long totalCents() {
        long total = 0;
        for (long line : cents) {
            total = Math.addExact(total, line);
        }
        return total;
    }

    /** What the next bill opens with. */
    public Money creditLeft() {
        return creditLeft;
    }

    static long millionths(BigDecimal quantity) {
        return quantity.movePointRight(PLACES).setScale(0, Money.ROUNDING).longValueExact();
    }
}
