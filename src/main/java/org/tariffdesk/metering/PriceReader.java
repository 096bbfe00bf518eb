package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/** Reads one node's hourly prices as $/MWh, from tables or from the JSON of Ameren's site. */
final class PriceReader {
    private static final int MOST_NAMED = 5;

    private final @Nullable String asked;
    private final String wanted;
    private final String field;
    private final ZoneId zone;
    private final ReadAs as;
    private final HowRead how = new HowRead();
    private final Map<Optional<EnergyMarket>, HourlyFigures> byMarket = new HashMap<>();
    private final Set<String> nodes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable TariffException doubt;

    /** {@code field} is the request's group that has {@code file} and {@code node}. */
    PriceReader(@Nullable String node, String field, ZoneId zone, ReadAs as) {
        asked = node;
        wanted = requireNonNullElse(node, MarketPrices.DEFAULT_NODE).strip();
        this.field = field;
        this.zone = zone;
        this.as = as;
        String usageOnly = as.unit() != null && !as.unit().isPrice()
                ? "unit"
                : as.measures() != null
                        ? "measures"
                        : as.figures() != null
                                ? "figures"
                                : as.meter() != null ? "meter" : as.multiplier() != null ? "multiplier" : null;
        if (usageOnly != null) {
            throw new Unsettled(usageOnly, "This is for a file of usage.").in(field + ".file", "");
        }
    }

    ReadAs as() {
        return as;
    }

    ZoneId zone() {
        return zone;
    }

    HowRead how() {
        return how;
    }

    MarketPrices read(List<Attachments.Source> sources) {
        try {
            how.warn(DataFiles.read(
                    sources,
                    field + ".file",
                    "Prices may be MISO's daily reports, Ameren's hourly prices, or a table with columns for a time and for $/MWh.",
                    this::file));
        } catch (TariffException failed) {
            throw doubt != null && byMarket.isEmpty() ? doubt : failed;
        }
        if (byMarket.size() > 1 && byMarket.containsKey(Optional.empty())) {
            throw new Unsettled(
                            "market",
                            "Some of the prices say which market they are from, and some do not. Which are those from?")
                    .in(field + ".file", "");
        } else if (nodes.size() > 1) {
            throw TariffException.invalid(
                    field + ".node", "The files are for different nodes: " + named(nodes) + ". Give one node's.");
        }
        Map<EnergyMarket, HourlySeries> series = new EnumMap<>(EnergyMarket.class);
        byMarket.forEach((market, prices) -> {
            HourlySeries hours = prices.series();
            market.map(Stream::of)
                    .orElseGet(() -> Stream.of(EnergyMarket.values()))
                    .forEach(each -> series.put(each, hours));
        });
        HourlySeries first = series.values().stream()
                .filter(hours -> hours.span().count() > 0)
                .findFirst()
                .orElseThrow(
                        () -> TariffException.missing(field + ".file", "The file has no price for any whole hour."));
        return new MarketPrices(series, how.warnings(), sentence(first));
    }

    /** "Illinois Hub" is ILLINOIS.HUB. */
    boolean isWanted(String node) {
        return node.equalsIgnoreCase(wanted)
                || (!node.isEmpty()
                        && Character.toLowerCase(node.strip().concat(" ").charAt(0))
                                == Character.toLowerCase(wanted.concat(" ").charAt(0))
                        && Words.key(node).equals(Words.key(wanted)));
    }

    /** The node to read, among a file's. One that is alone will do unless the user named another. */
    String node(Set<String> found, boolean chosen, Optional<LocalDate> day) {
        String only = found.iterator().next();
        Optional<String> node = found.stream().filter(this::isWanted).findFirst();
        if (node.isEmpty() && found.size() == 1 && (asked == null || chosen)) {
            how.warn("The prices are for " + Words.quoted(only) + ", and not for " + wanted + ".");
            return only;
        }
        return node.orElseThrow(() -> TariffException.missing(
                field + ".node",
                day.map(date -> "The report for " + Words.date(date)).orElse("The file") + " has no prices at "
                        + Words.quoted(wanted) + "."
                        + Words.closest(wanted, found)
                                .map(near -> " Did you mean " + near + "?")
                                .orElse(" Its nodes " + (found.size() > MOST_NAMED ? "include " : "are ") + named(found)
                                        + ". Which is wanted?")));
    }

