package org.tariffdesk.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tariffdesk.tariff.Words;

/** Finds every cell that is unreadable, missing or at odds with another, without looking at what the rows decide. */
public final class CellChecks {
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Place> ids = new HashMap<>();
    private final Map<String, String> freeIds = new HashMap<>();
    private final List<String> assumptions;

    private CellChecks(Tables tables) {
        assumptions =
                tables.get(Tables.ASSUMPTIONS).rows().stream().map(Row::id).toList();
    }

    public static List<Problem> of(Tables tables) {
        CellChecks checks = new CellChecks(tables);
        // First, since a bad declaration is the cause of every cell that then cannot be read.
        tables.declared(checks.problems);
        checks.problems.addAll(Schedules.problems(tables));
        for (Table table : tables.all()) {
            for (Row row : table.rows()) {
                table.template().columns().forEach(column -> checks.cell(table, row, column));
                checks.oneWay(table, row);
                checks.id(table, row);
                checks.dates(table, row);
                checks.source(table, row);
            }
        }
        return checks.problems;
    }

    private void cell(Table table, Row row, Column column) {
        Value value = row.get(column);
        if (value instanceof Value.Unreadable bad) {
            problems.add(Problem.fault(table.place(row, column), bad.problem(), bad.suggestion()));
        } else if (value instanceof Value.Blank && column.required()) {
            String choices = column.choices().isEmpty() ? "Fill it in" : "Use " + Words.or(column.choices());
            boolean offerNone = column.orNone() && column.choices().isEmpty();
            problems.add(Problem.fault(
                    table.place(row, column), "The cell is empty.", choices + (offerNone ? ", or write None." : ".")));
        } else if (column.role() == Column.Role.SAYS || column.role() == Column.Role.REMEDY) {
            for (String name : Sentences.unknownBlanks(row, column.role())) {
                problems.add(Problem.warning(
                        table.place(row, column),
                        "{" + name + "} is not a column of this table, so it was kept as text.",
                        Words.closest(
                                        name,
                                        table.template().columns().stream()
                                                .map(Column::name)
                                                .toList())
                                .map(near -> "Did you mean {" + near + "}?")
                                .orElse("")));
            }
        }
    }

    /** A figure of the row's own beside a reference to another table's would leave one of the two unread. */
    private void oneWay(Table table, Row row) {
        Collection<List<Column>> ways = table.template().columns().stream()
                .filter(column -> !column.way().isEmpty())
                .collect(Collectors.groupingBy(Column::way, LinkedHashMap::new, Collectors.toList()))
                .values();
        if (ways.isEmpty()) {
            return;
        }
        Predicate<Column> filled = column -> !(row.get(column) instanceof Value.Blank);
        List<List<Column>> used =
                ways.stream().filter(way -> way.stream().anyMatch(filled)).toList();
        String mend = "Fill in one of these, and leave the rest blank: "
                + ways.stream().map(way -> Words.and(Template.titles(way))).collect(Collectors.joining("; or ")) + ".";
        if (used.size() > 1) {
            Column own = used.get(0).stream().filter(filled).findFirst().orElseThrow();
            problems.add(Problem.fault(table.place(row, own), "The row states this in two ways.", mend));
        } else {
            (used.isEmpty() ? ways.iterator().next() : used.get(0))
                    .stream()
                            .filter(filled.negate())
                            .forEach(column ->
                                    problems.add(Problem.fault(table.place(row, column), "The cell is empty.", mend)));
        }
    }

    private void id(Table table, Row row) {
        Place first = row.id().isEmpty() ? null : ids.putIfAbsent(row.id(), table.place(row));
        if (first != null) {
            problems.add(Problem.fault(
                    table.place(row),
                    "The ID " + row.id() + " is repeated: it is first used in " + first + ".",
                    "Give this row an ID of its own, such as "
                            + freeIds.computeIfAbsent(table.name(), unused -> RowIds.next(table, ids.keySet())) + "."));
        }
    }

    private void dates(Table table, Row row) {
        if (!row.until().isAfter(row.from())) {
            problems.add(Problem.fault(
                    table.place(row, table.template().column(Column.Role.UNTIL)),
                    "The row is never in force, since Until is not after From.",
                    "Until is the first day on which the row no longer applies."));
        }
    }

    private void source(Table table, Row row) {
        Template template = table.template();
        if (row.text(Column.Role.SOURCE).isEmpty() && row.assumptionIds().isEmpty()) {
            problems.add(Problem.fault(
                    table.place(row, template.column(Column.Role.SOURCE)),
                    "The row has no source.",
                    "Cite the rider and section, or name an assumption."));
        }
        for (String id : row.readable() ? row.assumptionIds() : List.<String>of()) {
            if (!assumptions.contains(id)) {
                problems.add(Problem.fault(
                        table.place(row, template.column(Column.Role.ASSUMPTION)),
                        "There is no assumption " + id + ".",
                        Words.closest(id, assumptions)
                                .map(near -> "Did you mean " + near + "?")
                                .orElse("Add it to the Assumptions sheet.")));
            }
        }
    }
}
