package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One thing that a request says, cut into a few values that stand for all the others. Values go by their position. */
interface Trait {

    /** What a kind's customers have in common. {@code words} are as the sentence has them after the label. */
    record Clause(String path, String label, String words, Predicate<Outcome> holds) {}

    int size();

    /** {@code on} is the request's date. Traits are put in their order, so one may rework what an earlier one put. */
    void put(ObjectNode request, int value, LocalDate on);

    /** The value nearest to what a request has. */
    default int find(JsonNode request, LocalDate on) {
        return 0;
    }

    /** Whether most real requests have the first value, so that a random one should often have it too. */
    default boolean isUsuallyFirst() {
        return false;
    }

    /** What an example would rather have, best first. */
    default List<Integer> plainest() {
        return List.of(0);
    }

    /** The values at or beside what the changed rows say. */
    default List<Integer> keen() {
        return List.of();
    }

    /** The values that must be asked before a kind that has only {@code seen} can be said to leave them out. */
    default IntStream doubtful(BitSet seen) {
        return IntStream.empty();
    }

    /**
     * Empty if it does not set the kind apart.
     *
     * @param answered the values for which any request has had an answer
     */
    default Optional<Clause> clause(BitSet seen, BitSet answered, List<Outcome> hits) {
        return Optional.empty();
    }

    /** For values in rising order: the ends, what lies just past those seen, and what the changed rows name. */
    static IntStream beyond(BitSet seen, int first, int size, List<Integer> keen) {
        int low = seen.nextSetBit(first);
        int high = seen.length() - 1;
        IntStream near = low < 0
                ? IntStream.range(first, size).filter(value -> value % 3 == 0)
                : IntStream.of(1, 2, 3, 5).flatMap(step -> IntStream.of(low - step, high + step));
        return Stream.of(IntStream.of(0, first, size - 1), keen.stream().mapToInt(Integer::intValue), near)
                .flatMapToInt(values -> values)
                .filter(value -> value >= 0 && value < size && !seen.get(value))
                .filter(value -> low < 0 || value < low || value > high)
                .distinct();
    }

    /** A trait that no sentence mentions, such as how many bills there are. */
    record Recipe(int size, boolean isUsuallyFirst, Maker maker, ToIntFunction<JsonNode> finder) implements Trait {

        interface Maker {
            void put(ObjectNode request, int value, LocalDate on);
        }

        Recipe(int size, boolean isUsuallyFirst, Maker maker) {
            this(size, isUsuallyFirst, maker, request -> 0);
        }

        @Override
        public void put(ObjectNode request, int value, LocalDate on) {
            maker.put(request, value, on);
        }

        @Override
        public int find(JsonNode request, LocalDate on) {
            return Math.min(size - 1, finder.applyAsInt(request));
        }
    }
}
