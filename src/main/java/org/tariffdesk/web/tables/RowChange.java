package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.LeftOut;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Words;

/** Turns the form of an existing row into an edit. */
final class RowChange {
    private RowChange() {}

    /** {@code day} is null for a correction. {@code drops} is the editor's word that those left out need no row. */
    static RowEdit of(Table table, int index, Row typed, @Nullable LocalDate day, boolean drops, Tables published) {
        Row old = table.rows().get(index);
        boolean stood =
                published.get(table.name()).row(old.id()).isPresent() || (day != null && day.isAfter(old.from()));
        boolean divisible = table.template().decides()
                && table.template().find(Column.Role.UNTIL).isPresent()
                && !List.of(Tables.NAMES, Tables.FACTS).contains(table.name());
        LeftOut leftOut =
                drops || !divisible ? LeftOut.DROPPED : stood ? LeftOut.AS_THE_ROW_WAS : LeftOut.AS_BEFORE_THE_ROW;
        return day == null
                ? new RowEdit.Correct(index, typed, leftOut)
                : new RowEdit.ChangeFrom(index, day, typed, leftOut);
    }

    /** Marks the Source if a new figure still cites the sheet that the old one was filed on. */
    static RowForm withOwnSource(RowForm form, Table table, int index, LocalDate day) {
        Row old = table.rows().get(index);
        Column source = table.template().column(Column.Role.SOURCE);
        boolean borrowed = day.isAfter(old.from())
                && FiledFigures.filed(table.rows(), old)
                && FiledFigures.differ(old, form.row())
                && old.get(source) instanceof Value.Text cited
                && cited.equals(form.row().get(source));
        Value marked = new Value.Unreadable(
                old.get(source).text(),
                "This is where the old figure was filed.",
                "Name the sheet or order that gives the new one.");
        return borrowed ? new RowForm(form.row().with(source, marked), true) : form;
    }

    static String done(Table before, RowEdit edit, Table after) {
        boolean successor = edit instanceof RowEdit.ChangeFrom change
                && change.day().isAfter(before.rows().get(change.index()).from());
        int others = edit instanceof RowEdit.Add
                ? 0
                : after.rows().size() - before.rows().size() - (successor ? 1 : 0);
        return "The row is saved in the draft."
                + (others == 0
                        ? ""
                        : " Those whom it no longer covers keep the old values, in " + Words.count(others, "new row")
                                + ".");
    }
}
