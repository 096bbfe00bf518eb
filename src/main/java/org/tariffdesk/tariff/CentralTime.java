package org.tariffdesk.tariff;

import java.time.ZoneId;

/** The tariff's days and hours are Central prevailing time, wherever the program runs. */
public final class CentralTime {
    public static final ZoneId ZONE = ZoneId.of("America/Chicago");

    private CentralTime() {}
}
