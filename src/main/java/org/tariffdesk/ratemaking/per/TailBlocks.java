package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;

/** Finds the uniform first block that keeps a class's non-summer revenue once its tail blocks have moved. */
final class TailBlocks {
    private static final int SETTLED_PLACES = 12;

    /** Where a discounted tail block goes: to {@code least}, or to its ratio of the first block if that is more. */
    record Tail(Figure least, @Nullable Figure ratio) {
        Figure beside(Figure first) {
            return (ratio == null ? least : least.max(first.multiply(ratio))).min(first);
        }
    }

    private TailBlocks() {}

    /** Unrounded. No tail block passes the first, and one that had no discount stays equal to it. */
    static List<Charges> neutral(Worksheet sheet, List<Charges> pool, Function<Charges, Tail> wanted) {
        List<Charges> result = solved(pool, wanted);
        if (!pool.stream().filter(each -> each.discounted(sheet)).toList().isEmpty()) {
            // It stays at zero until a tail block meets the first, or its ratio, which needs another formula.
            sheet.steady(
                    label(pool) + ": non-summer revenue gained by moving the blocks ($)",
                    revenue(result).subtract(revenue(pool)).round(0));
        }
        return result;
    }

    /**
     * Raises each discounted tail block to its ceiling. That lowers the first block, which lifts the ceilings, so the
     * two take turns until the first block, as it would be filed, stops falling.
     *
     * @param ceiling the highest tail block that a limit allows beside a group's summer and first-block charges
     */
    static List<Charges> raised(Worksheet sheet, List<Charges> pool, Function<Charges, Figure> ceiling) {
        Formula rounding = Formula.PURCHASED_ELECTRICITY_CHARGE;
        Function<Charges, Tail> wanted = each -> new Tail(each.tail(), null);
        Figure before = null;
        for (int turn = 0; turn < Short.MAX_VALUE; turn++) {
            // Only the last turn is written as formulas, so it starts from a plain value.
            Figure filed = Figure.stated(
                    label(pool) + ": the first block that the search ended on (¢/kWh)",
                    sheet.round(rounding, solved(pool, wanted).get(0).first()).value(),
                    null);
            if (before != null && filed.compareTo(before) >= 0) {
                break;
            }
            before = filed;
            Map<Charges, Tail> tails = new HashMap<>();
            for (Charges each : pool.stream().filter(Charges::discounted).toList()) {
                Figure highest = sheet.roundDown(rounding, ceiling.apply(each.withBlocks(filed, each.tail())));
                tails.put(
                        each,
                        new Tail(
                                each.tail()
                                        .max(highest)
                                        .named(each.group().label() + ": the tail block that the limit allows (¢/kWh)"),
                                null));
            }
            wanted = each -> requireNonNull(tails.get(each));
        }
        List<Charges> result = neutral(sheet, pool, wanted);
        if (pool.stream().anyMatch(Charges::discounted)) {
            sheet.steady(
                    label(pool) + ": the first block, found by raising the tail blocks and lowering it in turn (¢/kWh)",
                    sheet.round(rounding, result.get(0).first()));
        }
        return result;
    }

    /** Revenue rises with the first block, so trying it at a tail's limit shows which side of that limit it ends on. */
    private static List<Charges> solved(List<Charges> pool, Function<Charges, Tail> wanted) {
        Function<Figure, List<Charges>> at = first -> pool.stream()
                .map(each -> each.withBlocks(
                        first, each.discounted() ? wanted.apply(each).beside(first) : first))
                .toList();
        Figure revenue = revenue(pool);
        Predicate<Figure> enough = first -> revenue(at.apply(first)).compareTo(revenue) >= 0;
        List<Figure> fixedDollars = new ArrayList<>();
        List<Figure> movingMwh = new ArrayList<>();
        for (Charges each : pool) {
            Tail tail = each.discounted() ? wanted.apply(each) : null;
            Figure ratio = tail == null ? null : tail.ratio();
            if (tail == null || enough.test(tail.least())) {
                movingMwh.add(each.nonSummerMwh());
            } else if (ratio != null
                    && ratio.signum() > 0
                    && !enough.test(tail.least().over(ratio))) {
                movingMwh.add(each.firstMwh().add(ratio.multiply(each.tailMwh())));
            } else {
                movingMwh.add(each.firstMwh());
                fixedDollars.add(Maths.dollars(tail.least(), Maths.kwh(each.tailMwh())));
            }
        }
        return at.apply(Maths.centsPerKwh(revenue.subtract(Figure.sum(fixedDollars)), Maths.kwh(Figure.sum(movingMwh)))
                .round(SETTLED_PLACES));
    }

    private static Figure revenue(List<Charges> pool) {
        return Maths.sum(pool, Charges::nonSummerRevenue);
    }

    private static String label(List<Charges> pool) {
        return pool.get(0).group().group().label() + " "
                + pool.get(0).group().voltage().label();
    }
}
