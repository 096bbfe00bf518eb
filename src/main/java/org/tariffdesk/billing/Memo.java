package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.TariffException;

/** Remembers what was worked out for each key, a refusal included. Any number of threads may use it. */
final class Memo<K, V> {
    private static final int MOST_RARE = 100;

    private record Outcome<V>(@Nullable V value, @Nullable TariffException refusal) {}

    private final Map<K, Outcome<V>> known = new ConcurrentHashMap<>();
    private final Map<K, Outcome<V>> passing = new ConcurrentHashMap<>();
    private final int most;
    private final Predicate<K> rare;
    private final Function<K, V> work;

    /** Past {@code most} keys it starts afresh, which bounds its memory and costs a hit nothing. */
    Memo(int most, Function<K, V> work) {
        this(most, key -> false, work);
    }

    /** Keys that are {@code rare} are kept only briefly, or their number would grow with the accounts billed. */
    Memo(int most, Predicate<K> rare, Function<K, V> work) {
        this.most = most;
        this.rare = rare;
        this.work = work;
    }

    V get(K key) {
        Map<K, Outcome<V>> kept = rare.test(key) ? passing : known;
        Outcome<V> outcome = kept.get(key);
        if (outcome == null) {
            try {
                outcome = new Outcome<>(work.apply(key), null);
            } catch (TariffException refusal) {
                outcome = new Outcome<>(null, refusal);
            }
            if (kept.size() >= (rare.test(key) ? MOST_RARE : most)) {
                kept.clear();
            }
            kept.put(key, outcome);
        }
        if (outcome.refusal() != null) {
            throw outcome.refusal();
        }
        return requireNonNull(outcome.value());
    }
}
