package org.tariffdesk.ratemaking.monthly;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Words;

/**
 * One price for one group of customers in one month.
 *
 * @param row the live row that the month's bills use, cut down to this schedule, price and group
 * @param before the figure that last month's bills use
 * @param filed the ledger's factor for the month
 */
public record PriceLine(
        YearMonth month,
        Row row,
        Pace pace,
        @Nullable BigDecimal before,
        @Nullable FiledFactor filed) {
    static final String PRICE = "Price";
    private static final int KEY_LENGTH = 10;
    private static final List<String> SIGNS = List.of("$", "¢", "%");

    /** How often the figure changes, as its rows show. */
    public enum Pace {
        MONTHLY,
        FILED,
        STANDING
    }

    /** The same for the same price and customers, whatever rows come and go. */
    public String key() {
        return "price-" + Hashes.of(price().label() + whom(row)).substring(0, KEY_LENGTH);
    }

    public PriceName price() {
        return price(row);
    }

    public String name() {
        return name(row);
    }

    public String whom() {
        String whom = whom(row);
        return whom.isEmpty() ? "all customers" : whom;
    }

    /** "PEA for all customers". */
    public String words() {
        return name() + " for " + whom();
    }

    public Optional<BigDecimal> figure() {
        return figure(row);
    }

    /** Whether the live figure is this month's own, and neither a sample nor carried forward. */
    public boolean known() {
        return known(row, month, pace);
    }

    /** Reads a figure as a spreadsheet shows it, or throws {@link BadValue}. A sign must be that of the price's unit. */
    public BigDecimal read(String typed) {
        PriceUnit unit = price().unit();
        String text = Cell.typed(typed).trimmed();
        String per = unit.symbol().replaceFirst("^[^/]*", "");
        String bare = text.replaceFirst("(?i)" + Pattern.quote(per) + "$", "");
        for (String sign : SIGNS) {
            if (text.contains(sign) && !unit.symbol().startsWith(sign)) {
                throw new BadValue(
                        Words.quoted(text) + " has a " + sign + " sign.",
                        unit == PriceUnit.MULTIPLIER
                                ? "This figure is a plain multiplier."
                                : "Give this price in " + Words.uncapitalized(unit.label()) + ".");
            }
            bare = bare.replace(sign, "");
        }
        // The accounting format pads its signs and brackets with spaces.
        bare = bare.strip().replaceFirst("^([-−(])\\s+", "$1");
        return ((Value.Amount) row.template().column(Column.Role.OUTCOME).type().parse(Cell.typed(bare))).number();
    }

    /** The move from last month: "+2.4%". It is measured on the size of the old figure, so a deeper credit is a fall. */
    public String change(BigDecimal figure) {
        if (before == null) {
            return "New";
        } else if (figure.compareTo(before) == 0) {
            return "No change";
        } else if (before.signum() == 0) {
            return "From zero";
        }
        BigDecimal move = figure.subtract(before);
        return String.format(
                Locale.US,
                "%s%,.1f%%",
                move.signum() > 0 ? "+" : "-",
                move.abs().movePointRight(2).divide(before.abs(), 1, Money.ROUNDING));
    }

    /** The row that gives the month this figure. */
    public Row with(BigDecimal figure, String source) {
        Template template = row.template();
        Column amount = template.column(Column.Role.OUTCOME);
        // Bills take the row of the month's last day, so one that begins within the month is the one to correct.
        Row next = row.during(Collections.max(List.of(month.atDay(1), row.from())), row.until())
                .with(amount, new Value.Amount(figure))
                .with(template.column(Column.Role.SOURCE), new Value.Text(source))
                .with(template.column(Column.Role.ASSUMPTION), new Value.Blank());
        Column says = template.column(Column.Role.SAYS);
        String quoted = "{" + amount.name() + "}";
        if (FiledFigures.differ(row, next) && !row.get(says).text().contains(quoted)) {
            next = next.with(says, new Value.Text("The price is " + quoted + "."));
        }
        boolean ended = FiledFigures.knownUntil(row).isEmpty() && !row.until().equals(LocalDate.MAX);
        return pace == Pace.MONTHLY || (pace == Pace.FILED && !ended) ? FiledFigures.knownForItsMonth(next) : next;
    }

    /** A monthly figure is for its month alone, so later months that were filed at the old one keep it. */
    Optional<Row> laterMonths() {
        YearMonth next = month.plusMonths(1);
        return pace == Pace.MONTHLY && row.inForceOn(next.atDay(1)) && known(row, next, pace)
                ? Optional.of(row.during(next.atDay(1), row.until()))
                : Optional.empty();
    }

    static boolean known(Row row, YearMonth month, Pace pace) {
        boolean covers = FiledFigures.knownUntil(row)
                .map(month.atDay(1)::isBefore)
                .orElse(pace != Pace.MONTHLY || !row.until().equals(LocalDate.MAX));
        return figure(row).isPresent()
                && row.assumptionIds().isEmpty()
                && (covers || month.equals(YearMonth.from(row.from())));
    }

    public static Optional<BigDecimal> figure(Row row) {
        return row.get(row.template().column(Column.Role.OUTCOME)) instanceof Value.Amount amount
                ? Optional.of(amount.number())
                : Optional.empty();
    }

    static PriceName price(Row row) {
        return (PriceName) ((Value.Chosen) row.cell(PRICE)).terms().get(0);
    }

    static String name(Row row) {
        PriceName price = price(row);
        return price.label().replace(" (" + price.unit().symbol() + ")", "");
    }

    /** The conditions that the row sets, besides its price. */
    static List<Column> conditions(Row row) {
        return row.template().columns(Column.Role.CONDITION).stream()
                .filter(column -> !column.title().equals(PRICE) && !(row.get(column) instanceof Value.Blank))
                .toList();
    }

    /** "DS-2; secondary voltage". A rate, a class and a zone say what they are, and other cells need their title. */
    static String whom(Row row) {
        return conditions(row).stream()
                .map(column -> {
                    String cell = row.get(column).words();
                    if (column.testsFact()) {
                        return column.title() + ": " + cell;
                    }
                    String words = cell.matches(".*\\p{Lu}{2}.*") ? cell : cell.toLowerCase(Locale.ROOT);
                    return column.nameKind().isPresent()
                            ? cell
                            : words + " " + column.name().toLowerCase(Locale.ROOT);
                })
                .collect(joining("; "));
    }
}
