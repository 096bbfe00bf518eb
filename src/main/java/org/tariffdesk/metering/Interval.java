package org.tariffdesk.metering;

import java.math.BigDecimal;

/** A figure for a stretch of the absolute clock. */
record Interval(long start, int seconds, BigDecimal figure, boolean estimated, Fit fit) {
    enum Fit {
        PLAIN,
        /** It was stamped in the hour that the spring change skips, and is placed in the hour after. */
        SKIPPED,
        /** It is the only row for a time that the autumn change repeats, and is placed in the first of the two. */
        FOR_BOTH
    }

    Interval(long start, int seconds, BigDecimal figure, boolean estimated) {
        this(start, seconds, figure, estimated, Fit.PLAIN);
    }

    long end() {
        return start + seconds;
    }

    Interval of(BigDecimal other) {
        return new Interval(start, seconds, other, estimated, fit);
    }

    /** "15-minute", "hourly", "daily", "monthly". */
    static String length(int seconds) {
        long days = Math.round((double) seconds / TimeCells.DAY);
        return seconds == Hours.SECONDS
                ? "hourly"
                : seconds < TimeCells.SHORTEST_DAY
                        ? (seconds % Hours.SECONDS == 0 ? seconds / Hours.SECONDS + "-hour" : seconds / 60 + "-minute")
                        : days == 1 ? "daily" : days >= 25 && days <= 36 ? "monthly" : days + "-day";
    }
}
