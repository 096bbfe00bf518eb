package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** The outcomes of one chunk's accounts, and what they add to each class's revenue. It is stored as JSON. */
record ChunkResult(List<Outcome> outcomes, List<Report.Revenue> revenue, List<Report.Unanswered> unanswered) {
    ChunkResult {
        // Chunks that were saved without it.
        unanswered = requireNonNullElse(unanswered, List.of());
    }
}
