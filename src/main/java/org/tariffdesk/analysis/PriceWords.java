package org.tariffdesk.analysis;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What one edition's prices and charges are called, and their figures with units. */
public final class PriceWords {
    public static final String AMOUNT = "Amount";
    public static final String KNOWN_UNTIL = "Known until";
    private static final String BASIS = "Basis";
    private static final int MOST_LISTED = 3;

    /** Cells that a charge's sentence words itself, or that only lay out the bill. */
    private static final Set<String> WORDED = Set.of(
            "Line",
            "Charge",
            BASIS,
            "Section",
            "Periods",
            "Block above",
            "Block up to",
            "Price",
            "Charged on",
            "Shown at zero");

    private final Map<PriceName, List<Row>> charges = new HashMap<>();
    private final Map<Term, Set<PriceName>> byLine = new HashMap<>();
    private final Map<PriceName, List<Row>> figures = new HashMap<>();

    public PriceWords(Tables edition) {
        for (Table table : edition.all()) {
            boolean charge = column(table.template(), NameKind.LINE).isPresent();
            for (Row row : column(table.template(), NameKind.PRICE).isPresent() ? table.rows() : List.<Row>of()) {
                prices(row)
                        .forEach(price -> (charge ? charges : figures)
                                .computeIfAbsent(price, none -> new ArrayList<>())
                                .add(row));
                line(row)
                        .ifPresent(line -> byLine.computeIfAbsent(line, none -> new HashSet<>())
                                .addAll(prices(row)));
            }
        }
    }

    /** Whether the table's rows give prices their figures. */
    public static boolean holdsFigures(Template template) {
        return column(template, NameKind.PRICE).filter(Column::blankMeansAny).isPresent()
                && template.titled(AMOUNT).isPresent();
    }

    /** The prices that a row gives a figure for, or charges at. */
    public static List<PriceName> prices(Row row) {
        return named(row, NameKind.PRICE).stream().map(PriceName.class::cast).toList();
    }

    /** The bill line of a row that is a charge. */
    static Optional<Term> line(Row row) {
        return named(row, NameKind.LINE).stream().findFirst();
    }

    /** The rows that may charge it to the customers of one of its figures, on any day. */
    public List<Row> charges(PriceName price, Row figure) {
        return charges(price).stream()
                .filter(charge -> sharesCustomers(figure, charge))
                .toList();
    }

    /** Empty for a figure that no line is charged at, such as a loss multiplier. */
    public List<Row> charges(PriceName price) {
        return charges.getOrDefault(price, List.of());
    }

    /** Its declared title, or else its line's: "purchased electricity adjustment", "energy charge (summer)". */
    public String title(PriceName price) {
        if (!price.title().isEmpty()) {
            return Words.uncapitalized(price.title().replaceFirst("^(?i)the +", ""));
        }
        String name = price.label().replaceFirst(" \\([^(]*\\)$", "");
        List<Term> lines = charges(price).stream()
                .flatMap(row -> line(row).stream())
                .distinct()
                .toList();
        if (lines.size() != 1) {
            return Words.uncapitalized(name) + (price.unit() == PriceUnit.MULTIPLIER ? " multiplier" : " price");
        }
        String line = lineTitle(lines.get(0));
        List<String> said = List.of(line.toLowerCase(Locale.ROOT).split(" "));
        String rest = Stream.of(name.split(" "))
                .filter(word -> !said.contains(word.toLowerCase(Locale.ROOT)))
                .collect(joining(" "));
        boolean alone = byLine.getOrDefault(lines.get(0), Set.of()).size() == 1;
        return alone || rest.isEmpty() ? line : line + " (" + Words.uncapitalized(rest) + ")";
    }

    static String lineTitle(Term line) {
        String words = Words.uncapitalized(line.words().replaceFirst("^(?i)the +", ""));
        return words.contains(" ") ? words : words + " charge";
    }

    /** "0.05 ¢/kWh", "$1.83 a bill" or "5.15%". */
    static String figure(BigDecimal amount, PriceUnit unit) {
        String symbol = unit.symbol();
        return symbol.startsWith("$/")
                ? Words.dollars(amount) + " a " + symbol.substring(2)
                : Words.number(amount)
                        + (unit == PriceUnit.MULTIPLIER ? "" : unit == PriceUnit.PERCENT ? symbol : " " + symbol);
    }

