package org.tariffdesk.governance;

import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One published edition. It never changes.
 *
 * @param rulebook the content hash that its answers carry
 * @param draft the draft that became it; null for the first
 */
public record Version(
        int number,
        String edition,
        String rulebook,
        OffsetDateTime publishedAt,
        String authors,
        String approver,
        String reason,
        String docket,
        @Nullable Long draft,
        boolean reachesPast) {}
