package org.tariffdesk.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;

/**
 * Changes made to an older edition, carried onto a newer one cell by cell. Where both changed a cell, the newer
 * edition's value stands and the other is reported, so that nobody's published change is undone unseen.
 */
public record Merge(Tables tables, List<String> conflicts) {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9-]+");

    public static Merge of(Tables base, Tables edited, Tables newer) {
        Map<String, String> renamed = new HashMap<>();
        Merge first = of(base, edited, newer, renamed);
        return renamed.isEmpty() ? first : of(base, citing(renamed, base, edited), newer, new HashMap<>());
    }

    /** {@code renamed} gains the fresh ID of each new row whose own is taken. */
    private static Merge of(Tables base, Tables edited, Tables newer, Map<String, String> renamed) {
        List<String> conflicts = new ArrayList<>();
        Set<String> taken =
                Stream.concat(edited.rows(), newer.rows()).map(Row::id).collect(Collectors.toSet());
        UnaryOperator<Row> renumber = row -> {
            String fresh = RowIds.next(newer.get(row.template().name()), taken);
            taken.add(fresh);
            renamed.put(row.id(), fresh);
            return row.with(row.template().column(Column.Role.ID), new Value.Text(fresh));
        };
        List<Table> merged = newer.all().stream()
                .map(table -> table(base.get(table.name()), edited.get(table.name()), table, renumber, conflicts))
                .toList();
        return new Merge(newer.with(merged), conflicts);
    }

    /** The edition's own scenarios and assumption cells follow its rows to their new IDs. */
    private static Tables citing(Map<String, String> renamed, Tables base, Tables edited) {
        List<Table> changed = new ArrayList<>();
        for (Table table : edited.all()) {
            Map<String, Row> original = Comparison.byId(base.get(table.name()));
            List<Row> rows = new ArrayList<>(table.rows());
            for (Column column : table.template().columns()) {
                if (column.role() == Column.Role.ASSUMPTION || column.title().equals("Expect")) {
                    rows.replaceAll(row -> {
                        Row was = original.get(row.id());
                        String text = row.get(column).text();
                        String cited = ID.matcher(text).replaceAll(id -> renamed.getOrDefault(id.group(), id.group()));
                        return cited.equals(text)
                                        || (was != null
                                                && was.cell(column.title())
                                                        .text()
                                                        .equals(text))
                                ? row
                                : row.with(column.title(), cited);
                    });
                }
            }
            if (!rows.equals(table.rows())) {
                changed.add(Table.of(table.template(), rows));
            }
        }
        return edited.with(changed);
    }

    private static Table table(
            Table base, Table edited, Table newer, UnaryOperator<Row> renumber, List<String> conflicts) {
        return base.fingerprint().equals(newer.fingerprint())
                ? edited
                : rows(
                        base.beside(edited, newer),
                        edited.beside(base, newer),
                        newer.beside(base, edited),
                        renumber,
                        conflicts);
    }

    private static Table rows(
            Table base, Table edited, Table newer, UnaryOperator<Row> renumber, List<String> conflicts) {
        Map<String, Row> original = Comparison.byId(base);
        Map<String, Row> mine = Comparison.byId(edited);
        Map<String, Row> result = Comparison.byId(newer);
        Consumer<String> conflict = text -> conflicts.add(newer.name() + ": " + text);
        original.forEach((id, was) -> {
            Row ours = mine.get(id);
            Row theirs = result.get(id);
            if (ours != null && theirs != null) {
                mine.replaceAll((key, row) -> !original.containsKey(key) && Comparison.follows(row, ours)
                        ? corrected(row, was, theirs, conflict)
                        : row);
            }
        });

        original.forEach((id, was) -> {
            Row ours = mine.get(id);
            Row theirs = result.get(id);
            if (ours != null && theirs != null) {
                result.put(id, cells(was, ours, theirs, conflict));
            } else if (theirs != null && theirs.values().equals(was.values())) {
                result.remove(id);
            } else if (theirs != null) {
                conflict.accept(id + " was not removed, because the live rulebook has changed it.");
            } else if (ours != null && !ours.values().equals(was.values())) {
                conflict.accept(id + " has been removed from the live rulebook, so the change to it was dropped ("
                        + RowWords.outcomes(ours) + ").");
            }
        });
        mine.forEach((id, added) -> {
            Row rival = original.containsKey(id) ? null : result.putIfAbsent(id, added);
            if (rival != null && !rival.values().equals(added.values())) {
                Row fresh = renumber.apply(added);
                result.put(fresh.id(), fresh);
                conflict.accept(
                        "The live rulebook has its own " + id + ", so the new row is called " + fresh.id() + ".");
            }
        });
        return Table.of(newer.template(), List.copyOf(result.values())).unread();
    }

    /** A row that takes over from a date began as a copy, and would otherwise undo a correction from that date. */
    private static Row corrected(Row successor, Row was, Row theirs, Consumer<String> conflict) {
        Row merged = successor;
        for (Column column : was.template().columns()) {
            boolean copied =
                    column.role() != Column.Role.UNTIL && successor.get(column).equals(was.get(column));
            if (copied && !theirs.get(column).equals(was.get(column))) {
                merged = merged.with(column, theirs.get(column));
                conflict.accept(successor.id() + ", " + column.name() + ": it continues " + was.id()
                        + ", so it takes the live rulebook's " + RowWords.value(column, theirs.get(column)) + ".");
            }
        }
        return merged;
    }

    private static Row cells(Row was, Row ours, Row theirs, Consumer<String> conflict) {
        Row merged = theirs;
        for (Column column : was.template().columns()) {
            Value wanted = ours.get(column);
            if (theirs.get(column).equals(was.get(column))) {
                merged = merged.with(column, wanted);
            } else if (!wanted.equals(was.get(column)) && !wanted.equals(theirs.get(column))) {
                conflict.accept(was.id() + ", " + column.name() + ": the live rulebook's "
                        + RowWords.value(column, theirs.get(column)) + " was kept, in place of "
                        + RowWords.value(column, wanted) + ".");
            }
        }
        return merged;
    }
}
