package org.tariffdesk.metering;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Something that a reader repaired or passed over. {@code day} is null where it concerns the whole file. */
public record FileWarning(@Nullable LocalDate day, String text) {
    public boolean concerns(ServicePeriod period) {
        return day == null || period.contains(day);
    }
}
