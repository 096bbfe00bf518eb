package org.tariffdesk.accounts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What waits on an account when something is to be recorded on it. */
record Waiting(boolean change, boolean dropByRes, @Nullable LocalDate rescindBy) {
    static final Waiting NOTHING = of(false, null);

    static Waiting of(boolean change, @Nullable LocalDate rescindBy) {
        return new Waiting(change, false, rescindBy);
    }
}
