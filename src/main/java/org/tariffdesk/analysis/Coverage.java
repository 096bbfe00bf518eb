package org.tariffdesk.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Vocabulary;

/** Splits every case that a table can be asked about into regions that the same rows match. */
public final class Coverage {
    private final Table table;
    private final Schedules schedules;
    private final Vocabulary vocabulary;
    private final List<Region> gaps = new ArrayList<>();
    private final Map<Pair, Region> overlaps = new LinkedHashMap<>();
    private final List<Map.Entry<Region, List<Integer>>> shared = new ArrayList<>();
    private final BitSet reached = new BitSet();
    private final BitSet alone = new BitSet();

    /** Rows that all match the same cases. {@code facts} are those of one such case. */
    public record Together(
            ScheduleName schedule, LocalDate from, BiPredicate<String, Value> admits, String facts, List<Row> rows) {
        public boolean on(LocalDate day) {
            return admits.test("Date", new Value.Day(day));
        }

        public String words(LocalDate day) {
            return new Occasion(schedule, day) + (facts.isEmpty() ? "" : " (" + facts + ")");
        }
    }

    /** Two rows, by their indexes. */
    record Pair(int first, int second) {}

    private Coverage(Table table, Tables tables) {
        this.table = table;
        this.schedules = new Schedules(tables);
        this.vocabulary = tables.vocabulary();
    }

    /** The faults of every table whose cells can all be read. */
    public static List<Problem> problems(Tables tables) {
        return tables.all().stream()
                .flatMap(table -> problems(tables, table).stream())
                .toList();
    }

    public static List<Problem> problems(Tables tables, Table table) {
        return analysable(table) ? CoverageReport.of(table, of(table, tables)) : List.of();
    }

    /** Every set of rows that some case matches. */
    public static List<Together> together(Tables tables, Table table) {
        return !analysable(table)
                ? List.of()
                : of(table, tables).shared.stream()
                        .map(found -> new Together(
                                found.getKey().schedule(),
                                found.getKey().firstDay(),
                                found.getKey()::admits,
                                found.getKey()
                                        .facts(axis -> axis.columns().stream()
                                                .anyMatch(column -> table.rows().stream()
                                                        .anyMatch(row -> !(row.get(column) instanceof Value.Blank)))),
                                found.getValue().stream().map(table.rows()::get).toList()))
                        .toList();
    }

    static boolean analysable(Table table) {
        return table.template().decides() && table.rows().stream().allMatch(Coverage::analysable);
    }

    static Coverage of(Table table, Tables tables) {
        Coverage coverage = new Coverage(table, tables);
        List<Axis> conditions = Axis.conditions(table);
        for (ScheduleName schedule : coverage.vocabulary.schedules()) {
            Axis dates = Axis.dates(table, coverage.schedules.rows(schedule));
            List<Integer> rows = IntStream.range(0, table.rows().size())
                    .filter(i -> table.rows().get(i).inSchedule(schedule))
                    .boxed()
                    .toList();
            coverage.split(
                    schedule,
                    Stream.concat(
                                    conditions.stream().map(axis -> axis.in(coverage.vocabulary, schedule)),
                                    Stream.of(dates))
                            .toList(),
                    List.of(),
                    rows,
                    LocalDate.MIN);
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

    /** Slices that the same rows admit, from the same day. */
    private record Group(List<Integer> rows, LocalDate begins, List<Axis.Slice> slices) {}

    /** {@code begins} is the first day on which all of the chosen names exist. */
    private void split(
            ScheduleName schedule,
            List<Axis> axes,
            List<List<Axis.Slice>> chosen,
            List<Integer> rows,
            LocalDate begins) {
        Axis axis = axes.get(chosen.size());
        boolean dates = chosen.size() == axes.size() - 1;
        List<Group> groups = new ArrayList<>();
        for (Axis.Slice slice : axis.slices()) {
            if (slice.example() instanceof Value.Day day && day.date().isBefore(begins)) {
                continue;
            }
            List<Integer> admitting = rows.stream()
                    .filter(row -> axis.admits(table.rows().get(row), slice))
                    .toList();
            LocalDate from = Collections.max(List.of(begins, slice.begins(vocabulary, schedule)));
            // Only neighbouring dates are grouped, so that each gap has its own first day.
            groups.stream()
                    .skip(dates ? Math.max(0, groups.size() - 1) : 0)
                    .filter(group ->
                            group.rows().equals(admitting) && group.begins().equals(from))
                    .findFirst()
                    .ifPresentOrElse(
                            group -> group.slices().add(slice),
                            () -> groups.add(new Group(admitting, from, new ArrayList<>(List.of(slice)))));
        }
        for (int i = 0; i < groups.size(); i++) {
            Group group = groups.get(i);
            List<List<Axis.Slice>> further =
                    Stream.concat(chosen.stream(), Stream.of(group.slices())).toList();
            if (dates) {
                visit(new Region(schedule, axes, further), group.rows(), i > 0);
            } else {
                split(schedule, axes, further, group.rows(), group.begins());
            }
        }
    }

    private void visit(Region region, List<Integer> rows, boolean afterARow) {
        Template.Settings settings = table.template().settings();
        if (rows.isEmpty()) {
            // A schedule may take up a topic part of the way through.
            List<Axis.Slice> days = region.days().stream()
                    .filter(day -> schedules.needsRow(
                            table.template(),
                            new Occasion(region.schedule(), ((Value.Day) day.example()).date()),
                            afterARow))
                    .toList();
            if (!days.isEmpty()) {
                gaps.add(region.with(region.axes().size() - 1, days));
            }
        }
        rows.forEach(reached::set);
        if (rows.size() == 1) {
            alone.set(rows.get(0));
        }
        shared.add(Map.entry(region, rows));
        if (settings.matches() != Template.Matches.ALL) {
            for (int i = 0; i < rows.size() && overlaps.size() < CoverageReport.MOST_COUNTED; i++) {
                for (int second : rows.subList(i + 1, rows.size())) {
                    overlaps.putIfAbsent(new Pair(rows.get(i), second), region);
                }
            }
        }
    }
}
