package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.TariffException;

/** Remembers what was worked out for each key, a refusal included. Any number of threads may use it. */
final class Memo<K, V> {
    private record Outcome<V>(@Nullable V value, @Nullable TariffException refusal) {}

    private final Map<K, Outcome<V>> known = new ConcurrentHashMap<>();
    private final int most;
    private final Function<K, V> work;

    /** Past {@code most} keys it starts afresh, which bounds its memory and costs a hit nothing. */
    Memo(int most, Function<K, V> work) {
        this.most = most;
        this.work = work;
    }

    V get(K key) {
        Outcome<V> outcome = known.get(key);
        if (outcome == null) {
            try {
                outcome = new Outcome<>(work.apply(key), null);
            } catch (TariffException refusal) {
                outcome = new Outcome<>(null, refusal);
            }
            if (known.size() >= most) {
                known.clear();
            }
            known.put(key, outcome);
        }
        if (outcome.refusal() != null) {
            throw outcome.refusal();
        }
        return requireNonNull(outcome.value());
    }
}
