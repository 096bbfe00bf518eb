package org.tariffdesk.analysis;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;

/** One thing that an edition says anew, whatever its rows are called and whichever rows they follow. */
public record Edit(String table, Kind kind, List<String> cells) {
    public enum Kind {
        WRITTEN,
        REMOVED,
        /** A row's end was moved, and not to meet the next row. */
        ENDED
    }

    public static Set<Edit> between(Tables before, Tables after) {
        Set<Edit> edits = new HashSet<>();
        for (Table table : after.all()) {
            Table old = before.get(table.name());
            Map<List<String>, Row> was = byCells(old);
            Map<List<String>, Row> now = byCells(table);
            was.keySet().stream()
                    .filter(cells -> !now.containsKey(cells))
                    .forEach(cells -> edits.add(new Edit(table.name(), Kind.REMOVED, cells)));
            now.forEach((cells, row) -> {
                Row twin = was.get(cells);
                if (twin == null) {
                    edits.add(new Edit(table.name(), Kind.WRITTEN, cells));
                }
                LocalDate until = twin == null ? LocalDate.MAX : twin.until();
                if (!row.until().equals(until)
                        && table.rows().stream()
                                .noneMatch(next -> next.from().equals(row.until()) && Cases.meet(next, row))) {
                    edits.add(new Edit(
                            table.name(),
                            Kind.ENDED,
                            List.of(cells.toString(), row.until().toString())));
                }
            });
        }
        return edits;
    }

    private static Map<List<String>, Row> byCells(Table table) {
        Map<List<String>, Row> rows = new HashMap<>();
        table.rows()
                .forEach(row -> rows.put(
                        table.template().columns().stream()
                                .filter(column -> column.role() != Column.Role.ID
                                        && column.role() != Column.Role.UNTIL
                                        && !(row.get(column) instanceof Value.Blank))
                                .map(column ->
                                        column.title() + ": " + row.get(column).text())
                                .toList(),
                        row));
        return rows;
    }
}
