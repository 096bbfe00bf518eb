package org.tariffdesk.analysis;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Phrases about one row. */
final class RowWords {
    /** A title with a verb or a preposition in it, such as "Takes effect", cannot follow "the". */
    private static final Pattern NO_NOUN = Pattern.compile(
            "(?i)^(?!status|basis|access|previous)\\w+(s|ed)\\b|\\w(ed|ble)$|\\d$"
                    + "|\\b(may|must|are|than|for|in|on|to|by|as|from|until|under|after|before|above|below|back|then|most|what|who|given|expect)\\b");

    private RowWords() {}

    /** Whom the row applies to. */
    static String scope(Row row) {
        Stream<String> conditions = row.template().columns(Column.Role.CONDITION).stream()
                .filter(column -> !(row.get(column) instanceof Value.Blank))
                .map(column -> cell(row, column));
        String schedule = row.text(Column.Role.SCHEDULE);
        return Stream.concat(Stream.of(schedule.isEmpty() ? "every schedule" : schedule), conditions)
                .collect(joining("; "));
    }

    static boolean declares(Template template) {
        return template.name().equals(Tables.NAMES) || template.name().equals(Tables.FACTS);
    }

    /** "rate DS-9 (Irrigation)", or a fact with its type and default. */
    static String declaration(Row row) {
        String title = row.cell(NamesSheet.TITLE).text();
        String name = row.cell(NamesSheet.NAME).text() + (title.isEmpty() ? "" : " (" + title + ")");
        if (row.template().name().equals(Tables.NAMES)) {
            String unit = row.cell(NamesSheet.UNIT).text();
            return Words.uncapitalized(row.cell(NamesSheet.KIND).text()) + " " + name
                    + (unit.isEmpty() ? "" : ", in " + Words.uncapitalized(unit));
        }
        String choices = row.cell(FactsSheet.CHOICES).text();
        return "fact " + name + ": a "
                + Words.uncapitalized(row.cell(FactsSheet.TYPE).text()) + (choices.isEmpty() ? "" : " of " + choices)
                + ", by default " + row.cell(FactsSheet.DEFAULT).text();
    }

    static String outcomes(Row row) {
        return row.template().decides()
                ? row.template().columns(Column.Role.OUTCOME).stream()
                        .filter(column -> !column.optional() || !(row.get(column) instanceof Value.Blank))
                        .map(column -> cell(row, column))
                        .collect(joining("; "))
                : row.text(Column.Role.SAYS);
    }

    /** ", from 1 June 2027 until 1 June 2028". */
    static String span(Row row) {
        if (!row.template().decides() || row.from().equals(LocalDate.MIN)) {
            return "";
        }
        return ", from " + Words.date(row.from())
                + (row.until().equals(LocalDate.MAX) ? "" : " until " + Words.date(row.until()));
    }

    static String value(Column column, Value value) {
        if (value instanceof Value.Blank) {
            return column.blankMeansAny() ? "any" : "blank";
        } else if (value instanceof Value.Text || value instanceof Value.Unreadable) {
            return quoted(value.text());
        } else if (value instanceof Value.Chosen chosen && column.role() == Column.Role.OUTCOME) {
            return Words.and(Terms.words(chosen.terms()));
        }
        if (!(value instanceof Value.Amount amount) || column.unit().isEmpty()) {
            return value.words();
        }
        return switch (column.unit()) {
            case "$" -> Words.dollars(amount.number());
            case "%" -> value.words() + "%";
            case "hour" -> value.words() + ":00";
            case "day" -> "day " + value.words();
            default -> counted(amount, column.unit());
        };
    }

    /** With a unit that another cell gives, as for a price, a block, or a length that is "Counted in" something. */
    static String value(Row row, Column column) {
        if (row.get(column) instanceof Value.Amount amount && column.unit().isEmpty()) {
            List<PriceUnit> units = PriceWords.prices(row).stream()
                    .map(PriceName::unit)
                    .distinct()
                    .toList();
            Column next = row.template().columns().get(column.index() + 1);
            if (units.size() == 1 && column.name().equals(PriceWords.AMOUNT)) {
                return PriceWords.figure(amount.number(), units.get(0));
            } else if (units.size() == 1 && column.name().startsWith("Block ")) {
                return amount.words() + (units.get(0) == PriceUnit.CENTS_PER_KWH ? " kWh" : " kW");
            } else if (next.name().equals("Counted in") && isSet(row.get(next))) {
                return counted(amount, Words.uncapitalized(row.get(next).words()));
            }
        }
        return value(column, row.get(column));
    }

    private static String counted(Value.Amount amount, String unit) {
        return amount.words() + " " + (amount.text().equals("1") ? unit.replaceFirst("s$", "") : unit);
    }

    static boolean isSet(Value value) {
        return !(value instanceof Value.Blank || value instanceof Value.None);
    }

    static String quoted(String text) {
        return "“" + text + "”";
    }

    /** A column as a sentence names it: "the minimum term", or its title in quotes where that is no noun. */
    static String the(Column column) {
        Fact fact = column.fact();
        String name = fact == null || fact.title().isEmpty() ? column.subject() : fact.title();
        return column.type() instanceof ValueType.YesNo || NO_NOUN.matcher(name).find()
                ? quoted(name)
                : "the " + Words.uncapitalized(name);
    }

    /** The column that says which of the table's things a row is about, as Fee does in Fees. */
    static Optional<Column> key(Row row) {
        String table = Words.key(row.template().name());
        return row.template().columns().stream()
                .filter(column -> (column.role() == Column.Role.CONDITION
                                && isOne(row.get(column))
                                && !column.name().equals("Rate"))
                        || (column.role() == Column.Role.OUTCOME && column.type() instanceof ValueType.Text))
                .filter(column -> isSet(row.get(column)) && table.endsWith(Words.key(column.name()) + "s"))
                .findFirst();
    }

    private static boolean isOne(Value cell) {
        return cell instanceof Value.Chosen chosen && chosen.terms().size() == 1;
    }

    private static String cell(Row row, Column column) {
        return Words.uncapitalized(column.name()) + ": " + value(column, row.get(column));
    }
}
