package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.List;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A number in the draft that a sweep or a search may vary: one outcome of one row. */
public record VariedCell(String row, String column) {
    /** The table's row and column, which are known to hold a number. */
    private record Found(Table table, int index, Column column, BigDecimal value) {}

    /** Every number of a row that can be varied. */
    public static List<Column> numbers(Row row) {
        return row.template().columns(Column.Role.OUTCOME).stream()
                .filter(column -> row.get(column) instanceof Value.Amount)
                .toList();
    }

    public BigDecimal value(Tables tables) {
        return find(tables).value();
    }

    /** The table, row and column, the value that the cell has, and whom the row is for. */
    public String describe(Tables tables) {
        Found found = find(tables);
        Row held = found.table().rows().get(found.index());
        return found.table().name() + ", row " + held.id() + ", "
                + found.column().title() + ", now " + Words.number(found.value()) + " (" + Comparison.describe(held)
                + ")";
    }

    boolean whole(Tables tables) {
        return find(tables).column().type() instanceof ValueType.Numeric numeric
                && numeric.form() == ValueType.Numeric.Form.WHOLE;
    }

    /** {@code field} is for the error if the cell cannot hold the value. */
    Tables set(Tables tables, BigDecimal value, String field) {
        Found found = find(tables);
        Value read = found.column().read(Cell.typed(value.toPlainString()));
        if (read instanceof Value.Unreadable bad) {
            throw TariffException.invalid(field, bad.problem() + " " + bad.suggestion());
        }
        Row changed = found.table().rows().get(found.index()).with(found.column(), read);
        return tables.with(List.of(new RowEdit.Correct(found.index(), changed).applyTo(found.table(), tables)));
    }

    /** A blank column is the row's first number. */
    private Found find(Tables tables) {
        Row found = tables.rows()
                .filter(candidate -> candidate.id().equalsIgnoreCase(row.strip()))
                .findFirst()
                .orElseThrow(() -> TariffException.invalid("row", "The draft has no row " + Words.quoted(row) + "."));
        List<Column> numbers = numbers(found);
        Column chosen = (column.isBlank()
                        ? numbers.stream().findFirst()
                        : found.template().titled(column).filter(numbers::contains))
                .orElseThrow(() -> TariffException.invalid(
                        numbers.isEmpty() ? "row" : "column",
                        numbers.isEmpty()
                                ? "This row has no number to vary."
                                : "Use "
                                        + Words.or(numbers.stream()
                                                .map(Column::title)
                                                .toList()) + "."));
        Table table = tables.get(found.template().name());
        return new Found(table, table.rows().indexOf(found), chosen, ((Value.Amount) found.get(chosen)).number());
    }
}
