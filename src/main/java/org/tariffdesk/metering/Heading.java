package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;

/** What the rows above a table's titles say: labelled values such as "UOM, kWh", and plain lines. */
final class Heading {
    /** A name or an address may hold any word: Water Street, Central Avenue. */
    private static final Pattern PERSONAL = Pattern.compile(
            "name|address|company|utility$|customer|holder|premise|city|\\b(rate|plan|tariff|program)\\b");

    private static final Pattern ABOUT_TIME = Pattern.compile("\\b(times?|timestamps?|zone|timezone|hours?|tz)\\b");
    private static final Pattern OF_THE_REPORT =
            Pattern.compile("creat|generated|print|download|export(ed)? (on|at)|run\\b|updat");
    private static final Pattern ZONE_LABEL = Pattern.compile("time ?zone|tz");
    private static final int MOST_CELLS = 8;

    private record Entry(Phrase label, Phrase value) {}

    private final List<Entry> entries = new ArrayList<>();
    private final List<Line> lines;

    Heading(List<Line> lines) {
        this.lines = lines;
        for (Line line : lines) {
            List<String> texts = line.cells().stream()
                    .map(Cell::trimmed)
                    .filter(text -> !text.isEmpty())
                    .limit(MOST_CELLS)
                    .toList();
            texts = texts.size() == 1 ? List.of(texts.get(0).split(": ", 2)) : texts;
            for (int i = 0; i < texts.size(); i += 2) {
                entries.add(
                        i + 1 < texts.size()
                                ? new Entry(Phrase.of(texts.get(i)), Phrase.of(texts.get(i + 1)))
                                : new Entry(Phrase.NOTHING, Phrase.of(texts.get(i))));
            }
        }
    }

    Stream<Phrase> labelled(Pattern label) {
        return entries.stream().filter(entry -> entry.label().is(label)).map(Entry::value);
    }

    /** The lines that have no label. */
    Stream<Phrase> prose() {
        return entries.stream().filter(entry -> entry.label().isEmpty()).map(Entry::value);
    }

    /** Each line, with its label, that is not about a person or a place. */
    Stream<Phrase> all() {
        return entries.stream()
                .filter(entry -> !entry.label().has(PERSONAL))
                .map(entry -> new Phrase(
                        entry.label().text() + " " + entry.value().text(),
                        entry.label().words() + " " + entry.value().words()));
    }

    Optional<ZoneId> zone() {
        return labelled(ZONE_LABEL)
                .filter(value -> !value.words().contains("local"))
                .findFirst()
                .map(value -> Zones.require(value.text()))
                .or(() -> all().filter(line -> line.has(ABOUT_TIME) && !line.has(OF_THE_REPORT))
                        .flatMap(line -> Zones.in(line).stream())
                        .findFirst());
    }

    /** The last date that stands alone in a cell, which a report of one day gives in place of a column. */
    Optional<LocalDate> day() {
        return lines.stream()
                .flatMap(line -> line.cells().stream())
                .filter(cell -> Column.Kind.of(cell) == Column.Kind.DATE)
                .reduce((earlier, later) -> later)
                .flatMap(Heading::date);
    }

    private static Optional<LocalDate> date(Cell cell) {
        try {
            return Optional.of(Dates.parse(cell));
        } catch (BadValue unclear) {
            return Optional.empty();
        }
    }
}
