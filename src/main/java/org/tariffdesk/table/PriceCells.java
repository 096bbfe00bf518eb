package org.tariffdesk.table;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Words;

/** An amount whose unit is that of its row. A sign that agrees is dropped, and one that does not is a fault. */
final class PriceCells {
    private static final Pattern SIGN = Pattern.compile("[\\p{Sc}%]");

    private PriceCells() {}

    /** The row with its Amount read again, if it is a price or a parameter. {@code cells} gives a column's cell as typed. */
    static Row read(Row row, Function<Column, Cell> cells) {
        Column column = row.template().titled("Amount").orElse(null);
        Column subject = row.template()
                .titled("Price")
                .or(() -> row.template().titled("Parameter"))
                .orElse(null);
        if (column == null || subject == null || !(row.get(subject) instanceof Value.Chosen chosen)) {
            return row;
        }
        Cell cell = cells.apply(column);
        String text = cell.signed();
        List<String> signs =
                SIGN.matcher(text).results().map(MatchResult::group).toList();
        if (signs.size() != 1 || cell.flaw().isPresent()) {
            return row;
        }
        Value value = chosen.terms().stream()
                .map(term -> term instanceof PriceName price ? price.unit().symbol() : Titles.unit(term.label()))
                .filter(unit -> !unit.contains(signs.get(0)) || !unit.contains(cell.sign()))
                .findFirst()
                .<Value>map(unit -> new Value.Unreadable(
                        text,
                        "The sign in " + Words.quoted(text) + " is not this " + Words.uncapitalized(subject.title())
                                + "'s unit" + (unit.isEmpty() ? "." : ", which is " + unit + "."),
                        "Write the number alone, in that unit, and take off any currency or percent format."))
                .orElseGet(() -> column.read(new Cell(SIGN.matcher(text).replaceAll(""), cell.kind())));
        return row.with(column, value);
    }
}
