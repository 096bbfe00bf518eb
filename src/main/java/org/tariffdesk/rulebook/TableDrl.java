package org.tariffdesk.rulebook;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.drools.decisiontable.parser.DefaultRuleSheetListener;
import org.drools.template.model.DRLOutput;
import org.drools.template.parser.DataListener;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Terms;

/**
 * Hands Drools' decision-table compiler a table's shipped template rows and its canonical cells. Those are ids, labels,
 * dates and numbers that we printed ourselves: no sentence, and nothing as a user typed it, reaches generated code.
 */
final class TableDrl {
    private TableDrl() {}

    /** The rows as Drools will see them: sorted, so that their order in the sheet changes nothing. */
    static List<List<String>> grid(Table table) {
        List<Column> columns = table.template().columns();
        Stream<List<String>> rows = table.rows().stream()
                .sorted(Comparator.comparing(Row::id))
                .map(row -> columns.stream()
                        .map(column -> column.decides() ? text(row.get(column)) : "")
                        .toList());
        return Stream.concat(table.template().header().stream(), rows).toList();
    }

    static String of(Table table) {
        DefaultRuleSheetListener drools = new DefaultRuleSheetListener();
        List<List<String>> grid = grid(table);
        int patternRow = table.template().nameRow() + 2;
        int lastCondition = 3 + table.template().columns(Column.Role.CONDITION).size();
        drools.startSheet(table.name());
        for (int row = 0; row < grid.size(); row++) {
            List<String> cells = grid.get(row);
            drools.newRow(row, cells.size());
            for (int column = 0; column < cells.size(); column++) {
                if (row == patternRow && column >= 1 && column <= lastCondition) {
                    drools.newCell(row, column, cells.get(1), 1);
                } else {
                    drools.newCell(row, column, cells.get(column), DataListener.NON_MERGED);
                }
            }
        }
        drools.finishSheet();
        DRLOutput drl = new DRLOutput();
        drools.getRuleSet().renderDRL(drl);
        return drl.getDRL();
    }

    /** Drools' own reader puts a date cell in quotes, so the templates expect them. */
    private static String text(Value value) {
        if (value instanceof Value.Chosen chosen) {
            return String.join(", ", Terms.labels(chosen.terms()));
        }
        return value instanceof Value.Day ? '"' + value.text() + '"' : value.text();
    }
}
