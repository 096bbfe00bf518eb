package org.tariffdesk.analysis;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Vocabulary;

/**
 * One thing that a table's rows test, cut into slices so fine that each row admits all of a slice or none of it. One
 * example then stands for its whole slice, which is what makes the analysis exact.
 */
record Axis(String subject, String unit, List<Column> columns, List<Slice> slices) {
    record Slice(Value example, Predicate<Value> holds, boolean isOneValue) {
        Slice(Value example, Predicate<Value> holds) {
            this(example, holds, false);
        }

        static Slice only(Value value) {
            return new Slice(value, value::equals, true);
        }

        /** The first day on which the schedule has such a case, which for a declared name is not its own first. */
        LocalDate begins(Vocabulary vocabulary, ScheduleName schedule) {
            return example instanceof Value.Chosen one
                    ? vocabulary.begins(schedule, one.terms().get(0))
                    : LocalDate.MIN;
        }
    }

    /** Without the names that the schedule does not have. */
    Axis in(Vocabulary vocabulary, ScheduleName schedule) {
        return new Axis(
                subject,
                unit,
                columns,
                slices.stream()
                        .filter(slice -> !(slice.example() instanceof Value.Chosen one)
                                || vocabulary.has(schedule, one.terms().get(0)))
                        .toList());
    }

    /** The conditions' axes, in the columns' order. */
    static List<Axis> conditions(Table table) {
        Map<String, List<Column>> byProperty = table.template().columns(Column.Role.CONDITION).stream()
                .collect(Collectors.groupingBy(Column::property, LinkedHashMap::new, Collectors.toList()));
        return byProperty.values().stream()
                .map(columns ->
                        new Axis(columns.get(0).subject(), columns.get(0).unit(), columns, slices(table, columns)))
                .toList();
    }

    /** The spans between the dates on which any row starts or ends, within the days that a schedule is in force. */
    static Axis dates(Table table, List<Row> inForce) {
        NavigableSet<LocalDate> cuts = new TreeSet<>();
        Stream.concat(table.rows().stream(), inForce.stream()).forEach(row -> {
            cuts.add(row.from());
            cuts.add(row.until());
        });
        table.template().vocabulary().declarations().forEach(name -> cuts.add(name.from()));
        List<Slice> slices = new ArrayList<>();
        for (LocalDate first : cuts) {
            LocalDate end = cuts.higher(first);
            if (end != null && inForce.stream().anyMatch(span -> span.inForceOn(first))) {
                slices.add(new Slice(
                        new Value.Day(first),
                        value -> value instanceof Value.Day day
                                && !day.date().isBefore(first)
                                && day.date().isBefore(end)));
            }
        }
        return new Axis("Date", "", List.of(), slices);
    }

    boolean admits(Row row, Slice slice) {
        if (slice.example() instanceof Value.Day day) {
            return row.inForceOn(day.date());
        }
        return columns.stream().allMatch(column -> column.admits(row.get(column), slice.example()));
    }

    private static List<Slice> slices(Table table, List<Column> columns) {
        ValueType type = columns.get(0).type();
        if (type instanceof ValueType.Choice choice) {
            return choice.offered().stream()
                    .map(term -> Slice.only(new Value.Chosen(List.of(term))))
                    .toList();
        } else if (type instanceof ValueType.Numeric numeric) {
            NavigableSet<BigDecimal> limits = new TreeSet<>(List.of(numeric.min(), numeric.max()));
            table.rows()
                    .forEach(row -> columns.forEach(column -> {
                        if (row.get(column) instanceof Value.Amount amount) {
                            limits.add(amount.number());
                        }
                    }));
            return numbers(limits, numeric.form() == ValueType.Numeric.Form.WHOLE);
        }
        return List.of(Slice.only(new Value.Flag(false)), Slice.only(new Value.Flag(true)));
    }

    /** Each limit is a slice, and so is what lies strictly between two limits. */
    private static List<Slice> numbers(NavigableSet<BigDecimal> limits, boolean whole) {
        List<Slice> slices = new ArrayList<>();
        for (BigDecimal low : limits) {
            slices.add(Slice.only(new Value.Amount(low)));
            BigDecimal high = limits.higher(low);
            if (high == null) {
                break;
            }
            boolean roomy = low.add(BigDecimal.ONE).compareTo(high) < 0;
            if (roomy || !whole) {
                slices.add(new Slice(
                        new Value.Amount(
                                roomy ? low.add(BigDecimal.ONE) : low.add(high).multiply(new BigDecimal("0.5"))),
                        value -> value instanceof Value.Amount amount
                                && amount.number().compareTo(low) > 0
                                && amount.number().compareTo(high) < 0));
            }
        }
        return slices;
    }
}
