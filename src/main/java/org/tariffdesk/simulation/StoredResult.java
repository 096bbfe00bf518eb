package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tariffdesk.population.Packed;
import org.tariffdesk.tariff.Money;

/**
 * A chunk's result as it is kept. Most of an outcome is the same as many others', so that part is written once, as a
 * kind, and each account has only its kind, its number and its totals.
 *
 * @param sums the result without its outcomes
 * @param kinds outcomes with no place or account, and totals of zero if they have any
 * @param figures {@link #EACH} for each account: its kind, its place, and its cents under the baseline and the draft
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredResult(ChunkResult sums, List<Outcome> kinds, List<String> accounts, long[] figures) {
    private static final int EACH = 4;
    /** Release 0.1.0 stored a {@link ChunkResult} itself, which never begins so. */
    private static final byte FORMAT = 2;

    static byte[] pack(ChunkResult result) {
        byte[] packed = Packed.pack(of(result));
        return ByteBuffer.allocate(1 + packed.length).put(FORMAT).put(packed).array();
    }

    static StoredResult unpack(byte[] stored) {
        return stored[0] == FORMAT
                ? Packed.unpack(Arrays.copyOfRange(stored, 1, stored.length), StoredResult.class)
                : of(Packed.unpack(stored, ChunkResult.class));
    }

    ChunkResult result() {
        return sums.with(
                IntStream.range(0, accounts.size()).mapToObj(this::outcome).toList());
    }

    /** Its place in {@link #kinds}. */
    int kind(int index) {
        return (int) figures[EACH * index];
    }

    Outcome outcome(int index) {
        int at = EACH * index;
        return like(
                kinds.get(kind(index)),
                (int) figures[at + 1],
                accounts.get(index),
                Money.ofCents(figures[at + 2]),
                Money.ofCents(figures[at + 3]));
    }

    private static StoredResult of(ChunkResult result) {
        Map<Outcome, Integer> kinds = new LinkedHashMap<>();
        long[] figures = new long[EACH * result.outcomes().size()];
        int at = 0;
        for (Outcome outcome : result.outcomes()) {
            figures[at++] = kinds.computeIfAbsent(like(outcome, 0, "", Money.ZERO, Money.ZERO), kind -> kinds.size());
            figures[at++] = outcome.place();
            figures[at++] = requireNonNullElse(outcome.baseline(), Money.ZERO).cents();
            figures[at++] = requireNonNullElse(outcome.draft(), Money.ZERO).cents();
        }
        return new StoredResult(
                result.with(List.of()),
                List.copyOf(kinds.keySet()),
                result.outcomes().stream().map(Outcome::account).toList(),
                figures);
    }

    private static Outcome like(Outcome kind, int place, String account, Money baseline, Money draft) {
        return new Outcome(
                place,
                account,
                kind.rate(),
                kind.supply(),
                kind.baseline() == null ? null : baseline,
                kind.draft() == null ? null : draft,
                kind.flips(),
                kind.failure(),
                kind.details(),
                kind.responded());
    }
}
