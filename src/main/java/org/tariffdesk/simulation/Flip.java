package org.tariffdesk.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Term;

/**
 * A decision that the two sides make differently, with the rows that make the difference.
 *
 * @param about follows the decision's label with a supply, a cause or a day, if it has one
 */
public record Flip(
        Decision decision,
        String before,
        String after,
        List<String> rows,
        @Nullable String about) {
    static final Flip BILL_LOST = new Flip(Decision.BILLABLE, "Yes", "No", List.of(), null);
    static final Flip BILL_GAINED = new Flip(Decision.BILLABLE, "No", "Yes", List.of(), null);

    public enum Decision implements Term {
        OPTIONS("Supply options"),
        DEFAULT_SUPPLY("Default supply"),
        FREE_TO_SWITCH("Free to switch"),
        UCB_POR("Eligible for UCB/POR"),
        POU("Eligible for POU"),
        BILLABLE("Can be billed"),
        SWITCH("May switch"),
        TERM("Term and grace period"),
        ENROLLMENT("Enrollment accepted"),
        DROP("Drop accepted"),
        PARTIAL_REQUIREMENTS("May give notice of partial requirements"),
        SINGLE_BILLING("Eligible for single billing"),
        DUAL_BILLING("Eligible for dual billing"),
        SINGLE_BILL("Terms of a single bill"),
        NEW_SERVICE("New service"),
        SELF_MANAGER("Eligible to manage its own supply"),
        FALLBACK("Supply if none is chosen");

        private final String label;

        Decision(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public String label() {
        return decision.label() + (about == null ? "" : " " + about);
    }

    /** A detail has no {@code before}: its {@code after} says how it moves. */
    @Override
    public String toString() {
        return label() + ": " + (before.isEmpty() ? "" : before + " → ") + after
                + (rows.isEmpty() ? "" : " (" + String.join(", ", rows) + ")");
    }
}
