package org.tariffdesk.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;

/** The rows of one table that two editions' changes tie together, as the older edition and each of the two has them. */
record Family(List<Row> base, List<Row> ours, List<Row> theirs) {
    /** The families in which both sides changed something and either added a row. IDs must be unique on each side. */
    static List<Family> contested(Table base, Table ours, Table theirs) {
        Map<String, Row> original = Comparison.byId(base);
        List<Row> changed = new ArrayList<>();
        Map<String, Set<String>> kin = new LinkedHashMap<>();
        for (Table side : List.of(ours, theirs)) {
            Map<String, Row> rows = Comparison.byId(side);
            List<Row> replaced = changed(base.rows(), rows);
            List<Row> written = changed(side.rows(), original);
            Stream.concat(replaced.stream(), written.stream()).forEach(row -> {
                changed.add(row);
                kin.computeIfAbsent(row.id(), id -> new HashSet<>(Set.of(id)));
            });
            written.stream()
                    .filter(row -> !original.containsKey(row.id()))
                    .forEach(row -> parent(row, replaced, rows).ifPresent(parent -> tie(kin, row, parent)));
        }
        // Where one row answers for each case, rows that meet are rivals whatever their descent.
        if (base.template().settings().matches() != Template.Matches.ALL) {
            for (int i = 0; i < changed.size(); i++) {
                Row row = changed.get(i);
                changed.subList(0, i).stream()
                        .filter(other -> Cases.overlap(row, other))
                        .forEach(other -> tie(kin, row, other));
            }
        }
        return kin.values().stream()
                .distinct()
                .map(ids -> new Family(among(base, ids), among(ours, ids), among(theirs, ids)))
                .filter(Family::contested)
                .toList();
    }

    Stream<Row> rows() {
        return Stream.of(theirs, ours, base).flatMap(List::stream);
    }

    Set<String> ids() {
        return rows().map(Row::id).collect(Collectors.toSet());
    }

    private boolean contested() {
        return ids().size() > base.size()
                && !cells(ours).equals(cells(base))
                && !cells(theirs).equals(cells(base));
    }

    /** Of the rows that made way for a new one, the most like it. */
    private static Optional<Row> parent(Row added, List<Row> replaced, Map<String, Row> side) {
        return replaced.stream()
                .filter(was -> Cases.overlap(was, added))
                .filter(was -> {
                    Row now = side.get(was.id());
                    return now == null || !Cases.overlap(now, added);
                })
                .max(Comparator.comparingLong(added::cellsLike));
    }

    private static void tie(Map<String, Set<String>> kin, Row one, Row other) {
        Set<String> family = requireNonNull(kin.get(one.id()));
        if (!family.contains(other.id())) {
            family.addAll(requireNonNull(kin.get(other.id())));
            family.forEach(id -> kin.put(id, family));
        }
    }

    private static List<Row> changed(List<Row> rows, Map<String, Row> others) {
        return rows.stream()
                .filter(row -> {
                    Row other = others.get(row.id());
                    return other == null || !other.values().equals(row.values());
                })
                .toList();
    }

    private static List<Row> among(Table table, Set<String> ids) {
        return table.rows().stream().filter(row -> ids.contains(row.id())).toList();
    }

    private static Set<List<Value>> cells(List<Row> rows) {
        return rows.stream().map(Row::values).collect(Collectors.toSet());
    }
}
