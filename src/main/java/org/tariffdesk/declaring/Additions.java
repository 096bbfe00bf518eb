package org.tariffdesk.declaring;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Rows that are added to an edition one after another, each with a fresh ID. */
final class Additions {
    private final Set<String> taken;
    private final Map<String, List<Row>> changed = new LinkedHashMap<>();
    private final Set<String> ids = new HashSet<>();
    private Tables tables;

    Additions(Tables tables) {
        this.tables = tables;
        this.taken = tables.rows().map(Row::id).collect(Collectors.toCollection(HashSet::new));
    }

    /** The start of a row. {@code schedules} is as a cell lists them. */
    Row row(String table, String schedules, LocalDate from, String says, String source) {
        return Row.blank(tables().get(table).template())
                .with("Schedule", schedules)
                .with("From", from.toString())
                .with("Says", says)
                .with("Source", source);
    }

    void add(Row row) {
        add(row, RowIds.next(tables.get(row.template().name()), taken));
    }

    void add(Row row, String id) {
        String name = row.template().name();
        List<Row> rows = rows(name);
        if (rows.size() == row.template().mostRows()) {
            throw TariffException.invalid(
                    null, "The table '" + name + "' is at its limit of " + Words.count(rows.size(), "row") + ".");
        }

        taken.add(id);
        ids.add(id);
        rows.add(row.with("ID", id));
    }

    void replace(Row row) {
        rows(row.template().name()).replaceAll(old -> old.id().equals(row.id()) ? row : old);
    }

    /** Without the latest rows, which spares reading every cell again. */
    Tables asLastRead() {
        return tables;
    }

    /** With every row so far, and so with whatever they declare. */
    Tables tables() {
        if (!changed.isEmpty()) {
            tables = tables.with(changed.entrySet().stream()
                    .map(table -> Table.of(tables.get(table.getKey()).template(), table.getValue()))
                    .toList());
            changed.clear();
        }
        return tables;
    }

    /** Throws for the first fault in an added row, naming the form's field for its column. */
    Tables requireSound(Map<String, String> fields) {
        for (Problem fault : Problem.faults(CellChecks.of(tables()))) {
            if (ids.contains(fault.place().row())) {
                throw TariffException.invalid(
                        fields.get(fault.place().column()), (fault.message() + " " + fault.suggestion()).strip());
            }
        }
        return tables;
    }

    private List<Row> rows(String table) {
        return changed.computeIfAbsent(
                table, name -> new ArrayList<>(tables.get(name).rows()));
    }
}
