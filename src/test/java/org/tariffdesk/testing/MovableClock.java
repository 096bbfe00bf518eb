package org.tariffdesk.testing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.tariffdesk.tariff.CentralTime;

public final class MovableClock extends Clock {
    private volatile Instant now;

    public MovableClock(LocalDate day) {
        now = day.atTime(10, 0).atZone(CentralTime.ZONE).toInstant();
    }

    public void advance(Duration time) {
        now = now.plus(time);
    }

    @Override
    public ZoneId getZone() {
        return CentralTime.ZONE;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return Clock.fixed(now, zone);
    }

    @Override
    public Instant instant() {
        return now;
    }
}
