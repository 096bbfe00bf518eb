package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Cell;

/** Arithmetic on whom rows are for: their schedules and conditions, whatever their dates. The rows share their columns. */
public final class Cases {
    private Cases() {}

    public static boolean same(Row one, Row other) {
        return columns(one).stream().allMatch(column -> one.get(column).equals(other.get(column)));
    }

    /** Whether some case fits both rows. */
    public static boolean meet(Row one, Row other) {
        for (Column column : one.template().columns()) {
            if (column.blankMeansAny() && !(one.get(column) instanceof Value.Blank) && !meet(one, other, column)) {
                return false;
            }
        }
        return true;
    }

    /** Whether some case fits both rows on one day. */
    public static boolean overlap(Row one, Row other) {
        return one.from().isBefore(other.until()) && other.from().isBefore(one.until()) && meet(one, other);
    }

    /** The row, for the cases of another. */
    public static Row of(Row row, Row cases) {
        Row result = row;
        for (Column column : columns(row)) {
            result = result.with(column, cases.get(column));
        }
        return result;
    }

    /** The row, cut down to the cases that it shares with one that it meets. */
    public static Row within(Row row, Row other) {
        Row result = row;
        for (Column column : columns(row)) {
            result = result.with(column, shared(column, row.get(column), other.get(column)));
        }
        return result;
    }

    /** Copies of the row for the cases that the other lacks. Empty if the table has no column for the far side of a limit. */
    public static Optional<List<Row>> outside(Row row, Row other) {
        if (!meet(row, other)) {
            return Optional.of(List.of(row));
        }
        List<Row> pieces = new ArrayList<>();
        Row rest = row;
        for (Column column : columns(row)) {
            Value cell = rest.get(column);
            Value shared = shared(column, cell, other.get(column));
            if (shared.equals(cell)) {
                continue;
            }
            if (column.bound() == null) {
                List<Value> left = new ArrayList<>(choices(column, cell));
                left.removeAll(choices(column, shared));
                for (Value each : cells(column, left, open(cell) && !open(shared))) {
                    pieces.add(rest.with(column, each));
                }
            } else {
                Column far = opposite(row, column).orElse(null);
                if (far == null) {
                    return Optional.empty();
                }
                Row beyond = rest.with(far, shared(far, rest.get(far), shared));
                if (meet(beyond, beyond)) {
                    pieces.add(beyond);
                }
            }
            rest = rest.with(column, shared);
        }
        return Optional.of(pieces);
    }

    /** One row for the cases of both, if they differ in one list or flag. A cell is spelt as in {@code like} where it can be. */
    public static Optional<Row> joined(Row one, Row other, Row like) {
        List<Column> differing = columns(one).stream()
                .filter(column -> !one.get(column).equals(other.get(column)))
                .toList();
        if (differing.size() != 1 || differing.get(0).bound() != null) {
            return Optional.empty();
        }
        Column column = differing.get(0);
        Set<Value> both = new LinkedHashSet<>(choices(column, one.get(column)));
        both.addAll(choices(column, other.get(column)));
        List<Value> cells = both.equals(Set.copyOf(choices(column, like.get(column))))
                ? List.of(like.get(column))
                : cells(column, List.copyOf(both), open(one.get(column)) || open(other.get(column)));
        return cells.size() == 1 ? Optional.of(one.with(column, cells.get(0))) : Optional.empty();
    }

    private static List<Column> columns(Row row) {
        return row.template().columns().stream().filter(Column::blankMeansAny).toList();
    }

    private static boolean meet(Row one, Row other, Column column) {
        Value cell = one.get(column);
        Column.Bound bound = column.bound();
        if (bound == null) {
            Value theirs = other.get(column);
            if (cell instanceof Value.Chosen some && theirs instanceof Value.Chosen others) {
                return !Collections.disjoint(some.terms(), others.terms());
            }
            return theirs instanceof Value.Blank || theirs.equals(cell);
        }
        return limits(one, column)
                .filter(far -> lower(far) != lower(column) && other.get(far) instanceof Value.Amount)
                .allMatch(far -> column.admits(cell, other.get(far)) && far.admits(other.get(far), cell));
    }

    private static Value shared(Column column, Value cell, Value other) {
        if (other instanceof Value.Blank || other.equals(cell)) {
            return cell;
        } else if (column.bound() != null) {
            return column.admits(cell, other) ? other : cell;
        }
        List<Value> kept = new ArrayList<>(choices(column, cell));
        if (!kept.retainAll(choices(column, other)) || kept.isEmpty()) {
            return cell;
        }
        return kept.size() == choices(column, other).size()
                ? other
                : cells(column, kept, open(cell) && open(other)).get(0);
    }

    /** Each single value that the cell lets through. */
    private static List<Value> choices(Column column, Value cell) {
        if (cell instanceof Value.Chosen chosen) {
            return chosen.terms().stream().map(Value::of).toList();
        } else if (!(cell instanceof Value.Blank)) {
            return List.of(cell);
        }
        return column.type() instanceof ValueType.Choice choice
                ? choice.offered().stream().map(Value::of).toList()
                : List.of(new Value.Flag(true), new Value.Flag(false));
    }

    /** One cell for the choices, or one each where the column takes no list. */
    private static List<Value> cells(Column column, List<Value> choices, boolean open) {
        if (!(column.type() instanceof ValueType.Choice choice && choice.many())) {
            return choices;
        }
        List<Value> but = new ArrayList<>(choices(column, new Value.Blank()));
        but.removeAll(choices);
        boolean byException = open
                && !but.isEmpty()
                && column.role() == Column.Role.CONDITION
                && column.nameKind().isPresent();
        String listed = (byException ? but : choices).stream().map(Value::text).collect(joining(", "));
        return List.of(column.read(Cell.typed(byException ? Value.ALL_BUT + " " + listed : listed)));
    }

    /** Whether the cell takes in names that are declared later. */
    private static boolean open(Value cell) {
        return cell instanceof Value.Blank
                || (cell instanceof Value.Chosen chosen && !chosen.but().isEmpty());
    }

    private static Optional<Column> opposite(Row row, Column column) {
        return limits(row, column)
                .filter(far -> lower(far) != lower(column) && inclusive(far) != inclusive(column))
                .findFirst();
    }

    private static Stream<Column> limits(Row row, Column column) {
        return columns(row).stream().filter(other -> other.property().equals(column.property()));
    }

    private static boolean lower(Column column) {
        return column.bound() == Column.Bound.ABOVE || column.bound() == Column.Bound.AT_LEAST;
    }

    private static boolean inclusive(Column column) {
        return column.bound() == Column.Bound.AT_LEAST || column.bound() == Column.Bound.AT_MOST;
    }
}
