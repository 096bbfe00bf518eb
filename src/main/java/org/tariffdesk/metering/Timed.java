package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A figure and its time, as a row gives them.
 *
 * @param zone the row's own, if it gives one
 * @param seconds its length, or 0 if it does not say
 * @param counted the day whose hours the row numbers, if it does: hour 25 falls on the next day's clock
 */
record Timed(
        LocalDateTime local,
        @Nullable ZoneId zone,
        int seconds,
        @Nullable LocalDate counted,
        BigDecimal figure,
        boolean estimated) {
    Timed at(LocalDateTime other, @Nullable ZoneId in) {
        return new Timed(other, in, seconds, counted, figure, estimated);
    }

    Timed lasting(int length) {
        return new Timed(local, zone, length, counted, figure, estimated);
    }

    /** On a clock that never changes, which is enough to put rows in order and to measure their steps. */
    long second() {
        return local.toEpochSecond(zone instanceof ZoneOffset offset ? offset : ZoneOffset.UTC);
    }

    Timed asEstimate() {
        return new Timed(local, zone, seconds, counted, figure, true);
    }
}
