package org.tariffdesk.rulebook;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Term;

/** What the template rows call to turn a cell's canonical text into a value. Each text is parsed once. */
public final class Typed {
    private static final Map<String, LocalDate> DATES = new ConcurrentHashMap<>();
    private static final Map<String, BigDecimal> NUMBERS = new ConcurrentHashMap<>();
    private static final Map<String, Set<String>> LISTS = new ConcurrentHashMap<>();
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

    /** False for a term that the case does not have. */
    public static boolean is(@Nullable Term term, String cell) {
        return term != null && list(cell).contains(term.label());
    }

    /** True for a term that is not known, so that the caller can ask for it if the row otherwise applies. */
    public static boolean mayBe(@Nullable Term term, String cell) {
        return term == null || is(term, cell);
    }

    /** Whether a declared flag or choice is among those in the cell. */
    public static boolean is(Occasion at, String fact, String byDefault, String cell) {
        FactValue given = at.facts().values().get(fact);
        return list(cell).contains(given == null ? byDefault : given.text());
    }

    public static int compare(Occasion at, String fact, String byDefault, String cell) {
        return compare(
                at.facts().values().get(fact) instanceof FactValue.Amount given
                        ? given.number()
                        : requireNonNull(number(byDefault)),
                cell);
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

    private static Set<String> list(String cell) {
        return cached(LISTS, cell, text -> Set.of(text.split(", ")));
    }

    private static boolean isNone(String cell) {
        return cell.equals(Value.NONE);
    }
}
