package org.tariffdesk.population;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tariff.Words;

/**
 * The times of a year's usage as small whole numbers, called stamps. A stamp is twice the minutes since shortly before
 * the year, plus one if it is a reading of the local clock, which may stand for two instants or for none.
 */
final class UsageClock {
    /** The stamp of a time that is days from the year on any clock. */
    static final long OUTSIDE = -2;

    static final int HOUR = 60;
    /** The shortest interval, in minutes. */
    static final int FINEST = 5;
    /** What {@link #minute} gives for a time that the clocks skip. */
    static final int SKIPPED = Integer.MIN_VALUE;

    private static final int MARGIN_DAYS = 2;

    private final Hours hours;
    private final ZoneId local;
    private final long origin;
    private final int start;
    /** For each hour on the local clock, its minutes ahead of UTC the first time that it passes, and the last. */
    private final int[] first;

    private final int[] last;

    UsageClock(int year, ZoneId zone, ZoneId local) {
        LocalDateTime midnight = LocalDate.of(year, 1, 1).minusDays(MARGIN_DAYS).atStartOfDay();
        this.hours = Population.hoursOf(year, zone);
        this.local = local;
        this.origin = midnight.toEpochSecond(ZoneOffset.UTC) / HOUR;
        this.start = (int) ((long) hours.first() * HOUR - origin);
        first = new int[hours.count() + 2 * MARGIN_DAYS * 24];
        last = new int[first.length];
        for (int hour = 0; hour < first.length; hour++) {
            List<ZoneOffset> offsets = local.getRules().getValidOffsets(midnight.plusHours(hour));
            first[hour] = offsets.isEmpty() ? SKIPPED : offsets.get(0).getTotalSeconds() / HOUR;
            last[hour] = offsets.isEmpty()
                    ? SKIPPED
                    : offsets.get(offsets.size() - 1).getTotalSeconds() / HOUR;
        }
    }

    Hours hours() {
        return hours;
    }

    ZoneId local() {
        return local;
    }

    /** {@code epochMinute} is read as if on the local clock if {@code isLocal}, and otherwise in UTC. */
    long stamp(long epochMinute, boolean isLocal) {
        long stamp = 2 * Math.min(epochMinute - origin, Integer.MAX_VALUE) + (isLocal ? 1 : 0);
        return epochMinute > origin && holds(stamp) ? stamp : OUTSIDE;
    }

    boolean holds(long stamp) {
        return stamp >= 2 * HOUR && stamp < 2L * first.length * HOUR;
    }

    /** Minutes since the year began, the first or the second time that the clock reads so. */
    int minute(int stamp, boolean second) {
        int minute = stamp >> 1;
        int offset = (stamp & 1) == 0 ? 0 : (second ? last : first)[minute / HOUR];
        return offset == SKIPPED ? SKIPPED : minute - offset - start;
    }

    /** As the file has it. */
    String reading(int stamp) {
        LocalDateTime time = LocalDateTime.ofEpochSecond((origin + (stamp >> 1)) * HOUR, 0, ZoneOffset.UTC);
        return Words.date(time.toLocalDate()) + " " + time.toLocalTime() + ((stamp & 1) == 0 ? " UTC" : "");
    }

    /** On the population's clock. */
    String words(int minute) {
        return Hours.words(hours.clock(hours.first()).plusMinutes(minute));
    }
}