    /** It is raised only if no file has prices. */
    void doubt(String file, Unsettled question) {
        doubt = doubt != null ? doubt : question.in(field + ".file", file);
    }

    void add(String node, @Nullable EnergyMarket said, List<Interval> prices) {
        if (!node.isEmpty()) {
            nodes.add(isWanted(node) ? wanted : node);
        } else if (asked != null) {
            how.warn("The file does not name its node, so it was taken to be for " + wanted + ".");
        }
        prices.forEach(
                byMarket.computeIfAbsent(
                        Optional.ofNullable(said != null ? said : as.market()),
                        unused -> new HourlyFigures("price", zone, how))::add);
    }

    private boolean file(String name, FileContent content) {
        if (content instanceof FileContent.JsonText json) {
            List<JsonNode> days = json.root().findValues("hourlyPriceDetails");
            days.forEach(this::day);
            return !days.isEmpty();
        }
        return content instanceof FileContent.Rows lines && PriceTable.read(name, lines.lines(), this);
    }

    /** A day as Ameren's site serves it: $/kWh, by hour ending in Central time. */
    private void day(JsonNode hours) {
        List<Timed> rows = new ArrayList<>();
        int index = 0;
        for (JsonNode hour : hours) {
            index++;
            try {
                if (!TitledRows.isAbsent(cell(hour, "price"))) {
                    LocalDate day = Dates.stamp(cell(hour, "date")).local().toLocalDate();
                    rows.add(new Timed(
                            day.atStartOfDay().plusHours(TimeTitles.hourEnding(cell(hour, "hour"))),
                            null,
                            Hours.SECONDS,
                            day,
                            Unit.DOLLARS_PER_KWH.scaled(Numbers.parse(cell(hour, "price"))),
                            false));
                }
            } catch (BadValue bad) {
                throw new UnreadableFile("Item " + index + " of hourlyPriceDetails: " + bad.getMessage());
            }
        }
        how.say(HowRead.Trait.UNIT, Unit.DOLLARS_PER_KWH.inSentence());
        how.say(HowRead.Trait.SOURCE, "Ameren's site");
        if (!rows.isEmpty()) {
            add(
                    "",
                    null,
                    new Timeline(
                                    new Stamping(
                                            Stamping.Form.DATE_AND_TIME,
                                            ReadAs.Stamps.START,
                                            CentralTime.ZONE,
                                            Phrase.NOTHING,
                                            null),
                                    ReadAs.FOUND,
                                    zone,
                                    how)
                            .intervals(rows));
        }
    }

    private String sentence(HourlySeries prices) {
        Hours span = new Hours(prices.span().first(), prices.span().count(), zone);
        List<BigDecimal> all =
                span.stream().filter(prices::has).mapToObj(prices::at).toList();
        String markets = Words.and(byMarket.keySet().stream()
                .flatMap(Optional::stream)
                .sorted()
                .map(market -> Words.uncapitalized(market.label()))
                .toList());
        return how.sentence(
                (markets + " prices in ").stripLeading()
                        + how.said(HowRead.Trait.UNIT)
                        + nodes.stream().findFirst().map(node -> " at " + node).orElse(""),
                span,
                byMarket.size() > 1
                        ? ""
                        : "averaging "
                                + Words.dollars(all.stream()
                                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                                        .divide(BigDecimal.valueOf(all.size()), 2, Money.ROUNDING))
                                + " a MWh");
    }

    private static String named(Set<String> nodes) {
        return Words.and(nodes.stream().limit(MOST_NAMED).map(Words::quoted).toList());
    }

    private static Cell cell(JsonNode hour, String name) {
        JsonNode value = hour.path(name);
        return Cell.typed(
                value.isNumber()
                        ? value.decimalValue().toString()
                        : value.isString() ? value.stringValue() : value.toString());
    }
}
