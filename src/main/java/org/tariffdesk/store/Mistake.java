package org.tariffdesk.store;

import org.tariffdesk.tariff.Label;

/** Why a recorded act is being put right. */
public record Mistake(
        @Label(value = "Reason", hint = "It is kept with the record and in the audit trail.")
        String reason) {
    public Mistake {
        reason = Refused.text("reason", reason, 300);
    }
}
