package org.tariffdesk.metering;

/**
 * Each hour's highest demand, from readings that may be shorter than the hour.
 *
 * @param shortest the length in minutes of the shortest intervals that demand was measured over
 * @param longest that of the longest, which differs where a file changes its interval
 */
public record Peaks(HourlySeries kw, int shortest, int longest) {
    private static final int HOUR = 60;

    /** An hour's demand is its kWh. */
    public static Peaks hourly(HourlySeries kwh) {
        return new Peaks(kwh, HOUR, HOUR);
    }

    /** Follows "the highest". */
    public String interval() {
        return shortest == HOUR
                ? "hour"
                : shortest + (shortest == longest ? "" : "- to " + longest) + "-minute interval";
    }
}
