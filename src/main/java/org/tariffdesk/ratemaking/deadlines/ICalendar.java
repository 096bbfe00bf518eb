package org.tariffdesk.ratemaking.deadlines;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Deadlines as all-day events in an iCalendar file (RFC 5545). */
public final class ICalendar {
    private static final int LONGEST_LINE = 75;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private ICalendar() {}

    /** An event keeps its ID from one export to the next, so that importing again updates it. */
    public static String of(FilingCalendar calendar, Instant made) {
        List<String> lines = new ArrayList<>(List.of(
                "BEGIN:VCALENDAR",
                "VERSION:2.0",
                "PRODID:-//Tariffdesk//Filing calendar//EN",
                "X-WR-CALNAME:Tariff filings"));
        for (FilingCalendar.Deadline deadline : calendar.deadlines()) {
            lines.addAll(List.of(
                    "BEGIN:VEVENT",
                    "UID:tariffdesk-" + deadline.rule() + "-" + day(deadline.countedFrom()),
                    "DTSTAMP:" + STAMP.format(made),
                    "DTSTART;VALUE=DATE:" + day(deadline.dueOn()),
                    "DTEND;VALUE=DATE:" + day(deadline.dueOn().plusDays(1)),
                    "SUMMARY:" + text(deadline.title()),
                    "DESCRIPTION:" + text(deadline.says() + "\n" + deadline.who() + "\n" + deadline.source()),
                    "CATEGORIES:" + text(deadline.schedule().label()),
                    "TRANSP:TRANSPARENT",
                    "END:VEVENT"));
        }
        lines.add("END:VCALENDAR");
        return lines.stream().map(ICalendar::folded).collect(joining());
    }

    private static String day(LocalDate day) {
        return day.format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    private static String text(String text) {
        return text.replaceAll("[\\\\;,]", "\\\\$0").replaceAll("\\R", "\\\\n").replaceAll("\\p{Cntrl}", " ");
    }

    /** The limit is in bytes, and no character may be split. */
    private static String folded(String line) {
        StringBuilder out = new StringBuilder();
        int bytes = 0;
        for (String character : line.codePoints().mapToObj(Character::toString).toList()) {
            int size = character.getBytes(StandardCharsets.UTF_8).length;
            if (bytes + size > LONGEST_LINE) {
                out.append("\r\n ");
                bytes = 1;
            }
            out.append(character);
            bytes += size;
        }
        return out.append("\r\n").toString();
    }
}
