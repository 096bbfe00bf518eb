package org.tariffdesk.rulebook;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.TariffException;

/**
 * A sheet of prices or dates, with each row as a record whose components are named as its columns' properties are. A
 * condition on a choice is a {@code Set}, empty for "any"; columns that share a property are a {@code List}.
 */
public final class DataSheet<T extends Record> {
    private final Table table;
    private final List<Entry<T>> entries;

    public record Entry<T>(Row row, T value) {}

    DataSheet(Table table, Class<T> type) {
        this.table = table;
        RecordComponent[] components = type.getRecordComponents();
        List<List<Column>> columns = Arrays.stream(components)
                .map(component -> table.template().columns().stream()
                        .filter(column -> column.property().equals(component.getName()))
                        .toList())
                .toList();
        entries = table.rows().stream()
                .map(row -> {
                    @Nullable Object[] values = new Object[components.length];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = component(row, columns.get(i), components[i]);
                    }
                    return new Entry<>(row, Records.create(type, values));
                })
                .sorted(Comparator.comparing((Entry<T> entry) -> entry.row().from()))
                .toList();
    }

    /** Whether a condition's cell admits the term. */
    public static <K> boolean admits(Set<K> cell, @Nullable K term) {
        return cell.isEmpty() || (term != null && cell.contains(term));
    }

    /** Earliest first. */
    public List<Entry<T>> entries() {
        return entries;
    }

    public Optional<Entry<T>> find(Occasion at, Predicate<T> wanted, String what) {
        Entry<T> found = null;
        for (Entry<T> entry : entries) {
            if (wanted.test(entry.value()) && entry.row().inForce(at)) {
                if (found != null) {
                    throw Misses.overlap(found.row(), entry.row(), what + " in " + at);
                }
                found = entry;
            }
        }
        return Optional.ofNullable(found);
    }

    /** The one row in force; {@code what} names it in the error if there is none. */
    public Entry<T> one(Occasion at, Predicate<T> wanted, String what) {
        return find(at, wanted, what)
                .orElseThrow(() -> TariffException.missing(
                        null, "The sheet '" + table.name() + "' has no row for " + what + " in " + at + "."));
    }

    private static @Nullable Object component(Row row, List<Column> columns, RecordComponent component) {
        if (component.getType() == List.class) {
            var element = (Class<?>) ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0];
            return columns.stream()
                    .map(column -> value(row.get(column), element))
                    .toList();
        }
        return value(row.get(columns.get(0)), component.getType());
    }

    private static @Nullable Object value(Value value, Class<?> type) {
        if (value instanceof Value.Chosen chosen) {
            return type == Set.class
                    ? Set.copyOf(chosen.terms())
                    : chosen.terms().get(0);
        } else if (value instanceof Value.Amount amount) {
            return type == BigDecimal.class
                    ? amount.number()
                    : (Object) amount.number().intValueExact();
        } else if (value instanceof Value.Flag flag) {
            return flag.yes();
        } else if (value instanceof Value.Day day) {
            return day.date();
        } else if (value instanceof Value.Text text) {
            return text.text();
        }
        return type == Set.class ? Set.of() : null;
    }
}
