package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.question.Reply;
import org.tariffdesk.switching.Switch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One request put to both rulebooks.
 *
 * @param causes the differences in the rows that either used
 * @param effect null if they decide alike
 */
record Outcome(
        ObjectNode request,
        Reply<?> before,
        Reply<?> after,
        Set<Difference> causes,
        @Nullable Effect effect) {

    /** A bill's date is the last of its period. */
    static LocalDate dayOf(JsonNode request) {
        return request.has("until") && request.has("usage")
                ? LocalDate.parse(request.get("until").stringValue()).minusDays(1)
                : LocalDate.parse(request.path("on").asString("2025-01-01"));
    }

    LocalDate on() {
        return dayOf(request);
    }

    /** Empty too for a request that names a word which one rulebook lacks. */
    String unusual() {
        return effect == null || effect.lacking().isEmpty() ? Unusual.words(request) : "";
    }

    boolean answered() {
        return before instanceof Reply.Answered || after instanceof Reply.Answered;
    }

    @Nullable
    LocalDate effectiveOn() {
        for (Reply<?> reply : List.of(after, before)) {
            if (reply instanceof Reply.Answered<?> answered
                    && answered.answer() instanceof Switch decided
                    && decided.effectiveOn() != null) {
                return decided.effectiveOn();
            }
        }
        return null;
    }
}
