package org.tariffdesk.table;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** What becomes of the cases that an edit takes out of a row, as when a schedule is unticked. */
public enum LeftOut {
    /** The table stops answering for them. */
    DROPPED,
    /** They keep the row's old values, in a row of their own. */
    AS_THE_ROW_WAS,
    /** For a row that is not yet published: they go back to the row that it took over from, if there is one. */
    AS_BEFORE_THE_ROW;

    /** The rows, with no IDs yet, for those whom {@code old} had and {@code now} lacks. {@code rows} is the edited table. */
    List<Row> rows(Row old, Row now, List<Row> rows) {
        LocalDate from = Collections.max(List.of(old.from(), now.from()));
        if (this == DROPPED || !old.readable() || !now.readable() || !from.isBefore(old.until())) {
            return List.of();
        }
        // A limit that moves hands its cases to the next row, which is edited in its turn.
        Row chosen = now;
        for (Column column : old.template().columns()) {
            chosen = column.bound() == null ? chosen : chosen.with(column, old.get(column));
        }
        List<Row> left = without(this == AS_THE_ROW_WAS ? List.of(old) : predecessor(old, rows), chosen);
        if (old.template().settings().matches() != Template.Matches.ALL) {
            for (Row other : rows) {
                left = other.inForceOn(from) ? without(left, other) : left;
            }
        }
        return left.stream().map(row -> row.during(from, old.until())).toList();
    }

    private static List<Row> predecessor(Row old, List<Row> rows) {
        List<Row> ended = rows.stream()
                .filter(row -> row.until().equals(old.from()) && Cases.meet(row, old))
                .map(row -> Cases.within(row, old))
                .toList();
        return old.template().settings().matches() == Template.Matches.ALL
                ? ended.stream().max(Comparator.comparingLong(old::cellsLike)).stream()
                        .toList()
                : ended;
    }

    private static List<Row> without(List<Row> rows, Row other) {
        return rows.stream()
                .flatMap(row -> Cases.outside(row, other).orElse(List.of()).stream())
                .toList();
    }
}
