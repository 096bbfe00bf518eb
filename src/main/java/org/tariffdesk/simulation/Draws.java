package org.tariffdesk.simulation;

import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.SplittableRandom;

/** In which months one customer looks. It depends on nothing but the seed, the account's number and the month. */
record Draws(long own, long chance) {
    private static final int PLACES = 7;
    private static final long CERTAIN = 1_000_000_000;

    static Draws of(Response response, String account) {
        long own = mixed(response.seed());
        for (int i = 0; i < account.length(); i++) {
            own = mixed(own ^ account.charAt(i));
        }
        return new Draws(own, response.lookPercent().movePointRight(PLACES).longValue());
    }

    boolean looksIn(YearMonth month) {
        return Math.floorMod(mixed(own ^ month.getLong(ChronoField.PROLEPTIC_MONTH)), CERTAIN) < chance;
    }

    private static long mixed(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
