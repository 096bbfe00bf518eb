package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Worksheet;

/** Finds the uniform first block that keeps a class's non-summer revenue once its tail blocks have moved. */
final class TailBlocks {
    private static final int HALVINGS = 80;
    private static final int SETTLED_PLACES = 12;

    private TailBlocks() {}

    /**
     * Unrounded. {@code wanted} gives a discounted group's tail block for a first block, and must not fall as that
     * rises. No tail block passes the first, and one that had no discount stays equal to it.
     */
    static List<Charges> neutral(List<Charges> pool, BiFunction<Charges, BigDecimal, BigDecimal> wanted) {
        Function<BigDecimal, List<Charges>> at = first -> pool.stream()
                .map(each -> each.withBlocks(
                        first, each.discounted() ? wanted.apply(each, first).min(first) : first))
                .toList();
        BigDecimal revenue = Maths.sum(pool, Charges::nonSummerRevenue);
        BigDecimal low = BigDecimal.ZERO;
        BigDecimal high = Maths.centsPerKwh(revenue, Maths.kwh(Maths.sum(pool, Charges::firstMwh)));
        for (int i = 0; i < HALVINGS; i++) {
            BigDecimal middle = Maths.over(low.add(high), 2);
            if (Maths.sum(at.apply(middle), Charges::nonSummerRevenue).compareTo(revenue) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return at.apply(Maths.round(low, SETTLED_PLACES));
    }

    /**
     * Raises each discounted tail block to its ceiling. That lowers the first block, which lifts the ceilings, so the
     * two take turns until the first block, as it would be filed, stops falling.
     *
     * @param ceiling the highest tail block that a limit allows beside a group's summer and first-block charges
     */
    static List<Charges> raised(Worksheet sheet, List<Charges> pool, Function<Charges, BigDecimal> ceiling) {
        Formula rounding = Formula.PURCHASED_ELECTRICITY_CHARGE;
        List<Charges> result = neutral(pool, (each, first) -> each.tail());
        BigDecimal before = null;
        for (int turn = 0; turn < Short.MAX_VALUE; turn++) {
            BigDecimal filed = sheet.round(rounding, result.get(0).first());
            if (before != null && filed.compareTo(before) >= 0) {
                break;
            }
            before = filed;
            Map<Charges, BigDecimal> tails = new HashMap<>();
            pool.stream()
                    .filter(Charges::discounted)
                    .forEach(each -> tails.put(
                            each,
                            each.tail()
                                    .max(sheet.round(
                                            rounding,
                                            ceiling.apply(each.withBlocks(filed, each.tail())),
                                            RoundingMode.FLOOR))));
            result = neutral(pool, (each, first) -> requireNonNull(tails.get(each)));
        }
        return result;
    }
}
