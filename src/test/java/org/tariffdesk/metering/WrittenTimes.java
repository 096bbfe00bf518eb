package org.tariffdesk.metering;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** One of the ways in which a table can say when its rows are, chosen at random. */
record WrittenTimes(Layout layout, Zone zone, DateTimeFormatter date, DateTimeFormatter clock) {
    enum Layout {
        START,
        UNSAID_START,
        END,
        UNSAID_END,
        START_AND_END,
        INCLUSIVE_END,
        ONE_CELL,
        DATE_AND_TIME,
        DATE_AND_END,
        HOUR_ENDING,
        DURATION
    }

    enum Zone {
        UNSAID("America/Chicago", ""),
        UTC_TITLE("Z", " (UTC)"),
        EASTERN_TITLE("America/New_York", " Eastern"),
        EST_TITLE("-05:00", " EST"),
        PACIFIC_HEADING("America/Los_Angeles", ""),
        OFFSETS("America/Denver", ""),
        COLUMN("America/New_York", "");

        final ZoneId id;
        final String title;

        Zone(String id, String title) {
            this.id = ZoneId.of(id);
            this.title = title;
        }
    }

    static WrittenTimes any(Random random, int minutes) {
        Layout layout = one(random, Layout.values());
        Zone zone = one(random, Zone.values());
        boolean wholeCell = EnumSet.of(
                        Layout.START,
                        Layout.END,
                        Layout.UNSAID_START,
                        Layout.START_AND_END,
                        Layout.ONE_CELL,
                        Layout.DURATION)
                .contains(layout);
        // An end that nothing names can be told only from whole days on the file's own clock.
        zone = layout == Layout.UNSAID_END || ((zone == Zone.OFFSETS || zone == Zone.COLUMN) && !wholeCell)
                ? Zone.UNSAID
                : zone;
        zone = zone == Zone.COLUMN && (layout == Layout.START_AND_END || layout == Layout.ONE_CELL)
                ? Zone.UTC_TITLE
                : zone;
        return new WrittenTimes(
                layout == Layout.HOUR_ENDING && minutes != 60 ? Layout.START : layout,
                zone,
                DateTimeFormatter.ofPattern(
                        one(random, "yyyy-MM-dd", "M/d/yyyy", "MM/dd/yyyy", "dd/MM/yyyy", "d-MMM-yyyy"), Locale.US),
                DateTimeFormatter.ofPattern(one(random, "HH:mm", "HH:mm:ss", "h:mm a"), Locale.US));
    }

    @SafeVarargs
    static <T> T one(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    boolean dayFirst() {
        return date.format(LocalDate.of(2025, 1, 2)).startsWith("02/");
    }

    List<String> heading() {
        return zone == Zone.PACIFIC_HEADING ? List.of("All times are Pacific time") : List.of();
    }

    List<String> titles() {
        String in = zone.title;
        List<String> titles = new ArrayList<>(
                switch (layout) {
                    case START -> List.of("Interval start" + in);
                    case UNSAID_START, UNSAID_END -> List.of("Timestamp" + in);
                    case END -> List.of("Interval ending" + in);
                    case START_AND_END -> List.of("From" + in, "To" + in);
                    case INCLUSIVE_END -> List.of("DATE", "START TIME" + in, "END TIME" + in);
                    case ONE_CELL -> List.of("Time period" + in);
                    case DATE_AND_TIME -> List.of("Date", "Time" + in);
                    case DATE_AND_END -> List.of("Date", "End time" + in);
                    case HOUR_ENDING -> List.of("Date", "Hour ending" + in);
                    case DURATION -> List.of("Start" + in, "Duration");
                });
        if (zone == Zone.COLUMN) {
            titles.add("Time zone");
        }
        return titles;
    }

    List<String> cells(Instant start, int minutes) {
        ZonedDateTime from = start.atZone(zone.id);
        ZonedDateTime to = from.plusMinutes(minutes);
        LocalDateTime addedEnd = from.toLocalDateTime().plusMinutes(minutes);
        List<String> cells = new ArrayList<>(
                switch (layout) {
                    case START, UNSAID_START -> List.of(stamp(from));
                    case END, UNSAID_END -> List.of(stamp(to));
                    case START_AND_END -> List.of(stamp(from), stamp(to));
                    case INCLUSIVE_END ->
                        List.of(date.format(from), clock.format(from), clock.format(addedEnd.minusMinutes(1)));
                    case ONE_CELL -> List.of(stamp(from) + " to " + stamp(to));
                    case DATE_AND_TIME -> List.of(date.format(from), clock.format(from));
                    case DATE_AND_END ->
                        List.of(
                                date.format(from),
                                addedEnd.toLocalTime().equals(LocalTime.MIDNIGHT)
                                                && clock.format(addedEnd).length() == 5
                                        ? "24:00"
                                        : clock.format(addedEnd));
                    case HOUR_ENDING -> List.of(date.format(from), Integer.toString(from.getHour() + 1));
                    case DURATION -> List.of(stamp(from), Integer.toString(minutes));
                });
        if (zone == Zone.COLUMN) {
            cells.add(DateTimeFormatter.ofPattern("z", Locale.US).format(layout == Layout.END ? to : from));
        }
        return cells;
    }

    /** Whether a register in such a row was read at the interval's end, and not at its start. */
    boolean readAtEnd() {
        return !EnumSet.of(Layout.START, Layout.UNSAID_START, Layout.DATE_AND_TIME)
                .contains(layout);
    }

    private String stamp(ZonedDateTime moment) {
        return date.format(moment) + " " + clock.format(moment)
                + (zone == Zone.OFFSETS ? " " + moment.getOffset() : "");
    }
}
