package org.tariffdesk.analysis;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Words;

/**
 * Merges a family's rows for one kind of case, along time. Of two changes to a cell, the one that begins later takes
 * over on its day. Of two that begin together, the live one stands.
 */
final class Timeline {
    private final Track base;
    private final Track ours;
    private final Track theirs;
    private final Template template;
    private final Consumer<String> conflict;

    /** One side's rows for the case, which do not overlap. */
    private record Track(List<Row> rows) {
        @Nullable
        Row on(LocalDate day) {
            return rows.stream().filter(row -> row.inForceOn(day)).findFirst().orElse(null);
        }

        /** The day from which these cells have stood as the row has them. */
        LocalDate since(Row row, List<Column> cells) {
            Row before = on(row.from().minusDays(1));
            // A figure that is filed again is news though it has not moved. One that is only split off is not.
            boolean refiled =
                    before != null && cells.equals(FiledFigures.columns(row.template())) && Cases.same(before, row);
            return before == null || refiled || !agree(before, row, cells) ? row.from() : since(before, cells);
        }

        /** The day from which there has been no row. */
        LocalDate endedBy(LocalDate day) {
            return rows.stream()
                    .map(Row::until)
                    .filter(until -> !until.isAfter(day))
                    .max(Comparator.naturalOrder())
                    .orElse(LocalDate.MIN);
        }
    }

    Timeline(Family family, Row cases, Consumer<String> conflict) {
        Function<List<Row>, Track> track = rows ->
                new Track(rows.stream().filter(row -> Cases.meet(row, cases)).toList());
        this.base = track.apply(family.base());
        this.ours = track.apply(family.ours());
        this.theirs = track.apply(family.theirs());
        this.template = cases.template();
        this.conflict = conflict;
    }

    /** The cells that say what follows, as opposed to for whom and when. */
    static List<Column> content(Template template) {
        return template.columns().stream()
                .filter(column -> column.role().compareTo(Column.Role.OUTCOME) >= 0)
                .toList();
    }

    /** The row whose ID answers on that day, with the merged content. Its cases and dates are still its own. */
    Optional<Row> on(LocalDate day) {
        Row was = base.on(day);
        Row mine = ours.on(day);
        Row live = theirs.on(day);
        if (mine != null && live != null) {
            return Optional.of(both(was, mine, live));
        } else if (was == null) {
            return Optional.ofNullable(mine == null ? live : mine);
        } else if (mine != null && outlasts(ours, mine, was, theirs.endedBy(day))) {
            conflict.accept(was.id() + " no longer applies in the live rulebook, so the change to it was dropped ("
                    + RowWords.outcomes(mine) + RowWords.span(mine) + ").");
        } else if (live != null && outlasts(theirs, live, was, ours.endedBy(day))) {
            conflict.accept(live.id() + " was not removed, because the live rulebook has changed it.");
            return Optional.of(live);
        }
        return Optional.empty();
    }

    /** Whether the row holds a change that begins no earlier than the other side's end. */
    private boolean outlasts(Track side, Row row, Row was, LocalDate ended) {
        List<Column> content = content(template);
        return !agree(row, was, content) && !side.since(row, content).isBefore(ended);
    }

    private Row both(@Nullable Row was, Row mine, Row live) {
        Predicate<Row> added = row -> was == null || !row.id().equals(was.id());
        boolean oursLeads =
                added.test(mine) && (!added.test(live) || mine.from().isAfter(live.from()));
        Row lead = oursLeads ? mine : live;
        Row merged = lead;
        for (List<Column> cells : units()) {
            Row winner = agree(mine, live, cells) ? lead : winner(was, mine, live, cells);
            if (was != null && added.test(lead) && agree(lead, was, cells) && !agree(lead, winner, cells)) {
                inherited(lead, was, winner, cells, oursLeads);
            }
            for (Column column : cells) {
                merged = merged.with(column, winner.get(column));
            }
        }
        return merged;
    }

    private Row winner(@Nullable Row was, Row mine, Row live, List<Column> cells) {
        if (was != null && (agree(was, mine, cells) || agree(was, live, cells))) {
            return agree(was, mine, cells) ? live : mine;
        }
        LocalDate since = theirs.since(live, cells);
        int order = ours.since(mine, cells).compareTo(since);
        if (order == 0) {
            Column column = differing(mine, live, cells);
            conflict.accept(live.id() + ", " + column.name() + ": the live rulebook's "
                    + RowWords.value(column, live.get(column)) + " was kept from " + Words.date(since)
                    + ", in place of " + RowWords.value(column, mine.get(column)) + ".");
        }
        return order > 0 ? mine : live;
    }

    /** A row that takes over from a date began as a copy, and would otherwise undo the other side's change. */
    private void inherited(Row heir, Row was, Row winner, List<Column> cells, boolean fromLive) {
        if (!agree(heir, was, content(template))) {
            Column column = differing(heir, winner, cells);
            conflict.accept(heir.id() + ", " + column.name() + ": it continues " + was.id() + ", so it takes "
                    + (fromLive ? "the live rulebook's " : "this draft's ")
                    + RowWords.value(column, winner.get(column)) + ".");
        }
    }

    /** Each cell is merged by itself, except that a filed figure stays with its source. */
    private List<List<Column>> units() {
        List<Column> filed = FiledFigures.columns(template);
        return content(template).stream()
                .map(column -> filed.contains(column) ? filed : List.of(column))
                .distinct()
                .toList();
    }

    private static boolean agree(Row one, Row other, List<Column> cells) {
        return cells.stream().allMatch(column -> one.get(column).equals(other.get(column)));
    }

    private static Column differing(Row one, Row other, List<Column> cells) {
        return cells.stream()
                .filter(column -> !one.get(column).equals(other.get(column)))
                .findFirst()
                .orElseThrow();
    }
}
