package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.tariffdesk.tariff.Money;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;
import org.tariffdesk.tariff.ScheduleName;
import java.time.YearMonth;

/**
 * One typical customer's month under two rulebooks.
 *
 * @param who the class, such as "Homes (DS-1) on BGS"
 * @param before null if that rulebook cannot bill it
 * @param request asks {@code bill} for it
 */
public record TypicalBill(
        ScheduleName schedule,
        String who,
        YearMonth month,
        BigDecimal kwh,
        @Nullable Bill before,
        @Nullable Bill after,
        ObjectNode request) {

    /** Null unless both rulebooks bill it. */
    public @Nullable Money difference() {
        return before == null || after == null ? null : after.total().minus(before.total());
    }

    /** To one place. Null too if the earlier bill was for nothing. */
    public @Nullable BigDecimal percent() {
        Money difference = difference();
        return before == null || difference == null || before.total().equals(Money.ZERO)
                ? null
                : difference.dollars().movePointRight(2).divide(before.total().dollars().abs(), 1, Money.ROUNDING);
    }
}
