package org.tariffdesk.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** A sheet that holds only what changes in its table. Its Change column says what to do with each row. */
final class Amendment {
    static final String TITLE = "Change";

    /** In a row that is changed, an empty cell keeps its value, and this word empties it. */
    static final String CLEAR = "Blank";

    private enum Action implements Term {
        ADD,
        CHANGE,
        REMOVE
    }

    private final Table sheet;
    private final List<Problem> problems;
    private final Map<Integer, Line> lines = new HashMap<>();
    private final Grid grid;
    private final int actionColumn;

    Amendment(Table sheet, Grid grid, int actionColumn, List<Problem> problems) {
        this.sheet = sheet;
        this.grid = grid;
        this.actionColumn = actionColumn;
        this.problems = problems;
        grid.lines().forEach(line -> lines.put(line.number(), line));
    }

    /**
     * Applying it twice does what once does. {@code published} is the table before any draft, whose IDs a new row may
     * not take.
     */
    Table onto(Table current, Table published) {
        Table changes = sheet.beside(current);
        Template template = changes.template();
        List<Row> rows = new ArrayList<>();
        current.rows()
                .forEach(
                        row -> rows.add(new Row(template, 0, row.under(template).values())));
        Set<String> seen = new HashSet<>();
        for (Row row : changes.rows()) {
            Line line = requireNonNull(lines.get(row.line()));
            Place place = Place.of(grid, line.address(actionColumn));
            try {
                Action action = action(line.cell(actionColumn));
                place = changes.place(row);
                if (!(row.get(template.column(Column.Role.ID)) instanceof Value.Text)) {
                    throw new BadValue(
                            "The row has no good ID.", "Use up to 32 letters, digits and dashes, such as MT-07.");
                } else if (!seen.add(row.id())) {
                    throw new BadValue(row.id() + " is in this sheet twice.", "Give each row an ID of its own.");
                }
                apply(action, row, changes, rows, published);
            } catch (BadValue bad) {
                problems.add(Problem.fault(place, bad.problem(), bad.suggestion()));
            }
        }
        if (rows.size() > template.mostRows()) {
            problems.add(Problem.fault(
                    changes.place(),
                    "The table would pass the limit of " + Words.count(template.mostRows(), "row") + ".",
                    ""));
        }
        Table.Origin origin = changes.origin();
        return new Table(
                template, List.copyOf(rows), new Table.Origin(origin.file(), origin.sheet(), origin.columns(), ""));
    }

    private static Action action(Cell cell) {
        return (Action) Terms.find(Action.class, cell.sound().text())
                .orElseThrow(() -> new BadValue(
                        cell.isBlank()
                                ? "The cell is empty."
                                : Words.quoted(cell.trimmed()) + " is not a kind of change.",
                        "Use Add, Change or Remove."));
    }

    private void apply(Action action, Row row, Table changes, List<Row> rows, Table published) {
        int at = rows.stream().map(Row::id).toList().indexOf(row.id());
        Optional<Row> before = published.row(row.id());
        if (action == Action.ADD) {
            if (before.isPresent()
                    && !before.get().under(row.template()).values().equals(row.values())) {
                throw new BadValue(
                        "The table already has another row " + row.id() + ".",
                        "Write Change to alter that row, or give this one an ID such as "
                                + RowIds.next(published, ids(rows, changes)) + ".");
            } else if (at < 0) {
                rows.add(row);
            } else {
                rows.set(at, row);
            }
        } else if (at >= 0 && action == Action.CHANGE) {
            rows.set(at, changed(rows.get(at), row, changes));
        } else if (at >= 0) {
            rows.remove(at);
        } else if (action == Action.CHANGE || before.isEmpty()) {
            throw new BadValue(
                    "The table has no row " + row.id() + ".",
                    action == Action.CHANGE ? "Check the ID, or write Add for a new row." : "Check the ID.");
        }
    }

    private Row changed(Row old, Row typed, Table changes) {
        Line line = requireNonNull(lines.get(typed.line()));
        // Someone who copied the whole row may have emptied a cell on purpose.
        boolean copied = !typed.text(Column.Role.SAYS).isEmpty()
                && !typed.text(Column.Role.FROM).isEmpty();
        Row row = new Row(old.template(), typed.line(), old.values());
        for (Column column : old.template().columns()) {
            int at = changes.origin().columns().get(column.index());
            Cell cell = line.cell(at);
            if (!cell.isBlank()) {
                row = row.with(column, cell.trimmed().equalsIgnoreCase(CLEAR) ? new Value.Blank() : typed.get(column));
            } else if (copied && at >= 0 && !(old.get(column) instanceof Value.Blank)) {
                problems.add(Problem.warning(
                        changes.place(typed, column),
                        "The cell is empty, so it keeps its value, "
                                + Words.quoted(old.get(column).words()) + ".",
                        "To empty it, write " + CLEAR + "."));
            }
        }
        // Only now is the row's unit known.
        return PriceCells.read(
                row, column -> line.cell(changes.origin().columns().get(column.index())));
    }

    private static Set<String> ids(List<Row> rows, Table changes) {
        return Stream.concat(rows.stream(), changes.rows().stream())
                .map(Row::id)
                .collect(Collectors.toSet());
    }
}
