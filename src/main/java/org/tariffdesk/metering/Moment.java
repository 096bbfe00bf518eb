package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.CentralTime;

/** A time as a file gives it, placed on the absolute clock as far as the time alone allows. */
record Moment(long epochSecond, Kind kind) {
    private static final ZoneRules CENTRAL = CentralTime.ZONE.getRules();

    enum Kind {
        PLAIN,
        /** In the hour that the autumn change repeats. It is placed in the first of the two. */
        AMBIGUOUS,
        /** In the hour that the spring change skips. It is placed in the hour after. */
        SKIPPED
    }

    /** With no offset, the time is Central prevailing time. */
    static Moment of(LocalDateTime local, @Nullable ZoneOffset offset) {
        if (offset != null) {
            return new Moment(local.toEpochSecond(offset), Kind.PLAIN);
        }
        ZoneOffsetTransition change = CENTRAL.getTransition(local);
        return new Moment(
                local.atZone(CentralTime.ZONE).toEpochSecond(),
                change == null ? Kind.PLAIN : change.isGap() ? Kind.SKIPPED : Kind.AMBIGUOUS);
    }

    LocalDate day() {
        return Hours.at(epochSecond).toLocalDate();
    }

    Moment minusSeconds(int seconds) {
        return new Moment(epochSecond - seconds, kind);
    }
}
