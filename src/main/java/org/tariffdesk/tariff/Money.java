package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Dollars, rounded to the cent. Ties round away from zero, here and in every other rounding. */
public record Money(BigDecimal dollars) implements Comparable<Money> {
    public static final RoundingMode ROUNDING = RoundingMode.HALF_UP;
    public static final Money ZERO = new Money(BigDecimal.ZERO);

    public Money {
        dollars = dollars.setScale(2, ROUNDING);
    }

    public static Money of(BigDecimal dollars) {
        return new Money(dollars);
    }

    public static Money parse(String dollars) {
        return new Money(new BigDecimal(dollars));
    }

    public static Money ofCents(long cents) {
        return new Money(BigDecimal.valueOf(cents, 2));
    }

    public long cents() {
        return dollars.movePointRight(2).longValueExact();
    }

    public Money plus(Money other) {
        return new Money(dollars.add(other.dollars));
    }

    public Money minus(Money other) {
        return new Money(dollars.subtract(other.dollars));
    }

    public Money percent(BigDecimal percent) {
        return new Money(dollars.multiply(percent).movePointLeft(2));
    }

    @Override
    public int compareTo(Money other) {
        return dollars.compareTo(other.dollars);
    }

    @Override
    public String toString() {
        return Words.dollars(dollars);
    }
}
