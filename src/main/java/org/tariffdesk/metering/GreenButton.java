package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    private static final Map<String, Flow> FLOWS = Map.of("1", Flow.DELIVERED, "4", Flow.NET, "19", Flow.EXPORTED);
    private static final Set<String> ELECTRICITY = Set.of("0", "1", "2");
    private static final Set<String> GAS_OR_WATER = Set.of("7", "8", "9", "10", "11");
    private static final Set<String> VOLUMES = Set.of("42", "119", "128", "132", "134", "169");
    private static final Set<String> REGISTER_READS = Set.of("1", "2", "3", "9");
    private static final Pattern ESTIMATED = Pattern.compile("(?i)[89]|11|estimat.*");
    private static final String FORECAST = "12";
    private static final int MOST_ENTRIES = 100_000;
    private static final int MOST_DEPTH = 50;

    private record Reading(long start, int seconds, BigDecimal value, String quality) {}

    /** {@code foreign} says what it measures, if that is not electric energy. */
    private record ReadingType(
            @Nullable String foreign,
            @Nullable Flow flow,
            boolean register,
            int powerOfTen,
            int seconds,
            String quality) {}

    private record Series(String usagePoint, ReadingType type) {}

    private static final class Entry {
        private String self = "";
        private String up = "";
        private final List<String> related = new ArrayList<>();
        private final List<Reading> readings = new ArrayList<>();
        private @Nullable ReadingType type;
        private boolean meterReading;
        private boolean otherService;
    }

    private final XMLStreamReader xml;
    private final List<Entry> entries = new ArrayList<>();
    private Entry entry = new Entry();
    private int count;

    private GreenButton(XMLStreamReader xml) {
        this.xml = xml;
        entries.add(entry);
    }

    static boolean read(String file, Reader text, Channels channels) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        try {
            GreenButton feed = new GreenButton(factory.createXMLStreamReader(text));
            feed.parse();
            feed.addTo(file, channels);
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
            case "ServiceCategory" ->
                entry.otherService = !leaves().getOrDefault("kind", "0").equals("0");
            case "interval" -> {
                Map<String, String> fields = leaves();
                entry.type = fields.containsKey("unitOfMeasure") ? typeInBlock(fields) : entry.type;
            }
            case "IntervalReading" -> {
                Map<String, String> fields = leaves();
                Readings.refusePast(++count);
                if (!fields.getOrDefault("value", "").isEmpty()) {
                    entry.readings.add(new Reading(
                            whole(fields, "start", null, 0, 7_000_000_000L),
                            (int) whole(fields, "duration", "0", 0, 40_000_000),
                            Numbers.parse(Cell.typed(fields.getOrDefault("value", ""))),
                            fields.getOrDefault("quality", fields.getOrDefault("readingQuality", ""))
                                    .intern()));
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
        String unit = fields.getOrDefault("uom", "");
        String commodity = fields.getOrDefault("commodity", "0");
        String direction = fields.getOrDefault("flowDirection", "0");
        String foreign = GAS_OR_WATER.contains(commodity) || VOLUMES.contains(unit)
                ? "gas or water"
                : !ELECTRICITY.contains(commodity)
                        ? "a commodity other than electricity"
                        : !unit.equals(WATT_HOURS)
                                ? "readings in a unit other than watt-hours, such as demand or cost"
                                : !FLOWS.containsKey(direction) && !direction.equals("0")
                                        ? "energy that is not marked as delivered, exported or net"
                                        : null;
        return new ReadingType(
                foreign,
                FLOWS.get(direction),
                REGISTER_READS.contains(fields.getOrDefault("accumulationBehaviour", "")),
                (int) whole(fields, "powerOfTenMultiplier", "0", -12, 12) - 3,
                (int) whole(fields, "intervalLength", "0", 0, 40_000_000),
                fields.getOrDefault("defaultQuality", ""));
    }

    /** Some utilities have no ReadingType, and describe each block in words. */
    private static ReadingType typeInBlock(Map<String, String> fields) {
        Phrase said = Phrase.of(fields.getOrDefault("serviceType", "") + " " + fields.get("unitOfMeasure"));
        Optional<Unit> unit = said.unit().filter(known -> !known.isPower() && !known.isPrice());
        return new ReadingType(
                said.foreign()
                        .orElse(
                                unit.isEmpty()
                                        ? "readings in "
                                                + Words.quoted(said.text().strip())
                                        : null),
                said.flow().orElse(null),
                false,
                -unit.orElse(Unit.KWH)
                        .scaled(BigDecimal.ONE)
                        .stripTrailingZeros()
                        .scale(),
                (int) whole(fields, "secondsPerInterval", "0", 0, 40_000_000),
                "");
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

    private void addTo(String file, Channels channels) {
        Map<Series, List<Reading>> all = series();
        Channels.refusePast(all.size());
        all.forEach((series, readings) -> {
            ReadingType type = series.type();
            String name = series.usagePoint().replaceFirst(".*/", "");
            // A register adds nothing beside the intervals that it counts.
            boolean spare = type.register()
                    && all.keySet().stream()
                            .anyMatch(other -> other.usagePoint().equals(series.usagePoint())
                                    && other.type().foreign() == null
                                    && !other.type().register()
                                    && other.type().flow() == type.flow());
            if (type.foreign() != null) {
                channels.leaveOut(file, type.foreign(), null);
            } else if (!spare && channels.wants(List.of(name), "", name::equalsIgnoreCase)) {
                add(file, new Readings.Meter(series.usagePoint(), true), type, readings, channels);
            }
        });
    }

    private Map<Series, List<Reading>> series() {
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
        Set<String> otherServices = entries.stream()
                .filter(each -> each.otherService)
                .map(each -> each.self)
                .collect(Collectors.toSet());
        Map<Entry, ReadingType> owned = new HashMap<>();
        Map<Series, List<Reading>> series = new LinkedHashMap<>();
        for (Entry block : entries) {
            if (!block.readings.isEmpty()) {
                Entry owner = owners.getOrDefault(
                        block.up, owners.getOrDefault(block.self.replaceFirst("(/IntervalBlock)/.*", "$1"), block));
                String usagePoint = owner.self.replaceFirst("/?(MeterReading|IntervalBlock).*", "");
                ReadingType type = !usagePoint.isEmpty() && otherServices.contains(usagePoint)
                        ? type(Map.of("commodity", "7"))
                        : block.type != null
                                ? block.type
                                : owned.computeIfAbsent(owner, unused -> typeOf(owner, types, all));
                series.computeIfAbsent(new Series(usagePoint, type), unused -> new ArrayList<>())
                        .addAll(block.readings);
                block.readings.clear();
            }
        }
        return series;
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

    private static void add(
            String file, Readings.Meter meter, ReadingType type, List<Reading> readings, Channels channels) {
        List<Interval> intervals = new ArrayList<>();
        ReadAs as = channels.as();
        for (Reading reading : readings) {
            int seconds = reading.seconds() > 0 ? reading.seconds() : type.seconds();
            // Some feeds end an hour at its last second.
            seconds += seconds % 60 == 59 ? 1 : 0;
            String quality = reading.quality().isEmpty() ? type.quality() : reading.quality();
            if (seconds == 0 && !type.register()) {
                throw new UnreadableFile("The reading at " + Hours.words(Hours.at(reading.start(), channels.zone()))
                        + " has no duration.");
            } else if (!quality.equals(FORECAST)) {
                channels.count();
                intervals.add(new Interval(
                        reading.start(),
                        seconds,
                        as.unit() == null
                                ? reading.value().movePointRight(type.powerOfTen())
                                : as.unit().scaled(reading.value()),
                        !quality.isEmpty() && ESTIMATED.matcher(quality).matches()));
            }
        }
        if (intervals.size() < readings.size()) {
            channels.leaveOut(file, Words.count(readings.size() - intervals.size(), "forecast reading"), null);
        }
        if (intervals.isEmpty()) {
            return;
        } else if (as.unit() != null && as.unit().isPower()) {
            throw new Unsettled("unit", "A feed's readings are of energy. Which unit are its values in?");
        }
        HowRead how = new HowRead();
        intervals.sort(Comparator.comparingLong(Interval::start));
        boolean running = RunningTotals.are(
                intervals.stream().map(Interval::figure).toList(),
                type.register() ? RunningTotals.Said.RUNNING : RunningTotals.Said.NOTHING,
                "the feed",
                as,
                how);
        List<Interval> usage = running ? RunningTotals.usage(intervals, channels.zone(), how) : intervals;
        if (usage.stream().anyMatch(each -> each.seconds() == 0)) {
            throw new UnreadableFile("Its readings have no duration.");
        }
        usage.stream()
                .map(Interval::seconds)
                .distinct()
                .forEach(seconds -> how.say(HowRead.Trait.LENGTH, Interval.length(seconds)));
        how.say(HowRead.Trait.UNIT, requireNonNullElse(as.unit(), Unit.KWH).inSentence());
        how.say(HowRead.Trait.SOURCE, "a Green Button feed");
        if (Stream.of(
                        as.column(),
                        as.timeColumn(),
                        as.timeZone(),
                        as.stamps(),
                        as.interval(),
                        as.dates(),
                        as.endDates(),
                        as.multiplier())
                .anyMatch(Objects::nonNull)) {
            how.warn(
                    "A feed gives its own times and multiplier and has no columns, so what was said of those was not used.");
        }
        channels.add(new Channels.Channel(file, meter, as.flow(type.flow()), usage, how));
    }
}
