package org.tariffdesk.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Allows so many failures for a key, and then makes it wait, twice as long after each further one. */
final class Throttle {
    private static final Duration FIRST_WAIT = Duration.ofMinutes(1);
    private static final int MOST_DOUBLINGS = 4;
    private static final Duration MEMORY = Duration.ofHours(1);

    private record Failures(int count, Instant last) {}

    private final Cache<String, Failures> failures =
            Caffeine.newBuilder().maximumSize(100_000).build();
    private final int free;
    private final Clock clock;

    Throttle(int free, Clock clock) {
        this.free = free;
        this.clock = clock;
    }

    /** Zero if the key may try now. */
    Duration remaining(String key) {
        Failures known = failures.getIfPresent(key);
        if (known == null || known.count() < free) {
            return Duration.ZERO;
        }
        Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(known.count() - free, MOST_DOUBLINGS));
        Duration left = Duration.between(clock.instant(), known.last().plus(wait));
        return left.isNegative() ? Duration.ZERO : left;
    }

    void fail(String key) {
        Instant now = clock.instant();
        failures.asMap()
                .merge(
                        key,
                        new Failures(1, now),
                        (known, first) ->
                                known.last().plus(MEMORY).isBefore(now) ? first : new Failures(known.count() + 1, now));
    }

    void clear(String key) {
        failures.invalidate(key);
    }
}
