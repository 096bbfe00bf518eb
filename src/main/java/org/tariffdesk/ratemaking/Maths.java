package org.tariffdesk.ratemaking;

import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Figure;

/** Sums and averages of figures, and the units that formulas convert between. */
public final class Maths {
    private Maths() {}

    public static <T> Figure sum(Collection<T> items, Function<T, Figure> figure) {
        return Figure.sum(items.stream().map(figure).toList());
    }

    public static <T> Figure mean(Collection<T> items, Function<T, Figure> figure) {
        return Figure.mean(items.stream().map(figure).toList());
    }

    public static <T> Figure weighted(Collection<T> items, Function<T, Figure> figure, Function<T, Figure> weight) {
        return sum(items, item -> figure.apply(item).multiply(weight.apply(item)))
                .over(sum(items, weight));
    }

    public static Figure percentOf(Figure percent, Figure whole) {
        return whole.multiply(percent).movePointLeft(2);
    }

    /** {@code part} as a percentage of {@code whole}. */
    public static Figure percent(Figure part, Figure whole) {
        return part.movePointRight(2).over(whole);
    }

    public static Figure centsPerKwh(Figure dollarsPerMwh) {
        return dollarsPerMwh.movePointLeft(1);
    }

    public static Figure centsPerKwh(Figure dollars, Figure kwh) {
        return dollars.movePointRight(2).over(kwh);
    }

    public static Figure dollars(Figure centsPerKwh, Figure kwh) {
        return centsPerKwh.multiply(kwh).movePointLeft(2);
    }

    public static Figure kwh(Figure mwh) {
        return mwh.movePointRight(3);
    }

    /** For an amount that does not apply where it is absent. One that may be filled in is {@link Figure#orZero}. */
    public static Figure orZero(@Nullable Figure amount) {
        return amount == null ? Figure.ZERO : amount;
    }
}
