package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of one chunk's accounts, and what they add to the report's totals. It is stored as JSON.
 *
 * @param used the changed rows that the rules had used by the time it was done, for its accounts or for others
 */
record ChunkResult(
        List<Outcome> outcomes,
        List<Report.Revenue> revenue,
        List<Report.Unanswered> unanswered,
        List<Determinant> baselineDeterminants,
        List<Determinant> draftDeterminants,
        List<Group> groups,
        Set<String> used,
        @Nullable Migration migration) {
    ChunkResult {
        // Chunks that were saved without them.
        unanswered = requireNonNullElse(unanswered, List.of());
        baselineDeterminants = requireNonNullElse(baselineDeterminants, List.of());
        draftDeterminants = requireNonNullElse(draftDeterminants, List.of());
        groups = requireNonNullElse(groups, List.of());
        used = requireNonNullElse(used, Set.of());
    }

    ChunkResult with(List<Outcome> others) {
        return new ChunkResult(
                others, revenue, unanswered, baselineDeterminants, draftDeterminants, groups, used, migration);
    }
}
