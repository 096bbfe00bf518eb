package org.tariffdesk.edi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIOutputFactory;
import io.xlate.edi.stream.EDIStreamConstants;
import io.xlate.edi.stream.EDIStreamEvent;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import io.xlate.edi.stream.EDIStreamWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Words;

/** Segments from and to text, through StAEDI. Envelopes are checked by {@link Interchange}, a transaction at a time. */
final class X12 {
    private static final int MOST_SEGMENTS = 500_000;
    private static final int MOST_ELEMENTS = 100;
    /** Responses echo segments, so these two bound the reply. */
    private static final int LONGEST_SEGMENT = 500;

    private static final int MOST_REQUESTS = 20_000;
    private static final Set<String> COUNTED = Set.of("ISA", "GS", "ST", "LIN");
    private static final Pattern NOT_TEXT = Pattern.compile("[*~>^]|[^ -}]");

    private X12() {}

    /** {@code problem} is empty unless the file broke off, in which case these are the segments before that. */
    record Read(List<Segment> segments, String problem) {}

    static Read read(String text) {
        EDIInputFactory factory = EDIInputFactory.newFactory();
        factory.setProperty(EDIInputFactory.EDI_VALIDATE_CONTROL_STRUCTURE, false);
        factory.setProperty(EDIInputFactory.EDI_IGNORE_EXTRANEOUS_CHARACTERS, !linesEndSegments(text));
        List<Segment> segments = new ArrayList<>();
        List<String> elements = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        try (EDIStreamReader reader = factory.createEDIStreamReader(new ByteArrayInputStream(text.getBytes(UTF_8)))) {
            String tag = "";
            while (reader.hasNext()) {
                EDIStreamEvent event = reader.next();
                if (event == EDIStreamEvent.START_SEGMENT) {
                    tag = reader.getText();
                    elements.clear();
                } else if (event == EDIStreamEvent.ELEMENT_DATA
                        && reader.getLocation().getElementPosition() > elements.size()
                        && elements.size() < MOST_ELEMENTS) {
                    elements.add(reader.getText().replace('\0', ' '));
                } else if (event == EDIStreamEvent.END_SEGMENT) {
                    segments.add(new Segment(tag, List.copyOf(elements)));
                    if (elements.stream().mapToInt(String::length).sum() > LONGEST_SEGMENT) {
                        throw new Refused("Segment " + segments.size() + " is longer than the limit of "
                                + LONGEST_SEGMENT + " characters.");
                    }
                    if (COUNTED.contains(tag) && counts.merge(tag, 1, Integer::sum) > MOST_REQUESTS) {
                        throw new Refused("The file has more than " + Words.count(MOST_REQUESTS, "request")
                                + ". Send it in parts.");
                    }
                }
                if (segments.size() > MOST_SEGMENTS) {
                    throw new Refused(
                            "The file has more than " + Words.number(MOST_SEGMENTS) + " segments. Send it in parts.");
                }
            }
        } catch (EDIStreamException
                | IOException
                | IllegalStateException
                | IllegalArgumentException
                | IndexOutOfBoundsException e) {
            return new Read(segments, "It cannot be read after segment " + segments.size() + ".");
        }
        return new Read(segments, "");
    }

    /** A separator in a value becomes a space, and so does anything outside X12's characters. */
    static String write(List<Segment> segments) {
        EDIOutputFactory factory = EDIOutputFactory.newFactory();
        factory.setProperty(EDIOutputFactory.PRETTY_PRINT, true);
        factory.setProperty(EDIOutputFactory.TRUNCATE_EMPTY_ELEMENTS, true);
        factory.setProperty(EDIStreamConstants.Delimiters.COMPONENT_ELEMENT, '>');
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (EDIStreamWriter writer = factory.createEDIStreamWriter(out)) {
            writer.startInterchange();
            for (Segment segment : segments) {
                writer.writeStartSegment(segment.tag());
                for (String element : segment.elements()) {
                    writer.writeElement(
                            NOT_TEXT.matcher(Normalizer.normalize(element.replace("§", "Sec. "), Normalizer.Form.NFD)
                                            .replaceAll("\\p{M}", ""))
                                    .replaceAll(" "));
                }
                if (segment.is("ISA")) {
                    writer.writeElement(">");
                }
                writer.writeEndSegment();
            }
            writer.endInterchange();
            writer.flush();
        } catch (EDIStreamException e) {
            throw new IllegalStateException(e);
        }
        return out.toString(UTF_8);
    }

    /** The terminator is the 106th character of the header. */
    private static boolean linesEndSegments(String text) {
        return text.length() > 105 && (text.charAt(105) == '\n' || text.charAt(105) == '\r');
    }
}
