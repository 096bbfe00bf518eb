package org.tariffdesk.edi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Words;

/** Cuts a file into interchanges and segments. Each has its own separators, so a bad one does not hide the next. */
final class X12Reader {
    private static final int MOST_SEGMENTS = 500_000;
    /** Responses echo segments, so these two bound the reply. */
    private static final int LONGEST_SEGMENT = 500;

    private static final int MOST_REQUESTS = 20_000;
    private static final Set<String> COUNTED = Set.of("ISA", "GS", "ST", "LIN");
    private static final int ISA_ELEMENTS = 16;
    /** Enough of an ISA to tell it from data. */
    private static final Pattern HEADER = Pattern.compile("ISA([^\\w\\s])\\d\\d\\1.{0,10}\\1\\d\\d\\1");

    private final String text;
    private final Map<String, Integer> counts = new HashMap<>();
    private int at;
    private int segments;

    private X12Reader(String text) {
        this.text = text;
    }

    /** Text that is in no interchange comes back as one whose ISA has no elements. */
    static List<Interchange> read(String text) {
        X12Reader reader = new X12Reader(text);
        List<Interchange> all = new ArrayList<>();
        while (reader.skipBlanks()) {
            all.add(reader.interchange());
        }
        return all;
    }

    private boolean skipBlanks() {
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == '\ufeff')) {
            at++;
        }
        return at < text.length();
    }

    private Interchange interchange() {
        int start = at;
        StringBuilder isa = new StringBuilder();
        int separators = 0;
        // Lines may be wrapped anywhere. The last element is one character.
        for (; at < text.length() && isa.length() < LONGEST_SEGMENT && separators <= ISA_ELEMENTS; at++) {
            if (!lineBreak(text.charAt(at))) {
                isa.append(text.charAt(at));
                separators +=
                        separators == ISA_ELEMENTS || (isa.length() > 3 && text.charAt(at) == isa.charAt(3)) ? 1 : 0;
            }
        }
        boolean whole = separators > ISA_ELEMENTS && beginsHeader(isa) && at < text.length();
        Segment header = counted(whole ? split(isa.toString(), isa.charAt(3)) : Segment.of("ISA"));
        if (Isa.fault(header) != null) {
            Matcher next = HEADER.matcher(text);
            at = next.find(start + 1) ? next.start() : text.length();
            return Interchange.of(header, List.of());
        }
        return Interchange.of(header, body(isa.charAt(3), text.charAt(at++)));
    }

    /** Through the IEA, or up to the next ISA or the end of the file. */
    private List<Segment> body(char separator, char terminator) {
        List<Segment> body = new ArrayList<>();
        StringBuilder open = new StringBuilder();
        Matcher header = HEADER.matcher(text);
        int start = at;
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == 'I' && header.region(at, text.length()).lookingAt()) {
                break;
            } else if (next == terminator || (lineBreak(terminator) && lineBreak(next))) {
                if (!open.isEmpty()) {
                    body.add(counted(split(open.toString(), separator)));
                    if (body.get(body.size() - 1).is("IEA")) {
                        at++;
                        return body;
                    }
                }
                open.setLength(0);
            } else if (open.isEmpty() ? next > ' ' : !lineBreak(next)) {
                start = open.isEmpty() ? at : start;
                open.append(next);
            }
            if (open.length() == 4 && beginsHeader(open)) {
                at = start;
                return body;
            } else if (open.length() > LONGEST_SEGMENT) {
                throw new Refused("Segment " + (segments + 1) + " is longer than the limit of " + LONGEST_SEGMENT
                        + " characters.");
            }
        }
        // Only an IEA can be seen to be whole without its terminator.
        Segment last = split(open.toString(), separator);
        if (last.is("IEA") && last.at(2).length() == Isa.CONTROL_WIDTH) {
            body.add(last);
        }
        return body;
    }

    private Segment counted(Segment segment) {
        if (COUNTED.contains(segment.tag()) && counts.merge(segment.tag(), 1, Integer::sum) > MOST_REQUESTS) {
            throw new Refused(
                    "The file has more than " + Words.count(MOST_REQUESTS, "request") + ". Send it in parts.");
        } else if (++segments > MOST_SEGMENTS) {
            throw new Refused("The file has more than " + Words.number(MOST_SEGMENTS) + " segments. Send it in parts.");
        }
        return segment;
    }

    private static Segment split(String segment, char separator) {
        // Codes are short and repeat, and a copy of each would fill the heap.
        List<String> parts = Arrays.stream(
                        segment.replace('\0', ' ').split(Pattern.quote(String.valueOf(separator)), -1))
                .map(part -> part.length() <= 3 ? part.intern() : part)
                .toList();
        return new Segment(parts.get(0).strip(), parts.subList(1, parts.size()));
    }

    private static boolean beginsHeader(StringBuilder segment) {
        return segment.indexOf("ISA") == 0 && !Character.isLetterOrDigit(segment.charAt(3));
    }

    private static boolean lineBreak(char character) {
        return character == '\n' || character == '\r';
    }
}
