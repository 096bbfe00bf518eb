package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.User;
import org.tariffdesk.store.Inserts;

/** An interchange that the Company sends. */
final class Envelope {
    /** An end of an interchange, as its ISA gives it. */
    record Party(String qualifier, String id) {
        static Party of(String id) {
            return new Party(!Addressee.DUNS.matcher(id).matches() ? "ZZ" : id.length() == 9 ? "01" : "14", id);
        }

        /** As the N1 of an 814. */
        Segment named(String role, String name) {
            return Segment.of(
                    "N1", role, name.substring(0, Math.min(name.length(), 60)), id.length() == 9 ? "1" : "9", id);
        }
    }

    private static final int ID_WIDTH = 15;
    private static final long CONTROL_NUMBERS = 1_000_000_000;

    private final LocalDateTime now;
    private final long number;
    private final List<Segment> segments = new ArrayList<>();
    private int groups;

    private Envelope(LocalDateTime now, long number) {
        this.now = now;
        this.number = number % CONTROL_NUMBERS;
    }

    /** With a control number that no other has. */
    static Envelope open(JdbcClient jdbc, Clock clock, User receiver) {
        LocalDateTime now = LocalDateTime.now(clock);
        return new Envelope(
                now,
                Inserts.id(jdbc.sql("insert into edi_interchange (sent_on, receiver) values (?, ?)")
                        .params(now.toLocalDate(), receiver.name())));
    }

    String date() {
        return now.toLocalDate().format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    /** Zeros stand for a control number that cannot be echoed, and the present for such a date or time. */
    void ta1(Segment isa, String verdict, String code) {
        segments.add(
                0,
                Segment.of(
                        "TA1",
                        String.format(Locale.ROOT, "%09d", Math.max(0, isa.number(13)) % CONTROL_NUMBERS),
                        isa.at(9).matches("\\d{6}") ? isa.at(9) : date().substring(2),
                        isa.at(10).matches("\\d{4}") ? isa.at(10) : time(),
                        verdict,
                        code));
    }

    /** {@code bodies} are transactions without their ST and SE, and are numbered from 1. Returns the group's number. */
    long group(String set, String from, String to, List<List<Segment>> bodies) {
        long control = (number * 100 + ++groups) % CONTROL_NUMBERS;
        segments.add(Segment.of(
                "GS",
                set.equals("997") ? "FA" : "GE",
                from,
                to,
                date(),
                time(),
                Long.toString(control),
                "X",
                Group.VERSION));
        for (int i = 0; i < bodies.size(); i++) {
            String sequence = String.format(Locale.ROOT, "%04d", i + 1);
            segments.add(Segment.of("ST", set, sequence));
            segments.addAll(bodies.get(i));
            segments.add(Segment.of("SE", Integer.toString(bodies.get(i).size() + 2), sequence));
        }
        segments.add(Segment.of("GE", Integer.toString(bodies.size()), Long.toString(control)));
        return control;
    }

    /** Empty if nothing was put in it. */
    String text(Party from, Party to, boolean test) {
        if (segments.isEmpty()) {
            return "";
        }
        String control = String.format(Locale.ROOT, "%09d", number);
        Segment header = Segment.of(
                "ISA",
                "00",
                fixed("", 10),
                "00",
                fixed("", 10),
                fixed(from.qualifier(), 2),
                fixed(from.id(), ID_WIDTH),
                fixed(to.qualifier(), 2),
                fixed(to.id(), ID_WIDTH),
                date().substring(2),
                time(),
                "U",
                "00401",
                control,
                "0",
                test ? "T" : "P");
        return header.text()
                + segments.stream().map(Segment::text).collect(joining())
                + Segment.of("IEA", Integer.toString(groups), control).text();
    }

    private String time() {
        return now.format(DateTimeFormatter.ofPattern("HHmm", Locale.ROOT));
    }

    private static String fixed(String text, int width) {
        return (Segment.plain(text) + " ".repeat(width)).substring(0, width);
    }
}
