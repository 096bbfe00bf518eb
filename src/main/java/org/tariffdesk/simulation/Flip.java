package org.tariffdesk.simulation;

import java.util.List;
import org.tariffdesk.tariff.Term;

/** A decision that the two sides make differently, with the rows that make the difference. */
public record Flip(Decision decision, String before, String after, List<String> rows) {
    static final Flip BILL_LOST = new Flip(Decision.BILLABLE, "Yes", "No", List.of());
    static final Flip BILL_GAINED = new Flip(Decision.BILLABLE, "No", "Yes", List.of());

    public enum Decision implements Term {
        OPTIONS("Supply options"),
        DEFAULT_SUPPLY("Default supply"),
        FREE_TO_SWITCH("Free to switch"),
        UCB_POR("Eligible for UCB/POR"),
        POU("Eligible for POU"),
        BILLABLE("Can be billed");

        private final String label;

        Decision(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    @Override
    public String toString() {
        return decision.label() + ": " + before + " → " + after
                + (rows.isEmpty() ? "" : " (" + String.join(", ", rows) + ")");
    }
}
