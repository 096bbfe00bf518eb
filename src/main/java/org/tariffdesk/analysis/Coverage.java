package org.tariffdesk.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Schedule;

/** Splits every case that a table can be asked about into regions that the same rows match. */
public final class Coverage {
    private final Table table;
    private final List<Region> gaps = new ArrayList<>();
    private final Map<Pair, Region> overlaps = new LinkedHashMap<>();
    private final BitSet reached = new BitSet();
    private final BitSet alone = new BitSet();

    /** Two rows, by their indexes. */
    record Pair(int first, int second) {}

    private Coverage(Table table) {
        this.table = table;
    }

    /** The faults of every table whose cells can all be read. */
    public static List<Problem> problems(Tables tables) {
        return tables.all().stream()
                .flatMap(table -> problems(tables, table).stream())
                .toList();
    }

    public static List<Problem> problems(Tables tables, Table table) {
        boolean analysable = table.template().decides() && table.rows().stream().allMatch(Coverage::analysable);
        return analysable ? CoverageReport.of(table, of(table, tables.get(Tables.SCHEDULES))) : List.of();
    }

    static Coverage of(Table table, Table schedules) {
        Coverage coverage = new Coverage(table);
        List<Axis> conditions = Axis.conditions(table);
        for (Schedule schedule : Schedule.values()) {
            List<Row> inForce = schedules.rows().stream()
                    .filter(row -> row.inSchedule(schedule))
                    .toList();
            Axis dates = Axis.dates(table, inForce);
            List<Integer> rows = IntStream.range(0, table.rows().size())
                    .filter(i -> table.rows().get(i).inSchedule(schedule))
                    .boxed()
                    .toList();
            coverage.split(
                    schedule,
                    Stream.concat(conditions.stream(), Stream.of(dates)).toList(),
                    List.of(),
                    rows);
        }
        return coverage;
    }

    /** Regions that need a row and have none. */
    List<Region> gaps() {
        return gaps;
    }

    /** For each two rows that may not share a case and do, one region that they share. */
    Map<Pair, Region> overlaps() {
        return overlaps;
    }

    boolean reachable(int row) {
        return reached.get(row);
    }

    /** Whether some case matches this row and no other. */
    boolean everAlone(int row) {
        return alone.get(row);
    }

    private static boolean analysable(Row row) {
        return row.readable()
                && !row.text(Column.Role.FROM).isEmpty()
                && row.until().isAfter(row.from());
    }

    private void split(Schedule schedule, List<Axis> axes, List<List<Axis.Slice>> chosen, List<Integer> rows) {
        Axis axis = axes.get(chosen.size());
        boolean dates = chosen.size() == axes.size() - 1;
        // Slices that the same rows admit are followed once. Dates are not grouped, so each gap has its own first day.
        List<List<Axis.Slice>> groups = new ArrayList<>();
        List<List<Integer>> matches = new ArrayList<>();
        for (Axis.Slice slice : axis.slices()) {
            List<Integer> admitting = rows.stream()
                    .filter(row -> axis.admits(table.rows().get(row), slice))
                    .toList();
            int last = matches.size() - 1;
            int group = !dates
                    ? matches.indexOf(admitting)
                    : last >= 0 && matches.get(last).equals(admitting) ? last : -1;
            if (group < 0) {
                groups.add(new ArrayList<>(List.of(slice)));
                matches.add(admitting);
            } else {
                groups.get(group).add(slice);
            }
        }
        for (int i = 0; i < groups.size(); i++) {
            List<List<Axis.Slice>> further =
                    Stream.concat(chosen.stream(), Stream.of(groups.get(i))).toList();
            if (dates) {
                visit(new Region(schedule, axes, further), matches.get(i), i > 0);
            } else {
                split(schedule, axes, further, matches.get(i));
            }
        }
    }

    private void visit(Region region, List<Integer> rows, boolean afterARow) {
        Template.Settings settings = table.template().settings();
        // A price may begin late, but once it has begun it must not stop.
        boolean needsRow = settings.matches() == Template.Matches.EXACTLY_ONE
                || (settings.matches() == Template.Matches.AT_MOST_ONE
                        && table.template().rules() == null
                        && afterARow);
        if (rows.isEmpty() && needsRow && settings.covers().contains(region.schedule())) {
            gaps.add(region);
        }
        rows.forEach(reached::set);
        if (rows.size() == 1) {
            alone.set(rows.get(0));
        }
        if (settings.matches() != Template.Matches.ALL) {
            for (int i = 0; i < rows.size() && overlaps.size() < CoverageReport.MOST_COUNTED; i++) {
                for (int second : rows.subList(i + 1, rows.size())) {
                    overlaps.putIfAbsent(new Pair(rows.get(i), second), region);
                }
            }
        }
    }
}
