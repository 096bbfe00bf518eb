package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads a Green Button (ESPI) feed. Its entries come in any order and are tied together by their links. */
final class GreenButton {
    // ESPI's codes.
    private static final String WATT_HOURS = "72";
    private static final String FORWARD = "1";
    private static final Set<String> ELECTRICITY = Set.of("0", "1", "2");
    private static final Set<String> REGISTER_READS = Set.of("1", "3", "9");
    private static final int MOST_ENTRIES = 100_000;
    private static final int MOST_DEPTH = 50;

    private record Interval(long start, int seconds, BigDecimal value) {}

    private record ReadingType(boolean delivered, int powerOfTen, int seconds) {}

    private static final class Entry {
        private String self = "";
        private String up = "";
        private final List<String> related = new ArrayList<>();
        private final List<Interval> intervals = new ArrayList<>();
        private @Nullable ReadingType type;
        private boolean meterReading;
    }

    private final XMLStreamReader xml;
    private final List<Entry> entries = new ArrayList<>();
    private Entry entry = new Entry();
    private int count;

    private GreenButton(XMLStreamReader xml) {
        this.xml = xml;
        entries.add(entry);
    }

    static boolean read(Reader text, Readings readings) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        try {
            GreenButton feed = new GreenButton(factory.createXMLStreamReader(text));
            feed.parse();
            feed.addTo(readings);
            return feed.count > 0;
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new UnreadableFile("The XML is broken"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNumber()) + ". " + cause);
        }
    }

    private void parse() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw new UnreadableFile("It has a DOCTYPE. Green Button files have none, so it was not read.");
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                int line = xml.getLocation().getLineNumber();
                try {
                    element();
                } catch (BadValue bad) {
                    throw new UnreadableFile("Line " + line + ": " + bad.getMessage());
                }
            }
        }
    }

    private void element() throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "entry" -> {
                entry = new Entry();
                entries.add(entry);
                if (entries.size() > MOST_ENTRIES) {
                    throw new UnreadableFile("It has more than " + Words.number(MOST_ENTRIES) + " entries.");
                }
            }
            case "link" ->
                link(requireNonNullElse(xml.getAttributeValue(null, "href"), "").strip());
            case "MeterReading" -> entry.meterReading = true;
            case "ReadingType" -> entry.type = type(leaves());
            case "IntervalReading" -> {
                Map<String, String> fields = leaves();
                Readings.refusePast(++count);
                if (!fields.getOrDefault("value", "").isEmpty()) {
                    entry.intervals.add(new Interval(
                            whole(fields, "start", null, 0, 7_000_000_000L),
                            (int) whole(fields, "duration", "0", 0, 40_000_000),
                            Numbers.parse(Cell.typed(fields.getOrDefault("value", "")))));
                }
            }
            default -> {}
        }
    }

    private void link(String href) {
        switch (requireNonNullElse(xml.getAttributeValue(null, "rel"), "")) {
            case "self" -> entry.self = href;
            case "up" -> entry.up = href;
            case "related" -> entry.related.add(href);
            default -> {}
        }
    }

    private static ReadingType type(Map<String, String> fields) {
        return new ReadingType(
                WATT_HOURS.equals(fields.get("uom"))
                        && FORWARD.equals(fields.getOrDefault("flowDirection", FORWARD))
                        && ELECTRICITY.contains(fields.getOrDefault("commodity", "1"))
                        && !REGISTER_READS.contains(fields.getOrDefault("accumulationBehaviour", "")),
                (int) whole(fields, "powerOfTenMultiplier", "0", -12, 12),
                (int) whole(fields, "intervalLength", "0", 0, 40_000_000));
    }

    /** The text of each innermost element under the current one, by name. */
    private Map<String, String> leaves() throws XMLStreamException {
        Map<String, String> leaves = new HashMap<>();
        StringBuilder text = new StringBuilder();
        int depth = 1;
        while (depth > 0) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                text.setLength(0);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                if (!text.toString().isBlank()) {
                    leaves.put(xml.getLocalName(), text.toString().strip());
                }
                text.setLength(0);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            }
        }
        return leaves;
    }

    private static long whole(Map<String, String> fields, String name, @Nullable String absent, long least, long most) {
        String text = fields.getOrDefault(name, requireNonNullElse(absent, ""));
        if (!text.matches("[-+]?\\d{1,12}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw new BadValue(
                    "The " + name + " is " + (text.isEmpty() ? "missing" : Words.quoted(text)) + ".",
                    "It must be a whole number from " + least + " to " + most + ".");
        }
        return Long.parseLong(text);
    }

    private void addTo(Readings readings) {
        Map<String, ReadingType> types = new HashMap<>();
        Map<String, Entry> owners = new HashMap<>();
        for (Entry each : entries) {
            if (each.type != null) {
                types.put(each.self.isEmpty() ? "#" + types.size() : each.self, each.type);
            }
            if (each.meterReading) {
                owners.put(each.self + "/IntervalBlock", each);
                each.related.forEach(href -> owners.put(href, each));
            }
        }
        Set<ReadingType> all = Set.copyOf(types.values());
        Map<Entry, ReadingType> owned = new HashMap<>();
        for (Entry block : entries) {
            if (!block.intervals.isEmpty()) {
                Entry owner = owners.getOrDefault(
                        block.up, owners.getOrDefault(block.self.replaceFirst("(/IntervalBlock)/.*", "$1"), block));
                add(
                        block,
                        owned.computeIfAbsent(owner, unused -> typeOf(owner, types, all)),
                        owner.self.replaceFirst("/?(MeterReading|IntervalBlock).*", ""),
                        readings);
            }
        }
    }

    private static ReadingType typeOf(Entry owner, Map<String, ReadingType> types, Set<ReadingType> all) {
        Set<ReadingType> linked = owner.related.stream()
                .filter(types::containsKey)
                .map(types::get)
                .collect(Collectors.toSet());
        Set<ReadingType> possible = linked.isEmpty() ? all : linked;
        if (possible.size() != 1) {
            throw new UnreadableFile("Its readings are not linked to one ReadingType, so their unit is not known.");
        }
        return possible.iterator().next();
    }

    private static void add(Entry block, ReadingType type, String usagePoint, Readings readings) {
        if (!type.delivered()) {
            readings.warn(
                    null, "Readings other than electricity delivered, such as gas or energy sent back, were left out.");
            return;
        }
        for (Interval interval : block.intervals) {
            int seconds = interval.seconds() > 0 ? interval.seconds() : type.seconds();

            if (seconds == 0 || interval.value().signum() < 0) {
                throw new UnreadableFile("The reading at " + Hours.words(readings.local(interval.start()))
                        + (seconds == 0 ? " has no duration." : " is below zero."));
            }
            readings.add(usagePoint, interval.start(), seconds, interval.value().movePointRight(type.powerOfTen() - 3));
        }
    }
}
