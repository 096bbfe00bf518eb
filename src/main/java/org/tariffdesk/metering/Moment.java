package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import org.jspecify.annotations.Nullable;

/** A time as a file gives it, placed on the absolute clock as far as the time alone allows. */
record Moment(long epochSecond, Kind kind, ZoneId zone) {

    enum Kind {
        PLAIN,
        /** In the hour that the autumn change repeats. It is placed in the first of the two. */
        AMBIGUOUS,
        /** In the hour that the spring change skips. It is placed in the hour after. */
        SKIPPED
    }

    /** With no offset, the time is the zone's prevailing time. */
    static Moment of(LocalDateTime local, @Nullable ZoneOffset offset, ZoneId zone) {
        if (offset != null) {
            return new Moment(local.toEpochSecond(offset), Kind.PLAIN, zone);
        }
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        return new Moment(
                local.atZone(zone).toEpochSecond(),
                change == null ? Kind.PLAIN : change.isGap() ? Kind.SKIPPED : Kind.AMBIGUOUS,
                zone);
    }

    ZonedDateTime local() {
        return Hours.at(epochSecond, zone);
    }

    LocalDate day() {
        return local().toLocalDate();
    }

    Moment minusSeconds(int seconds) {
        return new Moment(epochSecond - seconds, kind, zone);
    }
}
