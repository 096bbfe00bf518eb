package org.tariffdesk.runs;

import java.time.OffsetDateTime;
import org.tariffdesk.governance.Draft;

/**
 * One stored simulation.
 *
 * @param baseline the version on one side
 * @param edition the tables on the other, as they were when it was started
 * @param done how many accounts it has been through; a sweep goes through them once for each value
 * @param summary its result in a sentence, or why it failed
 */
public record Run(
        long id,
        Order order,
        int baseline,
        String edition,
        JobStatus status,
        long done,
        String summary,
        String startedBy,
        OffsetDateTime startedAt) {
    /** Whether the draft is no longer what was simulated. */
    public boolean predates(Draft draft) {
        return !edition.equals(draft.edition()) || baseline != draft.base();
    }
}
