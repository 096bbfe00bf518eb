package org.tariffdesk.analysis;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two editions.
 *
 * @param scope whom the row applies to
 * @param from the first day on which an answer may differ; null if only wording, sources or scenarios do
 */
public record Change(
        String table,
        String row,
        String sentence,
        String scope,
        @Nullable LocalDate from) {
    public boolean reachesBefore(LocalDate today) {
        return from != null && from.isBefore(today);
    }

    @Override
    public String toString() {
        return sentence + " [" + table + ", " + row + (scope.isEmpty() ? "" : "; " + scope) + "]";
    }
}