    /** How a row charges: "on each bill, at $1.83 a bill". */
    String terms(Row charge) {
        List<String> prices =
                prices(charge).stream().map(price -> figures(price, charge)).toList();
        List<String> others = charge.template().columns(Column.Role.OUTCOME).stream()
                .filter(column -> !WORDED.contains(column.name()) && RowWords.isSet(charge.get(column)))
                .map(column -> RowWords.the(column) + " at " + RowWords.value(column, charge.get(column)))
                .toList();
        return basis(charge)
                + (prices.isEmpty() ? "" : ", at " + String.join(" plus ", prices))
                + (others.isEmpty() ? "" : ", with " + Words.and(others));
    }

    /** What a charge is on: "on each bill", "on energy above 800 kWh". */
    static String basis(Row charge) {
        String basis = Words.uncapitalized(set(charge, BASIS).orElse("no basis"));
        String lines = several(charge, "Charged on", "line").orElse("the lines above it");
        String part = part(charge);
        String on = switch (basis) {
            case "earlier lines" -> "on " + lines;
            case "off earlier lines" -> "as a discount off " + lines;
            case "minimum" -> "as a minimum for " + lines;
            case "exported energy" -> "as a credit on exported energy";
            case "first block", "tail block" -> "on the " + basis;
            case "energy", "all energy", "other hours" -> part.isEmpty() ? "on each kWh" : "on energy";
            default -> "on " + basis;
        };
        return part.isEmpty() ? on : on + " " + part;
    }

    /** The part of the usage that a charge is limited to, if its row gives one: "above 800 kWh". */
    public static String part(Row charge) {
        String within = set(charge, BASIS).equals(Optional.of("Other hours")) ? "outside " : "in ";
        return Stream.of(
                        set(charge, "Block above").map(limit -> "above " + limit),
                        set(charge, "Block up to").map(limit -> "up to " + limit),
                        several(charge, "Periods", "period").map(periods -> within + periods))
                .flatMap(Optional::stream)
                .collect(joining(" "));
    }

    private static Optional<String> several(Row row, String title, String noun) {
        return set(row, title)
                .map(names -> "the " + noun
                        + (row.cell(title) instanceof Value.Chosen chosen
                                        && chosen.terms().size() > 1
                                ? "s "
                                : " ") + names);
    }

    /** The figures that the charge's customers may pay on its first day. */
    private String figures(PriceName price, Row charge) {
        List<BigDecimal> amounts = figures.getOrDefault(price, List.of()).stream()
                .filter(row -> row.inForceOn(charge.from()) && sharesCustomers(row, charge))
                .flatMap(row ->
                        row.cell(AMOUNT) instanceof Value.Amount amount ? Stream.of(amount.number()) : Stream.empty())
                .distinct()
                .sorted()
                .toList();
        List<String> words =
                amounts.stream().map(amount -> figure(amount, price.unit())).toList();
        if (words.isEmpty()) {
            return "the price " + price.label() + ", which is not on the Prices sheet for its first day";
        }
        return words.size() <= MOST_LISTED
                ? Words.or(words)
                : "between " + words.get(0) + " and " + words.get(words.size() - 1);
    }

    private static boolean sharesCustomers(Row figure, Row charge) {
        return charge.template().columns().stream()
                .filter(Column::blankMeansAny)
                .allMatch(column -> figure.template()
                        .titled(column.title())
                        .map(same -> meet(figure.get(same), charge.get(column)))
                        .orElse(true));
    }

    /** Cells of two tables, so limits on numbers are not compared. */
    private static boolean meet(Value one, Value other) {
        if (one instanceof Value.Chosen some && other instanceof Value.Chosen others) {
            return !Collections.disjoint(some.terms(), others.terms());
        }
        return !(one instanceof Value.Flag && other instanceof Value.Flag) || one.equals(other);
    }

    private static Optional<String> set(Row row, String title) {
        return row.template()
                .titled(title)
                .filter(column -> RowWords.isSet(row.get(column)))
                .map(column -> RowWords.value(row, column));
    }

    private static List<Term> named(Row row, NameKind kind) {
        return column(row.template(), kind).map(row::get).orElse(null) instanceof Value.Chosen chosen
                ? chosen.terms()
                : List.of();
    }

    private static Optional<Column> column(Template template, NameKind kind) {
        return template.titled(kind == NameKind.PRICE ? "Price" : "Charge")
                .filter(column -> column.nameKind().equals(Optional.of(kind)));
    }
}
