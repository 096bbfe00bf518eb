package org.tariffdesk.suppliers;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.retail.SuspensionNotice;

/** One that is lifted before its date never begins. {@code swept} says that its customers' returns are stored. */
public record Suspension(
        long id,
        String supplier,
        SuspensionNotice.Ground ground,
        String detail,
        LocalDate noticedOn,
        LocalDate effectiveOn,
        @Nullable LocalDate liftedOn,
        boolean swept) {

    public boolean inForceOn(LocalDate day) {
        return !day.isBefore(effectiveOn) && (liftedOn == null || day.isBefore(liftedOn));
    }
}
