package org.tariffdesk.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** A table's gaps, overlaps and unreachable rows as faults, each with an example. */
final class CoverageReport {
    static final int MOST_COUNTED = 1000;
    private static final int MOST_LISTED = 10;

    private CoverageReport() {}

    static List<Problem> of(Table table, Coverage coverage) {
        List<Problem> problems = new ArrayList<>(capped(table, gaps(table, coverage), "gaps"));
        List<Problem> overlaps = new ArrayList<>();
        coverage.overlaps().forEach((pair, region) -> overlaps.add(overlap(table, coverage, pair, region)));
        problems.addAll(capped(table, overlaps, "overlaps"));
        for (int i = 0; i < table.rows().size(); i++) {
            if (!coverage.reachable(i)) {
                problems.add(unreachable(table, table.rows().get(i)));
            }
        }
        return problems;
    }

    /** The same gap under two schedules is one gap to mend. */
    private static List<Problem> gaps(Table table, Coverage coverage) {
        Map<List<Value>, List<Region>> alike = coverage.gaps().stream()
                .collect(Collectors.groupingBy(Region::example, LinkedHashMap::new, Collectors.toList()));
        return alike.values().stream()
                .map(regions -> {
                    Region gap = regions.get(0);
                    Optional<Row> ended = table.rows().stream()
                            .filter(row -> row.until().equals(gap.firstDay()) && matchesButForTheDate(row, gap))
                            .findFirst();
                    String schedules = Words.or(regions.stream()
                            .map(region -> region.schedule().label())
                            .toList());
                    return Problem.fault(
                            ended.map(row -> table.place(row, table.template().column(Column.Role.UNTIL)))
                                    .orElse(table.place()),
                            "Gap: no row covers " + example(table, gap, schedules) + ".",
                            ended.map(row -> row.id() + " no longer applies from that day. Start a row on it, or move"
                                            + " or clear " + row.id() + "'s Until date.")
                                    .orElse("Add a row for it, or widen one."));
                })
                .toList();
    }

    private static boolean matchesButForTheDate(Row row, Region region) {
        return row.inSchedule(region.schedule())
                && IntStream.range(0, region.axes().size() - 1)
                        .allMatch(i -> region.axes()
                                .get(i)
                                .admits(row, region.slices().get(i).get(0)));
    }

    private static Problem overlap(Table table, Coverage coverage, Coverage.Pair pair, Region region) {
        Row first = table.rows().get(pair.first());
        Row second = table.rows().get(pair.second());
        Row earlier = second.from().isBefore(first.from()) ? second : first;
        String mend;
        if (!first.from().equals(second.from())) {
            LocalDate start = Collections.max(List.of(first.from(), second.from()));
            mend = "If one replaces the other, give " + earlier.id() + " the Until date " + Words.date(start)
                    + ". Otherwise narrow one of them.";
        } else if (!coverage.everAlone(pair.second()) || !coverage.everAlone(pair.first())) {
            mend = (coverage.everAlone(pair.second()) ? first : second).id()
                    + " is unreachable on its own: other rows cover all of its cases. Delete it, or narrow the other.";
        } else {
            mend = "Narrow one of them.";
        }
        return Problem.fault(
                table.place(second),
                "Overlap: " + first.id() + " and " + second.id() + " both cover "
                        + example(table, region, region.schedule().label()) + ".",
                mend);
    }

    private static Problem unreachable(Table table, Row row) {
        for (Axis axis : Axis.conditions(table)) {
            if (axis.slices().stream().noneMatch(slice -> axis.admits(row, slice))) {
                String range = Words.and(axis.columns().stream()
                        .filter(column -> row.get(column) instanceof Value.Amount)
                        .map(column -> Words.uncapitalized(column.name()) + " "
                                + row.get(column).words())
                        .toList());
                return Problem.fault(
                        table.place(row, axis.columns().get(0)),
                        "Unreachable: no customer can have " + range + ".",
                        "Check whether the two ends of the range are swapped.");
            }
        }
        Vocabulary vocabulary = table.template().vocabulary();
        for (Column column : table.template().columns(Column.Role.CONDITION)) {
            if (row.get(column) instanceof Value.Chosen names
                    && vocabulary.schedules().stream()
                            .filter(row::inSchedule)
                            .noneMatch(schedule -> names.terms().stream()
                                    .anyMatch(name -> vocabulary.has(schedule, name)
                                            && vocabulary.begins(schedule, name).isBefore(row.until())))) {
                return Problem.fault(
                        table.place(row, column),
                        "Unreachable: the row's schedule does not have " + names.words() + " on any of its days.",
                        "Check its schedule and dates against the Names sheet.");
            }
        }
        return Problem.fault(
                table.place(row, table.template().column(Column.Role.FROM)),
                "Unreachable: the row's schedule is not in force on any of its days. A customer who asks on "
                        + Words.date(row.from()) + " is told so before this table is read.",
                "Check its dates against the Schedules sheet.");
    }

    private static String example(Table table, Region region, String schedules) {
        String when = schedules + " on " + Words.date(region.firstDay());
        // A sheet of prices has many columns, of which few bear on any one price.
        String facts = region.facts(axis -> table.template().rules() != null || !region.hasAllOf(axis));
        return (table.template().rules() == null ? when : "a customer under " + when)
                + (facts.isEmpty() ? "" : " (" + facts + ")");
    }

    private static List<Problem> capped(Table table, List<Problem> problems, String what) {
        if (problems.size() <= MOST_LISTED) {
            return problems;
        }
        Problem more = Problem.fault(
                table.place(), "There are more " + what + " in this table.", "They are listed once these are mended.");
        return Stream.concat(problems.stream().limit(MOST_LISTED), Stream.of(more))
                .toList();
    }
}
