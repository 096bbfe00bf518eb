package org.tariffdesk.analysis;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Phrases about one row. */
final class RowWords {
    private RowWords() {}

    /** "BGS minimum term: 12 to 6 months". */
    static String outcomeChange(Row row, Column column, Value before) {
        Value after = row.get(column);
        boolean bothNumbers = before instanceof Value.Amount && after instanceof Value.Amount;
        String from = bothNumbers && !column.unit().equals("$") ? before.words() : value(column, before);
        return heading(row, column) + ": " + from + " to " + value(column, after);
    }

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
            return "“" + value.text() + "”";
        } else if (value instanceof Value.Chosen chosen && column.role() == Column.Role.OUTCOME) {
            return Words.and(Terms.labels(chosen.terms()));
        } else if (!(value instanceof Value.Amount amount) || column.unit().isEmpty()) {
            return value.words();
        } else if (column.unit().equals("$")) {
            return Words.dollars(amount.number());
        }
        return value.words() + (column.unit().equals("%") ? "" : " ") + column.unit();
    }

    private static String cell(Row row, Column column) {
        return Words.uncapitalized(column.name()) + ": " + value(column, row.get(column));
    }

    /** A row is known by its first condition, or by its table where it has none. */
    private static String heading(Row row, Column column) {
        Template template = row.template();
        String name = Words.uncapitalized(column.name());
        Optional<Value> first =
                template.columns(Column.Role.CONDITION).stream().findFirst().map(row::get);
        if (first.isPresent() && first.get() instanceof Value.Chosen chosen) {
            return chosen.words() + " " + name;
        }
        return Words.key(template.name()).contains(Words.key(name)) ? template.name() : template.name() + ", " + name;
    }
}
