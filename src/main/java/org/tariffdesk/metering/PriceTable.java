package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads one node's prices from a table, for each market that it has. */
final class PriceTable {
    private static final Pattern OTHER_MONEY = Pattern.compile("\\b(eur|gbp|cad|aud|nok|sek|dkk|pence)\\b");
    private static final Pattern NODE_LABEL =
            Pattern.compile("(pricing )?(p?node|location|hub|load zone|settlement point)( name)?");
    /** Markets' own reports do not name their clocks, and are known by their titles: MISO's, New York's and New England's. */
    private static final Map<Pattern, ZoneId> CLOCKS = Map.of(
            Pattern.compile("(marketday)?nodetypevaluehe0?1he.*"),
            Zones.EST,
            Pattern.compile(".*(nameptidlbmp|locationtypelocationalmarginalprice).*"),
            Zones.require("Eastern"));

    private static final int MOST_NODES = 20_000;
    // In $/MWh. A run of hours whose middle price is outside these is more likely in another unit.
    private static final BigDecimal CHEAPEST = BigDecimal.ONE;
    private static final BigDecimal DEAREST = BigDecimal.valueOf(1500);
    private static final int FEWEST_TO_JUDGE = 12;

    /** {@code node} is empty and {@code market} null where the file does not say. */
    private record Key(String node, @Nullable EnergyMarket market, int column, boolean cents) {}

    private final TimedTable table;
    private final TimeColumns times;
    private final PriceReader reader;
    private final ReadAs as;
    private final PriceColumns columns;
    private final List<Column> nodeColumns;
    private final @Nullable Column marketColumn;
    private final @Nullable Column component;
    private final @Nullable Column current;
    private final @Nullable EnergyMarket headed;
    private final String headedNode;
    private final boolean wide;
    private final Set<String> nodes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Key, List<Timed>> rows = new LinkedHashMap<>();
    private final Map<String, Phrase> phrases = new HashMap<>();
    private int count;

    private PriceTable(TimedTable table, TimeColumns times, PriceReader reader) {
        this.table = table;
        this.times = times;
        this.reader = reader;
        as = reader.as();
        columns = new PriceColumns(table, times);
        nodeColumns = columns.nodes();
        marketColumn = columns.market().orElse(null);
        component = columns.component().orElse(null);
        current = columns.current().orElse(null);
        headed = table.heading()
                .all()
                .flatMap(line -> line.market().stream())
                .findFirst()
                .orElse(null);
        headedNode = table.heading()
                .labelled(NODE_LABEL)
                .map(Phrase::text)
                .findFirst()
                .orElse("");
        wide = !times.slots(table).isEmpty();
    }

