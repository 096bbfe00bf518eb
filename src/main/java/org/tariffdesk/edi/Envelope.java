package org.tariffdesk.edi;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The interchange that answers one that was received. */
final class Envelope {
    private static final int ID_WIDTH = 15;

    private final Interchange received;
    private final LocalDateTime now;
    private final String control;
    private final List<Segment> segments = new ArrayList<>();
    private int groups;

    Envelope(Interchange received, LocalDateTime now, long number) {
        this.received = received;
        this.now = now;
        this.control = String.format(Locale.ROOT, "%09d", number % 1_000_000_000);
    }

    String date() {
        return now.toLocalDate().format(DateTimeFormatter.BASIC_ISO_DATE);
    }

    /** {@code bodies} are transactions without their ST and SE. */
    void group(String function, String set, Interchange.Group answered, List<List<Segment>> bodies) {
        if (bodies.isEmpty()) {
            return;
        }
        String number = Long.toString((Long.parseLong(control) * 100 + ++groups) % 1_000_000_000);
        segments.add(Segment.of(
                "GS",
                function,
                answered.header().at(3),
                answered.header().at(2),
                date(),
                time(),
                number,
                "X",
                "004010"));
        for (int i = 0; i < bodies.size(); i++) {
            String sequence = String.format(Locale.ROOT, "%04d", i + 1);
            segments.add(Segment.of("ST", set, sequence));
            segments.addAll(bodies.get(i));
            segments.add(Segment.of("SE", Integer.toString(bodies.get(i).size() + 2), sequence));
        }
        segments.add(Segment.of("GE", Integer.toString(bodies.size()), number));
    }

    String text() {
        Segment isa = received.header();
        List<Segment> all = new ArrayList<>();
        all.add(Segment.of(
                "ISA",
                "00",
                fixed("", 10),
                "00",
                fixed("", 10),
                fixed(isa.at(7), 2),
                fixed(isa.at(8), ID_WIDTH),
                fixed(isa.at(5), 2),
                fixed(isa.at(6), ID_WIDTH),
                date().substring(2),
                time(),
                "U",
                "00401",
                control,
                "0",
                received.test() ? "T" : "P"));
        all.addAll(segments);
        all.add(Segment.of("IEA", Integer.toString(groups), control));
        return X12.write(all);
    }

    private String time() {
        return now.format(DateTimeFormatter.ofPattern("HHmm", Locale.ROOT));
    }

    private static String fixed(String text, int width) {
        return (text.replaceAll("[^ -}]", " ") + " ".repeat(width)).substring(0, width);
    }
}
