package org.tariffdesk.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** A row's sentences. {@code {Minimum term}} stands for that cell, so a changed figure changes the wording too. */
public final class Sentences {
    private static final Pattern BLANK = Pattern.compile("\\{([^{}\\n]{1,60})}");

    private Sentences() {}

    /** Fills in the row's own cells, and leaves the blanks that only an answer can fill. */
    public static String of(Row row, Column.Role role) {
        return BLANK.matcher(row.text(role))
                .replaceAll(blank -> Matcher.quoteReplacement(cell(row, blank.group(1))
                        .map(column -> words(row, column, row.text(role).startsWith("$", blank.start() - 1)))
                        .orElse(blank.group())));
    }

    /** Figures that a sentence quotes and that have been set to None, which leaves the rule half stated. */
    public static List<Problem> quotedNones(Tables tables) {
        List<Problem> problems = new ArrayList<>();
        for (Table table : tables.all()) {
            for (Row row : table.rows()) {
                BLANK.matcher(row.text(Column.Role.SAYS) + row.text(Column.Role.REMEDY))
                        .results()
                        .flatMap(blank -> cell(row, blank.group(1)).stream())
                        .distinct()
                        .filter(column -> row.get(column) instanceof Value.None)
                        .forEach(column -> problems.add(Problem.fault(
                                table.place(row, column),
                                "The cell is None, but the row's sentence quotes it.",
                                "Give it a value or, if None is intended, reword the sentence.")));
            }
        }
        return problems;
    }

    /** The names in braces that nothing will fill. */
    static List<String> unknownBlanks(Row row, Column.Role role) {
        List<String> known = row.template().column(Column.Role.SAYS).blanks();
        return BLANK.matcher(row.text(role))
                .results()
                .map(blank -> blank.group(1))
                .filter(name -> !known.contains(name) && cell(row, name).isEmpty())
                .toList();
    }

    private static Optional<Column> cell(Row row, String name) {
        return row.template().column(Column.Role.SAYS).blanks().contains(name)
                ? Optional.empty()
                : row.template()
                        .titled(name)
                        .or(() -> FactColumns.find(row.template().vocabulary(), name)
                                .flatMap(fact -> row.template().titled(fact.title())))
                        .filter(Column::decides);
    }

    private static String words(Row row, Column column, boolean afterADollarSign) {
        Value value = row.get(column);
        if (value instanceof Value.Amount amount
                && (column.unit().equals("$") || (afterADollarSign && hasDimes(amount.number())))) {
            return Words.dollars(amount.number()).replace("$", "");
        } else if (value instanceof Value.Chosen chosen && column.role() == Column.Role.OUTCOME) {
            return Words.and(Terms.labels(chosen.terms()));
        }
        return value instanceof Value.Blank ? "any" : value.words();
    }

    /** $7.6 is read as $7.60. A fraction of a dollar is a rate, and stays as it was typed. */
    private static boolean hasDimes(BigDecimal dollars) {
        return dollars.scale() == 1 && dollars.abs().compareTo(BigDecimal.ONE) > 0;
    }
}