    /** False if the rows are no table of prices by time. */
    static boolean read(String file, Iterator<Line> lines, PriceReader reader) {
        Optional<TimedTable> table = TimedTable.find(lines, PriceColumns::mayHoldPrices);
        String titles = table.stream()
                .flatMap(found -> found.columns().stream())
                .map(column -> Words.key(column.title().text()))
                .collect(joining());
        ZoneId unsaid = CLOCKS.entrySet().stream()
                .filter(clock -> clock.getKey().matcher(titles).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(reader.zone());
        Optional<TimeColumns> times = table.flatMap(found -> TimeColumns.of(found, reader.as(), unsaid));
        return times.isPresent() && new PriceTable(table.orElseThrow(), times.get(), reader).read(file);
    }

    private boolean read(String file) {
        List<Column> prices = wide
                ? times.slots(table)
                : as.column() != null ? List.of(table.named(as.column(), "column")) : columns.prices();
        if (prices.isEmpty()) {
            List<Column> numbers = columns.numbers();
            boolean doubt = numbers.stream().anyMatch(column -> !UsageColumns.mayHoldEnergy(column.title()));
            if (doubt) {
                reader.doubt(
                        file,
                        new Unsettled(
                                "column",
                                "No title says which column is the whole price. Its figures are in "
                                        + Column.listed(numbers) + ". Which is it?"));
            }
            return false;
        }
        List<Column> chosen = wide ? prices : ofNode(prices);
        Map<Integer, Key> keys = new HashMap<>();
        chosen.forEach(column -> keys.put(
                column.index(),
                new Key(
                        !wide
                                        && (PriceColumns.isPlace(PriceColumns.name(column))
                                                || reader.isWanted(PriceColumns.name(column)))
                                ? PriceColumns.name(column)
                                : headedNode,
                        column.title().market().orElse(null),
                        wide ? chosen.get(0).index() : column.index(),
                        requireNonNullElse(as.unit(), column.title().unit().orElse(Unit.DOLLARS_PER_MWH))
                                == Unit.CENTS_PER_KWH)));
        table.rows().forEach(line -> row(line, chosen, keys));
        String node = nodes.isEmpty()
                ? ""
                : reader.node(
                        nodes,
                        as.column() != null && nodeColumns.isEmpty(),
                        table.heading().day());
        rows.forEach((key, own) -> {
            if (key.node().equalsIgnoreCase(node)) {
                add(key, own, wide ? chosen : List.of(table.columns().get(key.column())));
            }
        });
        return true;
    }

    /** Of several columns, those that name the node. What is left must differ in its market. */
    private List<Column> ofNode(List<Column> prices) {
        List<Column> left = Column.preferring(prices, column -> reader.isWanted(PriceColumns.name(column)));
        if (left.stream().map(column -> column.title().market()).distinct().count() < left.size()) {
            boolean places = left.stream().map(PriceColumns::name).distinct().count() > 1
                    && left.stream().allMatch(column -> PriceColumns.isPlace(PriceColumns.name(column)));
            if (places) {
                reader.node(
                        left.stream().map(PriceColumns::name).collect(Collectors.toCollection(LinkedHashSet::new)),
                        false,
                        Optional.empty());
            }
            throw new Unsettled(
                    "column", "The columns " + Column.listed(left) + " could each be the price. Which is it?");
        }
        return left;
    }

    private void row(Line line, List<Column> prices, Map<Integer, Key> keys) {
        if ((component != null && !PriceColumns.isTotal(phrase(line, component)))
                || (current != null && phrase(line, current).words().matches("false|no?|0"))) {
            return;
        }
        String rowNode = nodeColumns.isEmpty()
                ? null
                : line.cell(nodeColumns.get(0).index()).trimmed();
        for (Column column : nodeColumns) {
            rowNode = reader.isWanted(line.cell(column.index()).text())
                    ? line.cell(column.index()).trimmed()
                    : rowNode;
        }
        for (Column column : prices) {
            Key own = requireNonNull(keys.get(column.index()));
            String node = requireNonNullElse(rowNode, own.node());
            if (TitledRows.isAbsent(line.cell(column.index()))) {
                continue;
            }
            if (!node.isEmpty() && nodes.size() < MOST_NODES) {
                nodes.add(node);
            }
            // Another node's rows are wanted only if it proves to be the only one.
            if (nodes.size() > 1 && !reader.isWanted(node)) {
                return;
            }
            EnergyMarket market = marketColumn == null
                    ? own.market()
                    : phrase(line, marketColumn).market().orElse(own.market());
            BigDecimal price = TitledRows.read(
                    line,
                    column.index(),
                    cell -> Numbers.parse(cell, own.cents() || cell.text().endsWith("¢") ? "¢/kWh" : "$"));
            rows.computeIfAbsent(new Key(node, market, own.column(), own.cents()), unused -> new ArrayList<>())
                    .add(times.time(
                            line,
                            column.index(),
                            times.lengths().stream().findFirst().orElse(null),
                            price));
            Readings.refusePast(++count);
        }
    }

    private Phrase phrase(Line line, Column column) {
        if (phrases.size() > MOST_NODES) {
            throw new UnreadableFile(
                    "Column " + column.words() + " has more than " + Words.number(MOST_NODES) + " different values.");
        }
        return phrases.computeIfAbsent(line.cell(column.index()).trimmed(), Phrase::of);
    }

    private void add(Key key, List<Timed> own, List<Column> from) {
        HowRead how = reader.how();
        Unit unit = unit(from.get(0), how);
        List<Interval> prices = new Timeline(times.stamping(), as, reader.zone(), how)
                .intervals(own).stream()
                        .map(price -> price.of(unit.scaled(price.figure())))
                        .toList();
        BigDecimal middle = prices.stream()
                .map(price -> price.figure().abs())
                .sorted()
                .skip(prices.size() / 2)
                .findFirst()
                .orElse(BigDecimal.ZERO);
        if (prices.size() >= FEWEST_TO_JUDGE
                && middle.signum() > 0
                && (middle.compareTo(CHEAPEST) < 0 || middle.compareTo(DEAREST) > 0)) {
            String doubt = "In " + unit.inSentence() + ", the file's usual price is " + Words.dollars(middle)
                    + " a MWh, which is hard to believe.";
            if (as.unit() == null) {
                throw new Unsettled("unit", doubt + " Which is the unit?");
            }
            how.warn(doubt);
        }
        how.say(HowRead.Trait.UNIT, unit.inSentence());
        how.say(HowRead.Trait.SOURCE, Column.letters(from));
        times.tell(how);
        reader.add(key.node(), key.market() != null ? key.market() : headed, prices);
    }

    private Unit unit(Column column, HowRead how) {
        List<Phrase> own = Stream.concat(
                        Stream.of(column.title()), columns.units().stream().flatMap(units -> units.values().stream()))
                .toList();
        List<Phrase> heading = table.heading().all().toList();
        Stream.concat(own.stream(), heading.stream())
                .filter(text -> text.has(OTHER_MONEY) && as.unit() == null)
                .findFirst()
                .ifPresent(text -> {
                    throw new Unsettled(
                            "unit",
                            "Its prices are not in US dollars: it says "
                                    + Words.quoted(text.text().strip()) + ". If that is wrong, which is the unit?");
                });
        boolean cents = column.values().stream().anyMatch(value -> value.text().endsWith("¢"));
        List<Unit> said = Stream.concat(
                        units(own).stream().filter(unit -> !cents || unit != Unit.DOLLARS_PER_KWH),
                        cents ? Stream.of(Unit.CENTS_PER_KWH) : Stream.empty())
                .distinct()
                .toList();
        said = said.isEmpty() ? units(heading) : said;
        if (as.unit() != null) {
            if (!said.isEmpty() && !said.contains(as.unit())) {
                how.warn("The file says " + said.get(0).inSentence() + ". It was read as "
                        + as.unit().inSentence() + ", as asked.");
            }
            return as.unit();
        } else if (said.size() == 1) {
            return said.get(0);
        } else if (said.isEmpty()
                && (component != null
                        || Stream.concat(own.stream(), heading.stream()).anyMatch(PriceColumns::isPerMwh))) {
            return Unit.DOLLARS_PER_MWH;
        }
        throw new Unsettled(
                "unit",
                "Column " + column.words()
                        + (said.isEmpty()
                                ? " does not give its unit."
                                : " is given in both "
                                        + Words.and(said.stream()
                                                .map(Unit::inSentence)
                                                .toList()) + ".")
                        + " Is it dollars per MWh, dollars per kWh or cents per kWh?");
    }

    /** "Price per kWh" is in dollars. */
    private static List<Unit> units(List<Phrase> texts) {
        return texts.stream()
                .flatMap(text -> text.unit().stream()
                        .map(unit -> !PriceColumns.mayHoldPrices(text)
                                ? unit
                                : unit == Unit.KWH
                                        ? Unit.DOLLARS_PER_KWH
                                        : unit == Unit.MWH ? Unit.DOLLARS_PER_MWH : unit))
                .filter(Unit::isPrice)
                .distinct()
                .toList();
    }
}
