package org.tariffdesk.ratemaking;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Checks on a request that its fields' types cannot make. Each error names the field. */
public final class Require {
    private static final int LONGEST_NAME = 80;

    private Require() {}

    public static void that(boolean holds, String field, String problem) {
        if (!holds) {
            throw TariffException.invalid(field, problem);
        }
    }

    public static Figure positive(Figure figure, String field) {
        that(figure.signum() > 0, field, "This must be above zero.");
        return figure;
    }

    public static Figure lossFactor(Figure factor, String field) {
        that(factor.compareTo(Figure.ONE) < 0, field, "This must be below 1. A 6% loss is written 0.06.");
        return factor;
    }

    public static void size(List<?> items, int size, String field) {
        that(items.size() == size, field, "Give " + Words.count(size, "figure") + ", not " + items.size() + ".");
    }

    public static void some(List<?> items, int most, String field) {
        that(!items.isEmpty(), field, "Give at least one.");
        atMost(items, most, field);
    }

    public static void atMost(List<?> items, int most, String field) {
        that(items.size() <= most, field, "Give at most " + Words.number(most) + ".");
    }

    public static String name(String name, String field) {
        that(
                !name.isBlank() && name.length() <= LONGEST_NAME,
                field,
                "Give a name of up to " + LONGEST_NAME + " characters.");
        return name;
    }

    public static <T> void distinct(List<T> items, Function<T, ?> key, String field, String part) {
        Set<Object> seen = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            that(seen.add(key.apply(items.get(i))), item(field, i, part), "This repeats an earlier one.");
        }
    }

    /** The path of a list item's field: {@code groups[2].mwh}. */
    public static String item(String list, int index, String field) {
        return list + "[" + index + "]." + field;
    }
}
