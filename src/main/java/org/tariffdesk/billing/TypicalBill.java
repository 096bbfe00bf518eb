package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One typical customer's month under two rulebooks.
 *
 * @param who the class, such as "DS-1 on BGS"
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

    /** The same for a class's other voltages, zones, sizes and months. */
    public JsonNode accountClass() {
        return Json.NODES.objectNode().setAll(request).retain("schedule", "rate", "supply", "facts");
    }

    /** What the totals cover. */
    public String scope() {
        Scope scope = requireNonNull(after != null ? after : before).scope();
        return scope == Scope.WHOLE ? "Whole bill" : scope.label();
    }

    public String monthWords() {
        return Words.month(month);
    }

    /** "+$4.14 (+2.1%)", or that only one rulebook bills it. */
    public String move() {
        Money difference = difference();
        if (difference == null) {
            return after == null ? "No longer billed" : "Newly billed";
        }
        String sign = difference.dollars().signum() > 0 ? "+" : "";
        BigDecimal percent = percent();
        return sign + difference + (percent == null ? "" : " (" + sign + percent.toPlainString() + "%)");
    }

    public String sentence() {
        return who + " under " + schedule.label() + ", " + Words.number(kwh) + " kWh in " + Words.month(month) + ", "
                + Words.uncapitalized(scope()) + ": " + (before == null ? "none" : before.total()) + " to "
                + (after == null ? "none" : after.total()) + ". " + move() + ".";
    }

    /** Null unless both rulebooks bill it. */
    public @Nullable Money difference() {
        return before == null || after == null ? null : after.total().minus(before.total());
    }

    /** To one place. Null too if the earlier bill was for nothing. */
    public @Nullable BigDecimal percent() {
        Money difference = difference();
        return before == null || difference == null || before.total().equals(Money.ZERO)
                ? null
                : difference
                        .dollars()
                        .movePointRight(2)
                        .divide(before.total().dollars().abs(), 1, Money.ROUNDING);
    }
}
