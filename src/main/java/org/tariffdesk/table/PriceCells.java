package org.tariffdesk.table;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Words;

/** A price's amount, whose unit is that of its row. A sign that agrees is dropped, and one that does not is a fault. */
final class PriceCells {
    private static final Pattern SIGN = Pattern.compile("[$¢%]");

    private PriceCells() {}

    /** The row with its Amount read again, if it is a row of prices. {@code cells} gives a column's cell as typed. */
    static Row read(Row row, Function<Column, Cell> cells) {
        Column column = row.template().titled("Amount").orElse(null);
        if (column == null
                || !(row.template().titled("Price").map(row::get).orElse(null) instanceof Value.Chosen prices)) {
            return row;
        }
        Cell cell = cells.apply(column);
        String text = (cell.kind() == Cell.Kind.DOLLARS ? "$" : "") + cell.trimmed();
        List<String> signs =
                SIGN.matcher(text).results().map(MatchResult::group).toList();
        if (signs.size() != 1) {
            return row;
        }
        Value value = prices.terms().stream()
                .map(price -> ((PriceName) price).unit())
                .filter(unit -> !unit.symbol().contains(signs.get(0)))
                .findFirst()
                .<Value>map(unit -> new Value.Unreadable(
                        text,
                        "The sign in " + Words.quoted(text) + " is not this price's unit, which is " + unit.symbol()
                                + ".",
                        "Write the number alone, in that unit, and take off any currency or percent format."))
                .orElseGet(() -> column.read(new Cell(SIGN.matcher(text).replaceAll(""), cell.kind())));
        return row.with(column, value);
    }
}
