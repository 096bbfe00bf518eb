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
        apply(rows, RowIds.series(table, RowIds.taken(edition)));
        rows.replaceAll(row -> row.under(wide.template()));
        if (rows.size() > table.template().mostRows()) {
            throw new BadValue(
                    "The table is at its limit of "
                            + Words.count(table.template().mostRows(), "row") + ".",
                    "Combine rows that give the same outcome.");
        }
        return Table.of(wide.template(), rows).in(edition.vocabulary());
    }

    /** Adds rows, after the one at {@code index}, for those whom it no longer serves. */
    private static void carryOn(LeftOut leftOut, Row old, int index, List<Row> rows, Supplier<String> freshId) {
        rows.addAll(
                index + 1,
                leftOut.rows(old, rows.get(index), rows).stream()
                        .map(row -> row.withId(freshId.get()))
                        .toList());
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
    record Correct(int index, Row row, LeftOut leftOut) implements RowEdit {
        public Correct(int index, Row row) {
            this(index, row, LeftOut.DROPPED);
        }

        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            Row old = rows.set(index, row.under(rows.get(index).template()));
            carryOn(leftOut, old, index, rows, freshId);
        }

        @Override
        public String describe(List<Row> rows) {
            return "Corrected " + row.id();
        }
    }

    /** Ends the row on a day, and continues it from that day with new values under a new id. */
    record ChangeFrom(int index, LocalDate day, Row changed, LeftOut leftOut) implements RowEdit {
        public ChangeFrom(int index, LocalDate day, Row changed) {
            this(index, day, changed, LeftOut.AS_THE_ROW_WAS);
        }

        @Override
        public void apply(List<Row> rows, Supplier<String> freshId) {
            Row old = rows.get(index);
            Template template = old.template();
            if (!old.inForceOn(day) || !changed.until().isAfter(day)) {
                throw new BadValue(
                        old.id() + " is not in force on " + Words.date(day) + ".", "Choose a day within its dates.");
            }
            Row next = changed.under(template).with(template.column(Column.Role.FROM), new Value.Day(day));
            if (FiledFigures.knownUntil(next).isPresent() && FiledFigures.differ(old, next)) {
                next = FiledFigures.knownForItsMonth(next);
            }
            int at = index;
            if (day.equals(old.from())) {
                rows.set(at, next);
            } else {
                rows.set(at++, old.during(old.from(), day));
                rows.add(at, next.withId(freshId.get()));
            }
            carryOn(leftOut, old, at, rows, freshId);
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
