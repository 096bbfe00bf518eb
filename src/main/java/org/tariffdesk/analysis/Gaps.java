package org.tariffdesk.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;

/** A table's gaps as the fewest rows that would fill them, with the conditions and dates written in. */
public final class Gaps {
    private Gaps() {}

    /** Their IDs, outcomes and sentences are blank. */
    public static List<Row> of(Tables tables, Table table) {
        if (!Coverage.analysable(table)) {
            return List.of();
        }
        List<Region> regions = new ArrayList<>(Coverage.of(table, tables).gaps());
        for (int axis = table.template().columns(Column.Role.CONDITION).size(); axis >= 0; axis--) {
            regions = joined(regions, axis);
        }
        return regions.stream()
                .map(region -> row(table.withEveryFact().template(), region))
                .toList();
    }

    /** Regions that differ along one axis alone make one. Ranges and dates stay apart, as a row has only one of each. */
    private static List<Region> joined(List<Region> regions, int axis) {
        Map<Region, Region> byRest = new LinkedHashMap<>();
        for (Region region : regions) {
            if (axis >= region.axes().size() - 1 || region.example().get(axis) instanceof Value.Amount) {
                return regions;
            }
            byRest.merge(
                    region.with(axis, List.of()),
                    region,
                    (one, other) -> one.with(
                            axis,
                            one.axes().get(axis).slices().stream()
                                    .filter(slice -> one.slices().get(axis).contains(slice)
                                            || other.slices().get(axis).contains(slice))
                                    .toList()));
        }
        return List.copyOf(byRest.values());
    }

    private static Row row(Template template, Region region) {
        Row row = Row.blank(template)
                .with(template.column(Column.Role.SCHEDULE), Value.of(region.schedule()))
                .with(template.column(Column.Role.FROM), new Value.Day(region.firstDay()));
        for (int i = 0; i < region.axes().size(); i++) {
            Axis axis = region.axes().get(i);
            List<Axis.Slice> some = region.slices().get(i);
            Value first = some.get(0).example();
            if (first instanceof Value.Day) {
                Value after = beyond(axis, some);
                row = after == null ? row : row.with(template.column(Column.Role.UNTIL), after);
            } else if (first instanceof Value.Amount) {
                row = range(row, axis, some);
            } else if (some.size() < axis.slices().size() || (some.size() == 1 && first instanceof Value.Chosen)) {
                row = row.with(
                        axis.columns().get(0).title(),
                        some.stream().map(slice -> slice.example().text()).collect(joining(", ")));
            }
        }
        return row;
    }

    /** The example just past the first unbroken run of the slices; null if the run reaches the axis's end. */
    private static @Nullable Value beyond(Axis axis, List<Axis.Slice> some) {
        return axis.slices().stream()
                .skip(axis.slices().indexOf(some.get(0)))
                .filter(slice -> !some.contains(slice))
                .findFirst()
                .map(Axis.Slice::example)
                .orElse(null);
    }

    /** The run lies between a slice that some row admits on each side, and ends at one of that row's limits. */
    private static Row range(Row blank, Axis axis, List<Axis.Slice> some) {
        List<Axis.Slice> all = axis.slices();
        int first = all.indexOf(some.get(0));
        int last = first;
        while (last + 1 < all.size() && some.contains(all.get(last + 1))) {
            last++;
        }
        Row row = blank;
        if (first > 0) {
            boolean limit = all.get(first).isOneValue();
            row = bounded(
                    row, axis, limit ? Column.Bound.AT_LEAST : Column.Bound.ABOVE, all.get(limit ? first : first - 1));
        }
        if (last < all.size() - 1) {
            boolean limit = all.get(last).isOneValue();
            row = bounded(
                    row, axis, limit ? Column.Bound.AT_MOST : Column.Bound.BELOW, all.get(limit ? last : last + 1));
        }
        return row;
    }

    private static Row bounded(Row row, Axis axis, Column.Bound bound, Axis.Slice limit) {
        return row.template().columns(Column.Role.CONDITION).stream()
                .filter(column -> column.property().equals(axis.columns().get(0).property()) && column.bound() == bound)
                .findFirst()
                .map(column -> row.with(column, limit.example()))
                .orElse(row);
    }
}
