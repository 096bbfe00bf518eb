package org.tariffdesk.metering;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Chooses a table's columns of prices, and those that say which node, market and part of the price a row has. */
final class PriceColumns {
    private static final Pattern PRICE = Pattern.compile("price|lb?mp|\\b(spp|hoep|rate)\\b");
    private static final Pattern IN_MWH =
            Pattern.compile("lb?mp|\\bspp\\b|(settlement point|locational marginal) price");
    private static final Pattern COMPONENT =
            Pattern.compile("congest|\\bloss(es)?\\b|component|\\b(mcc|mlc|mec|mce|mcl|con|ec|cc|ghg)\\b");
    private static final Pattern OTHER_PRODUCT =
            Pattern.compile("regulation|reserve|spin|ancillary|capacity|forecast|predict|\\bmcp\\b");
    private static final Pattern NODE = Pattern.compile(
            "(?!.*\\b(type|time)\\b).*(node|location|settlement ?point|\\b(hub|zone|bus|ptid)\\b).*|name");
    private static final Pattern MARKET = Pattern.compile("market|run\\b|type");
    private static final Pattern UNITS = Pattern.compile("(price )?(units?|uom)( of measure)?|currency");
    private static final Pattern TOTAL = Pattern.compile("lb?mp( prc)?|total|price");
    private static final Pattern VALUE = Pattern.compile("value|mw|prc|amount");
    private static final Pattern NOT_A_NAME = Pattern.compile(
            "(?i)\\b(prices?|lb?mps?|total|hourly|day.?ahead|real.?time|da|dam|rt|rtm|usd|dollars?|cents?|per|[km]whr?|ex.?(post|ante))\\b|[$¢/()\\[\\]]");
    private static final Pattern PLACE = Pattern.compile("(?i).*(\\b(hub|zone|node)\\b|\\p{L}\\.\\p{L}).*");

    private final TimedTable table;
    private final List<Column> spare;

    PriceColumns(TimedTable table, TimeColumns times) {
        this.table = table;
        spare = table.columns().stream()
                .filter(column -> !times.uses(column) && !column.kind().isTime())
                .toList();
    }

    static boolean mayHoldPrices(Phrase title) {
        return title.has(PRICE) || title.unit().filter(Unit::isPrice).isPresent();
    }

    static boolean isPerMwh(Phrase text) {
        return text.has(IN_MWH);
    }

    /** Whether a row that is marked so has the whole price, and no component of it. */
    static boolean isTotal(Phrase mark) {
        return mark.is(TOTAL);
    }

    /** What is left of a title once the words for a price are gone, which may be its node. */
    static String name(Column column) {
        return NOT_A_NAME
                .matcher(column.title().text().replace('_', ' '))
                .replaceAll(" ")
                .replaceAll("\\s+", " ")
                .replaceAll("^\\W+|\\W+$", "");
    }

    static boolean isPlace(String name) {
        return PLACE.matcher(name).matches();
    }

    /** Each that may hold a whole price. Several are of different markets or nodes. */
    List<Column> prices() {
        List<Column> numbers = spare.stream()
                .filter(column ->
                        column.kind() != Column.Kind.TEXT || table.sample().size() < 3)
                .filter(column -> !column.title().is(NODE)
                        || (column.kind() == Column.Kind.NUMBER
                                && !column.title().words().matches(".*\\b(id|ptid)\\b.*")))
                .toList();
        List<Column> titled =
                numbers.stream().filter(column -> mayHoldPrices(column.title())).toList();
        if (titled.isEmpty()) {
            boolean headed = table.heading().all().anyMatch(PriceColumns::mayHoldPrices);
            return numbers.stream()
                    .filter(column -> column.kind() == Column.Kind.NUMBER
                            && (column.title().is(VALUE)
                                    ? headed || component().isPresent() || units().isPresent()
                                    : isPlace(name(column))))
                    .toList();
        }
        List<Column> whole = titled.stream()
                .filter(column ->
                        !column.title().has(COMPONENT) && !column.title().has(OTHER_PRODUCT))
                .toList();
        whole = Column.preferring(whole, column -> column.kind() != Column.Kind.EMPTY);
        // Beside a total, "energy" is one of its components.
        whole = Column.preferring(whole, column -> !column.title().words().contains("energy"));
        return Column.preferring(whole, column -> column.title().has(IN_MWH));
    }

    List<Column> numbers() {
        return spare.stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER)
                .toList();
    }

    /** A node may have a name and a number. Names come first. */
    List<Column> nodes() {
        return spare.stream()
                .filter(column -> column.title().is(NODE)
                        && column.kind() != Column.Kind.EMPTY
                        && (column.kind() == Column.Kind.TEXT
                                || column.title().words().matches(".*\\b(id|ptid)|p?node")))
                .sorted(Comparator.comparing((Column column) -> column.kind() != Column.Kind.TEXT)
                        .thenComparing(column -> column.title().words().equals("zone")))
                .toList();
    }

    Optional<Column> market() {
        return spare.stream()
                .filter(column -> column.kind() == Column.Kind.TEXT
                        && column.title().has(MARKET)
                        && column.values().stream()
                                .anyMatch(value -> value.market().isPresent()))
                .findFirst();
    }

    Optional<Column> component() {
        return spare.stream()
                .filter(column -> column.kind() == Column.Kind.TEXT
                        && !column.title().is(NODE)
                        && column.values().stream()
                                .anyMatch(value ->
                                        value.has(COMPONENT) || value.words().matches("lb?mp"))
                        && column.values().stream()
                                .allMatch(value -> value.has(COMPONENT)
                                        || isTotal(value)
                                        || value.words().matches("energy|mghg")))
                .findFirst();
    }

    /** Says whether a row still stands, where a file keeps those that were revised. */
    Optional<Column> current() {
        return spare.stream()
                .filter(column -> column.title().words().matches("(row )?(is )?current"))
                .findFirst();
    }

    Optional<Column> units() {
        return spare.stream()
                .filter(column -> column.title().is(UNITS) && column.kind() == Column.Kind.TEXT)
                .findFirst();
    }
}
