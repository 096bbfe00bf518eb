package org.tariffdesk.analysis;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;

/** A set of cases under one schedule: some slices of each axis, the date's last. */
record Region(ScheduleName schedule, List<Axis> axes, List<List<Axis.Slice>> slices) {
    /** One value for each axis. */
    List<Value> example() {
        return slices.stream().map(some -> some.get(0).example()).toList();
    }

    boolean contains(ScheduleName caseSchedule, List<Value> values) {
        return caseSchedule.equals(schedule)
                && IntStream.range(0, axes.size())
                        .allMatch(i -> slices.get(i).stream()
                                .anyMatch(slice -> slice.holds().test(values.get(i))));
    }

    /** True for any value of a subject that the table does not test. */
    boolean admits(String subject, Value value) {
        return IntStream.range(0, axes.size())
                .filter(i -> axes.get(i).subject().equals(subject))
                .allMatch(i ->
                        slices.get(i).stream().anyMatch(slice -> slice.holds().test(value)));
    }

    boolean hasAllOf(Axis axis) {
        return axis.slices().size() > 1
                && slices.get(axes.indexOf(axis)).size() == axis.slices().size();
    }

    List<Axis.Slice> days() {
        return slices.get(axes.size() - 1);
    }

    Region with(int axis, List<Axis.Slice> others) {
        List<List<Axis.Slice>> changed = new ArrayList<>(slices);
        changed.set(axis, others);
        return new Region(schedule, axes, changed);
    }

    LocalDate firstDay() {
        return ((Value.Day) example().get(axes.size() - 1)).date();
    }

    /** The example's facts, such as "rate DS-1, competitive no"; empty for a table with no conditions. */
    String facts(Predicate<Axis> wanted) {
        return IntStream.range(0, axes.size() - 1)
                .filter(i -> wanted.test(axes.get(i)))
                .mapToObj(i -> (Words.uncapitalized(axes.get(i).subject()) + ": "
                                + example().get(i).words() + " " + axes.get(i).unit())
                        .strip())
                .collect(joining("; "));
    }
}
