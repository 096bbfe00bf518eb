package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;

/**
 * What a simulation found for one account. The totals are null if it could not be billed on either side.
 *
 * @param failure why it could not be billed
 * @param details answers that keep their verdict, but move a date, an amount or a list
 * @param responded null unless it chose to move on either side
 */
public record Outcome(
        int place,
        String account,
        RateName rate,
        @Nullable SupplyName supply,
        @Nullable Money baseline,
        @Nullable Money draft,
        List<Flip> flips,
        @Nullable String failure,
        List<Flip> details,
        @Nullable Responded responded) {
    /** Its totals with response, and the moves that lead to them. */
    public record Responded(Money baseline, Money draft, List<Move> baselineMoves, List<Move> draftMoves) {}

    public Outcome {
        // Outcomes that were saved without them.
        details = requireNonNullElse(details, List.of());
    }

    public Money change() {
        return baseline == null || draft == null ? Money.ZERO : draft.minus(baseline);
    }

    /** To two places; null if the baseline is zero. */
    public @Nullable BigDecimal percent() {
        return baseline == null ? null : Report.percent(change(), baseline);
    }

    boolean changed() {
        return !flips.isEmpty() || !Objects.equals(baseline, draft);
    }
}
