package org.tariffdesk.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Vocabulary;

/**
 * Changes made to an older edition, carried onto a newer one. Rows that were ended and continued are merged along time,
 * and others cell by cell. Where both changed a cell from the same day, the newer edition's value stands and the other
 * is reported, so that nobody's published change is undone unseen.
 *
 * @param renames the new rows whose IDs were taken, which changes no answer
 */
public record Merge(Tables tables, List<String> conflicts, List<String> renames) {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9-]+");

    public static Merge of(Tables base, Tables edited, Tables newer) {
        Set<String> taken = RowIds.taken(newer);
        taken.addAll(RowIds.taken(edited));
        taken.addAll(RowIds.taken(base));
        Map<String, String> renamed = new LinkedHashMap<>();
        Tables ours = citing(renamed, base, renumbered(base, edited, newer, taken, renamed));
        Vocabulary all = newer.vocabulary().plus(ours.vocabulary()).plus(base.vocabulary());
        Set<String> conflicts = new LinkedHashSet<>();
        Tables merged = newer.with(newer.all().stream()
                .map(table -> table(
                        base.get(table.name()),
                        ours.get(table.name()),
                        table,
                        all,
                        RowIds.series(table, taken),
                        text -> conflicts.add(table.name() + ": " + text)))
                .toList());
        List<String> renames = new ArrayList<>();
        renamed.forEach((id, fresh) -> merged.rows()
                .filter(row -> row.id().equals(fresh))
                .forEach(row -> renames.add(row.template().name() + ": The live rulebook has its own " + id
                        + ", so the new row is called " + fresh + ".")));
        return new Merge(merged, List.copyOf(conflicts), renames);
    }

    /** All that the author should be told. */
    public List<String> notes() {
        return Stream.concat(conflicts.stream(), renames.stream()).toList();
    }

    /** {@code renamed} gains the fresh ID of each new row whose own is another row's in the newer edition. */
    private static Tables renumbered(
            Tables base, Tables edited, Tables newer, Set<String> taken, Map<String, String> renamed) {
        Set<String> clashing = RowIds.taken(newer);
        clashing.removeAll(RowIds.taken(base));
        List<Table> changed = new ArrayList<>();
        for (Table table : edited.all()) {
            Table live = newer.get(table.name());
            Supplier<String> freshId = RowIds.series(live, taken);
            List<Row> rows = new ArrayList<>(table.rows());
            rows.replaceAll(row -> clashing.contains(row.id())
                            && live.row(row.id())
                                    .filter(twin -> filled(twin).equals(filled(row)))
                                    .isEmpty()
                    ? row.withId(renamed.computeIfAbsent(row.id(), id -> freshId.get()))
                    : row);
            if (!rows.equals(table.rows())) {
                changed.add(Table.of(table.template(), rows));
            }
        }
        return changed.isEmpty() ? edited : edited.with(changed);
    }

    private static Map<String, String> filled(Row row) {
        return row.template().columns().stream()
                .filter(column -> !(row.get(column) instanceof Value.Blank))
                .collect(Collectors.toMap(
                        Column::title, column -> row.get(column).text(), (first, second) -> first));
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
        return changed.isEmpty() ? edited : edited.with(changed);
    }

    private static Table table(
            Table base,
            Table edited,
            Table newer,
            Vocabulary all,
            Supplier<String> freshId,
            Consumer<String> conflict) {
        String before = base.fingerprint();
        if (before.equals(newer.fingerprint())) {
            return edited;
        } else if (before.equals(edited.fingerprint())) {
            return newer;
        }
        // Read by all three editions' names, so that the cells of each can be compared.
        Table was = base.in(all).beside(edited, newer);
        Table ours = edited.in(all).beside(base, newer);
        Table theirs = newer.in(all).beside(base, edited);
        Map<String, Row> original = Comparison.byId(was);
        Map<String, Row> mine = Comparison.byId(ours);
        Map<String, Row> result = Comparison.byId(theirs);
        Map<String, List<Row>> dated = new LinkedHashMap<>();
        for (Family family : Stream.of(was, ours, theirs).allMatch(Merge::dated)
                ? Family.contested(was, ours, theirs)
                : List.<Family>of()) {
            // A respelt name is the same case under another word, which only the IDs show.
            boolean respelt = family.base().stream()
                    .anyMatch(row -> !row.under(newer.template()).readable());
            DatedMerge.of(family).filter(merge -> !respelt).ifPresent(merge -> {
                original.keySet().removeAll(family.ids());
                mine.keySet().removeAll(family.ids());
                family.ids().forEach(id -> dated.put(id, List.of()));
                dated.put(family.rows().findFirst().orElseThrow().id(), merge.rows(freshId, conflict));
            });
        }
        byId(original, mine, result, conflict);
        // A family's rows stand together, where the first of them stood.
        List<Row> rows = new ArrayList<>();
        result.forEach((id, row) -> rows.addAll(requireNonNullElse(dated.remove(id), List.of(row))));
        dated.values().forEach(rows::addAll);
        return Table.of(theirs.template(), rows).unread();
    }

    private static boolean dated(Table table) {
        Template template = table.template();
        return template.decides()
                && !RowWords.declares(template)
                && template.find(Column.Role.UNTIL).isPresent()
                && table.rows().stream().map(Row::id).distinct().count()
                        == table.rows().size();
    }

    /** Makes our changes in {@code result}, which begins as the newer edition's rows. */
    private static void byId(
            Map<String, Row> original, Map<String, Row> mine, Map<String, Row> result, Consumer<String> conflict) {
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
        mine.keySet().removeAll(original.keySet());
        mine.forEach(result::putIfAbsent);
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
