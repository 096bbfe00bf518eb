package org.tariffdesk.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Words;

/** One change to a table's rows, as staff make it in the browser. Rows are found by position, as ids may be at fault. */
public sealed interface RowEdit {
    /** Throws {@link BadValue} if the edit makes no sense for the row. */
    void apply(List<Row> rows, Supplier<String> freshId);

    /** For the audit trail. */
    String describe(List<Row> rows);

    default Table applyTo(Table table, Tables edition) {
        Table wide = table.withEveryFact();
        List<Row> rows = new ArrayList<>(wide.rows());
        apply(rows, () -> RowIds.next(table, edition));
        rows.replaceAll(row -> row.under(wide.template()));
        if (rows.size() > table.template().mostRows()) {
            throw new BadValue(
                    "The table is at its limit of "
                            + Words.count(table.template().mostRows(), "row") + ".",
                    "Combine rows that give the same outcome.");
        }
        return Table.of(wide.template(), rows).in(edition.vocabulary());
    }

    record Add(Row row) implements RowEdit {
        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            rows.add(row);
        }

        @Override
        public String describe(List<Row> rows) {
            return "Added " + row.id();
        }
    }

    /** Rewrites the row for the whole of its span, past and future. */
    record Correct(int index, Row row) implements RowEdit {
        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            rows.set(index, row);
        }

        @Override
        public String describe(List<Row> rows) {
            return "Corrected " + row.id();
        }
    }

    /** Ends the row on a day, and continues it from that day with new values under a new id. */
    record ChangeFrom(int index, LocalDate day, Row changed) implements RowEdit {
        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            Row old = rows.get(index);
            Template template = old.template();
            if (!old.inForceOn(day) || !changed.until().isAfter(day)) {
                throw new BadValue(
                        old.id() + " is not in force on " + Words.date(day) + ".", "Choose a day within its dates.");
            }
            Row next = changed.under(template).with(template.column(Column.Role.FROM), new Value.Day(day));
            if (day.equals(old.from())) {
                rows.set(index, next);
                return;
            }
            rows.set(index, old.with(template.column(Column.Role.UNTIL), new Value.Day(day)));
            rows.add(index + 1, next.with(template.column(Column.Role.ID), new Value.Text(freshId.get())));
        }

        @Override
        public String describe(List<Row> rows) {
            return "Changed " + rows.get(index).id() + " from " + Words.date(day);
        }
    }

    record End(int index, LocalDate day) implements RowEdit {
        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            Row old = rows.get(index);
            if (!day.isAfter(old.from())) {
                throw new BadValue(
                        old.id() + " starts on " + Words.date(old.from()) + ".",
                        "Choose a later day, or delete the row.");
            }
            rows.set(index, old.with(old.template().column(Column.Role.UNTIL), new Value.Day(day)));
        }

        @Override
        public String describe(List<Row> rows) {
            return "Ended " + rows.get(index).id() + " on " + Words.date(day);
        }
    }

    record Delete(int index) implements RowEdit {
        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            rows.remove(index);
        }

        @Override
        public String describe(List<Row> rows) {
            return "Deleted " + rows.get(index).id();
        }
    }
}
