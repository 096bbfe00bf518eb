package org.tariffdesk.rulebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;

/** The facts left when the rules have run: what the tables gave, and what the DRL concluded. */
public final class Findings {
    private final List<Object> facts;

    Findings(List<Object> facts) {
        this.facts = facts;
    }

    /** In no set order. */
    public <T> List<T> all(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Object fact : facts) {
            if (type.isInstance(fact)) {
                found.add(type.cast(fact));
            }
        }
        return found;
    }

    /** The enum constants that the rules inserted, such as refusals, in their declared order. */
    public <T extends Enum<T>> List<T> codes(Class<T> type) {
        List<T> codes = all(type);
        Collections.sort(codes);
        return List.copyOf(codes);
    }

    /** The names that the rules inserted, each once and in order. */
    public <T extends Name> List<T> names(Class<T> type) {
        List<T> names = all(type);
        return names.size() < 2
                ? List.copyOf(names)
                : names.stream().distinct().sorted(Term.ORDER).toList();
    }

    public <T> Optional<T> find(Class<T> type) {
        List<T> found = all(type);
        if (found.size() > 1) {
            throw inconclusive("more than one", type);
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    /** One part of a fact that may be absent. */
    public <T, V> @Nullable V get(Class<T> type, Function<T, @Nullable V> part) {
        Optional<T> found = find(type);
        return found.isPresent() ? part.apply(found.get()) : null;
    }

    public <T> T one(Class<T> type) {
        return find(type).orElseThrow(() -> inconclusive("no", type));
    }

    /** Edited tables can be sound one by one and still not fit together. */
    private static TariffException inconclusive(String count, Class<?> type) {
        String what = type.getSimpleName().replaceAll("(?<=.)([A-Z])", " $1").toLowerCase(Locale.ROOT);
        return TariffException.notCovered("The tables give " + count + " " + what + " for this case.");
    }
}
