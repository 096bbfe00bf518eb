package org.tariffdesk.tariff;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The declared facts that are given for a customer, by name. One that is not here has its default. */
public record Facts(Map<String, FactValue> values) {
    public static final Facts NONE = new Facts(Map.of());

    public Facts {
        values = values.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public FactValue of(Fact fact) {
        return values.getOrDefault(fact.name(), fact.byDefault());
    }

    public Facts with(String name, FactValue value) {
        return replacing(Set.of(), new Facts(Map.of(name, value)));
    }

    /** The named facts as {@code given} has them, which may be not at all, and the others as they are. */
    public Facts replacing(Set<String> names, Facts given) {
        Map<String, FactValue> merged = new HashMap<>(values);
        merged.keySet().removeAll(names);
        merged.putAll(given.values);
        return new Facts(merged);
    }
}
