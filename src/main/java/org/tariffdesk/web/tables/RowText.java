package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Words;

/**
 * What a row can be found by.
 *
 * @param body all of its words and figures but the source, a line to each cell
 */
record RowText(Row row, String sentence, String body, String source) {
    private static final Pattern BLANK = Pattern.compile("\\{(\\w+)}");

    static RowText of(Row row, LocalDate today) {
        String sentence = sentence(row, Column.Role.SAYS);
        StringJoiner body = new StringJoiner("\n")
                .add(row.id())
                .add(row.template().name())
                .add(row.text(Column.Role.SCHEDULE))
                .add(start(row, today))
                .add(sentence)
                .add(sentence(row, Column.Role.REMEDY))
                .add(row.text(Column.Role.ASSUMPTION));
        for (Column column : filled(row)) {
            // A title says nothing of a row that answers No to it, and "Group 12" is no figure of the row's.
            Value value = row.get(column);
            boolean denied = value instanceof Value.None || value.equals(new Value.Flag(false));
            body.add(denied ? "" : column.name().replaceFirst(" \\d+$", "")).add(words(value));
        }
        return new RowText(row, sentence, body.toString(), row.text(Column.Role.SOURCE));
    }

    /** A row's sentence, with the blanks that an answer fills shown as such. */
    static String sentence(Row row, Column.Role role) {
        List<String> blanks = row.template().column(Column.Role.SAYS).blanks();
        return BLANK.matcher(Sentences.of(row, role))
                .replaceAll(blank -> blanks.contains(blank.group(1)) ? "‹$1›" : "$0");
    }

    /** The conditions and outcomes that are not blank. */
    static List<Column> filled(Row row) {
        return row.template().columns().stream()
                .filter(column -> column.role() == Column.Role.CONDITION || column.role() == Column.Role.OUTCOME)
                .filter(column -> !(row.get(column) instanceof Value.Blank))
                .toList();
    }

    static String words(Value value) {
        return value instanceof Value.Amount || value instanceof Value.Day ? value.words() : value.text();
    }

    /** January's price is known by its month. A rule that has stood since some January is not. */
    private static String start(Row row, LocalDate today) {
        if (row.from().equals(LocalDate.MIN)) {
            return "";
        }
        LocalDate yearOn = row.from().plusYears(1);
        return yearOn.isBefore(row.until()) && yearOn.isBefore(today)
                ? String.valueOf(row.from().getYear())
                : Words.month(YearMonth.from(row.from()));
    }
}
