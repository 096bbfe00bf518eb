package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;

/** The rows that a filter picks from a table, and what a draft did to each. */
final class GridRows {
    /**
     * What the filter kept out.
     *
     * @param otherDays the rows that match but for their dates
     * @param needAttention the rows that the draft changed or that have a fault
     */
    record Hidden(long otherDays, long needAttention) {}

    private final Table table;
    private final Map<String, Row> before = new LinkedHashMap<>();
    private final Map<String, String> faults = new HashMap<>();
    private final List<Integer> shown = new ArrayList<>();
    private long otherDays;
    private long hiddenMarked;

    /** {@code base} is the table that changes are marked against. */
    GridRows(Table table, Table base, List<Problem> problems, GridFilter filter, LocalDate today) {
        this.table = table;
        base.rows().forEach(row -> before.put(row.id(), row.under(table.template())));
        Problem.faults(problems).stream()
                .filter(fault -> fault.place().table().equals(table.name()))
                .forEach(fault -> faults.merge(
                        fault.place().address(), fault.message() + " " + fault.suggestion(), (a, b) -> a + " " + b));
        List<RowText> texts =
                table.rows().stream().map(row -> RowText.of(row, today)).toList();
        Query query = new Query(filter.words(), texts);
        LocalDate day = dated() ? filter.day() : null;
        for (int i = 0; i < texts.size(); i++) {
            Row row = table.rows().get(i);
            boolean marked = marked(row);
            boolean matches = filter.admitsSchedule(row)
                    && query.finds(texts.get(i))
                    && (marked || filter.show() != GridFilter.Show.CHANGED);
            boolean timely = day != null
                    ? row.inForceOn(day)
                    : marked
                            || filter.show() == GridFilter.Show.ALL
                            || row.until().isAfter(today)
                            || query.names(row);
            if ((matches && timely) || (!filter.row().isEmpty() && row.id().equals(filter.row()))) {
                shown.add(i);
            } else {
                otherDays += matches ? 1 : 0;
                hiddenMarked += marked ? 1 : 0;
            }
        }
    }

    /** False for a sheet such as the scenarios, whose rows have a day and not a span. */
    boolean dated() {
        return table.template().find(Column.Role.UNTIL).isPresent();
    }

    /** Positions in the table. */
    List<Integer> shown() {
        return List.copyOf(shown);
    }

    Hidden hidden() {
        return new Hidden(otherDays, hiddenMarked);
    }

    List<String> deleted() {
        Set<String> kept = table.rows().stream().map(Row::id).collect(Collectors.toSet());
        return before.keySet().stream().filter(id -> !kept.contains(id)).toList();
    }

    boolean added(Row row) {
        return !before.containsKey(row.id());
    }

    /** What the cell held, if the draft changed it. */
    Optional<Value> was(Row row, Column column) {
        return Optional.ofNullable(before.get(row.id()))
                .map(old -> old.get(column))
                .filter(old -> !old.equals(row.get(column)));
    }

    /** Empty if the cell has none. */
    String fault(Row row, Column column) {
        String address = faults.isEmpty() ? "" : table.place(row, column).address();
        return address.isEmpty() ? "" : faults.getOrDefault(address, "");
    }

    boolean marked(Row row) {
        return added(row) || table.template().columns().stream().anyMatch(column -> marked(row, column));
    }

    boolean marked(Row row, Column column) {
        return was(row, column).isPresent() || !fault(row, column).isEmpty();
    }
}
