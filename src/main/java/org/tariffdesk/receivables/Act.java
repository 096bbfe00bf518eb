package org.tariffdesk.receivables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Who does something to a receivable, when, and why. */
record Act(String actor, LocalDate on, String reason) {
    private static final int LONGEST_REASON = 500;

    /** Passes on a reason that must be given. */
    static String required(@Nullable String reason) {
        if (reason == null || reason.isBlank()) {
            throw TariffException.invalid("reason", "Say why.");
        }
        return optional(reason);
    }

    static String optional(@Nullable String reason) {
        if (reason != null && reason.length() > LONGEST_REASON) {
            throw TariffException.invalid("reason", "Keep this to " + Words.count(LONGEST_REASON, "character") + ".");
        }
        return reason == null ? "" : reason.strip();
    }

    Act because(String other) {
        return new Act(actor, on, other);
    }
}
