package org.tariffdesk.rulebook;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Term;

/** What the template rows call to turn a cell's canonical text into a value. Each text is parsed once. */
public final class Typed {
    private static final Map<String, LocalDate> DATES = new ConcurrentHashMap<>();
    private static final Map<String, BigDecimal> NUMBERS = new ConcurrentHashMap<>();
    private static final ClassValue<Map<String, List<Term>>> TERMS = new ClassValue<>() {
        @Override
        protected Map<String, List<Term>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private Typed() {}

    public static boolean onOrAfter(Occasion at, String cell) {
        return !at.on().isBefore(cached(DATES, cell, text -> Dates.parse(Cell.typed(text))));
    }

    public static boolean before(Occasion at, String cell) {
        return !onOrAfter(at, cell);
    }

    public static boolean yes(String cell) {
        return cell.equals("Yes");
    }

    public static int compare(BigDecimal value, String cell) {
        return value.compareTo(requireNonNull(number(cell)));
    }

    public static @Nullable BigDecimal number(String cell) {
        return isNone(cell) ? null : cached(NUMBERS, cell, BigDecimal::new);
    }

    public static @Nullable Integer whole(String cell) {
        return isNone(cell) ? null : Integer.valueOf(cell);
    }

    public static <T> @Nullable T term(Class<T> type, String cell) {
        return isNone(cell) ? null : type.cast(parsed(type, cell).get(0));
    }

    public static <T> List<T> terms(Class<T> type, String cell) {
        return isNone(cell)
                ? List.of()
                : parsed(type, cell).stream().map(type::cast).toList();
    }

    private static List<Term> parsed(Class<?> type, String cell) {
        List<Term> known = TERMS.get(type).get(cell);
        return known != null
                ? known
                : TERMS.get(type)
                        .computeIfAbsent(
                                cell,
                                text -> ((Value.Chosen) new ValueType.Choice(type, true).parse(Cell.typed(text)))
                                        .terms());
    }

    private static <T> T cached(Map<String, T> cache, String cell, Function<String, T> parse) {
        T known = cache.get(cell);
        return known != null ? known : cache.computeIfAbsent(cell, parse);
    }

    private static boolean isNone(String cell) {
        return cell.equals(Value.NONE);
    }
}
