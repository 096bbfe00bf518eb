package org.tariffdesk.testing;

import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Cell;

/** Edits to tables in memory, as the browser makes them. */
public final class Edits {
    private Edits() {}

    public static Tables set(Tables tables, String id, String column, String text) {
        Row row = row(tables, id);
        return apply(tables, row, new RowEdit.Correct(index(tables, row), changed(row, column, text)));
    }

    public static Tables changeFrom(Tables tables, String id, String day, String column, String text) {
        Row row = row(tables, id);
        return apply(
                tables,
                row,
                new RowEdit.ChangeFrom(index(tables, row), LocalDate.parse(day), changed(row, column, text)));
    }

    public static Tables delete(Tables tables, String id) {
        Row row = row(tables, id);
        return apply(tables, row, new RowEdit.Delete(index(tables, row)));
    }

    public static Row row(Tables tables, String id) {
        return tables.rows().filter(row -> row.id().equals(id)).findFirst().orElseThrow();
    }

    public static String cell(Tables tables, String id, String column) {
        Row row = row(tables, id);
        return row.get(row.template().titled(column).orElseThrow()).text();
    }

    private static Row changed(Row row, String title, String text) {
        Column column = row.template().titled(title).orElseThrow();
        return row.with(column, column.read(Cell.typed(text)));
    }

    private static int index(Tables tables, Row row) {
        return tables.get(row.template().name()).rows().indexOf(row);
    }

    private static Tables apply(Tables tables, Row row, RowEdit edit) {
        return tables.with(List.of(edit.applyTo(tables.get(row.template().name()), tables)));
    }
}
