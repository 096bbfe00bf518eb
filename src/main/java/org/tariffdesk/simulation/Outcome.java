package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;

/**
 * What a simulation found for one account. The totals are null if it could not be billed on either side.
 *
 * @param failure why it could not be billed
 */
public record Outcome(
        int place,
        String account,
        RateName rate,
        @Nullable SupplyName supply,
        @Nullable Money baseline,
        @Nullable Money draft,
        List<Flip> flips,
        @Nullable String failure) {

    public Money change() {
        return baseline == null || draft == null ? Money.ZERO : draft.minus(baseline);
    }

    /** To two places; null if the baseline is zero. */
    public @Nullable BigDecimal percent() {
        return baseline == null ? null : Report.percent(change(), baseline);
    }
}
