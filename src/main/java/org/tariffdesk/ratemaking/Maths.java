package org.tariffdesk.ratemaking;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;

/** Decimal arithmetic that rounds nothing that matters on the way, and the units that formulas convert between. */
public final class Maths {
    /** Fewer digits than a quotient keeps, so that a tie reached through thirds is still a tie. */
    private static final MathContext SETTLED = new MathContext(28);

    private Maths() {}

    public static BigDecimal over(BigDecimal dividend, BigDecimal divisor) {
        return dividend.divide(divisor, MathContext.DECIMAL128);
    }

    public static BigDecimal over(BigDecimal dividend, long divisor) {
        return over(dividend, BigDecimal.valueOf(divisor));
    }

    public static BigDecimal times(BigDecimal figure, long count) {
        return figure.multiply(BigDecimal.valueOf(count));
    }

    public static BigDecimal round(BigDecimal value, int places) {
        return round(value, places, Money.ROUNDING);
    }

    public static BigDecimal round(BigDecimal value, int places, RoundingMode mode) {
        return value.round(SETTLED).setScale(places, mode);
    }

    public static <T> BigDecimal sum(Collection<T> items, Function<T, BigDecimal> figure) {
        return items.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public static <T> BigDecimal mean(Collection<T> items, Function<T, BigDecimal> figure) {
        return over(sum(items, figure), items.size());
    }

    public static <T> BigDecimal weighted(
            Collection<T> items, Function<T, BigDecimal> figure, Function<T, BigDecimal> weight) {
        return over(sum(items, item -> figure.apply(item).multiply(weight.apply(item))), sum(items, weight));
    }

    public static BigDecimal percentOf(BigDecimal percent, BigDecimal whole) {
        return whole.multiply(percent).movePointLeft(2);
    }

    /** {@code part} as a percentage of {@code whole}. */
    public static BigDecimal percent(BigDecimal part, BigDecimal whole) {
        return over(part.movePointRight(2), whole);
    }

    public static BigDecimal centsPerKwh(BigDecimal dollarsPerMwh) {
        return dollarsPerMwh.movePointLeft(1);
    }

    public static BigDecimal centsPerKwh(BigDecimal dollars, BigDecimal kwh) {
        return over(dollars.movePointRight(2), kwh);
    }

    public static BigDecimal dollars(BigDecimal centsPerKwh, BigDecimal kwh) {
        return centsPerKwh.multiply(kwh).movePointLeft(2);
    }

    public static BigDecimal kwh(BigDecimal mwh) {
        return mwh.movePointRight(3);
    }

    /** For an amount whose absence means that there is none. */
    public static BigDecimal orZero(@Nullable BigDecimal amount) {
        return amount == null ? BigDecimal.ZERO : amount;
    }
}
