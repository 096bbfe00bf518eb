package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;

/** A run of hours, numbered from the start of 1970 in UTC so that no clock change can repeat or skip one. Messages give them in {@code zone}. */
public record Hours(int first, int count, ZoneId zone) {
    static final int SECONDS = 3600;

    private static final int MOST_LISTED = 8;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm z", Locale.US);

    /** In Central time, as are the other forms that name no zone. */
    public Hours(int first, int count) {
        this(first, count, CentralTime.ZONE);
    }

    /** From one local midnight to another. */
    public static Hours between(LocalDate from, LocalDate until, ZoneId zone) {
        int first = holding(from.atStartOfDay(zone).toEpochSecond());
        return new Hours(first, holding(until.atStartOfDay(zone).toEpochSecond()) - first, zone);
    }

    /** The hour that begins at the day's local midnight. */
    public static int startOf(LocalDate day) {
        return holding(day.atStartOfDay(CentralTime.ZONE).toEpochSecond());
    }

    public static ZonedDateTime local(int hour) {
        return at((long) hour * SECONDS, CentralTime.ZONE);
    }

    /** What the clock reads in this run's zone when an hour begins. */
    public ZonedDateTime clock(int hour) {
        return at((long) hour * SECONDS, zone);
    }

    /** "2 November 2025 01:00 CST". */
    public static String words(ZonedDateTime moment) {
        return Words.date(moment.toLocalDate()) + " " + CLOCK.format(moment);
    }

    static int holding(long epochSecond) {
        return Math.toIntExact(Math.floorDiv(epochSecond, SECONDS));
    }

    static ZonedDateTime at(long epochSecond, ZoneId zone) {
        return Instant.ofEpochSecond(epochSecond).atZone(zone);
    }

    /** "3 hours: …", naming the first few runs. */
    static String words(List<Hours> runs) {
        String listed = runs.stream().limit(MOST_LISTED).map(Hours::toString).collect(joining("; "));
        return Words.count(runs.stream().mapToLong(Hours::count).sum(), "hour") + ": " + listed
                + (runs.size() > MOST_LISTED ? "; and " + Words.count(runs.size() - MOST_LISTED, "more gap") : "");
    }

    /** The first hour after the run. */
    public int end() {
        return first + count;
    }

    public IntStream stream() {
        return IntStream.range(first, end());
    }

    @Override
    public String toString() {
        ZonedDateTime start = clock(first);
        ZonedDateTime stop = clock(end());
        return words(start) + " to "
                + (start.toLocalDate().equals(stop.toLocalDate()) ? CLOCK.format(stop) : words(stop));
    }
}
