package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A number, asked at each limit that a row sets and just to either side of it. */
final class Size implements Trait {
    private static final BigDecimal USUAL = BigDecimal.valueOf(1000);

    private final Slot slot;
    private final NavigableSet<BigDecimal> limits;
    private final List<BigDecimal> values;
    private final List<Integer> keen;
    /** The position of the least figure: one if the position before it stands for none. */
    private final int first;

    Size(Slot slot, Shape.Numeric shape, boolean optional, Limits.Figures figures) {
        this.slot = slot;
        limits = figures.all();
        first = optional ? 1 : 0;
        BigDecimal least = BigDecimal.valueOf(Math.max(0, shape.min()));
        BigDecimal most = BigDecimal.valueOf(shape.max());
        values = Stream.concat(
                        limits.stream().flatMap(limit -> around(limit, shape.whole())),
                        Stream.of(least, least.add(BigDecimal.TEN), USUAL.min(most)))
                .filter(value -> value.compareTo(BigDecimal.valueOf(shape.min())) >= 0 && value.compareTo(most) <= 0)
                .collect(Collectors.toCollection(TreeSet::new))
                .stream()
                .toList();
        keen = figures.moved().stream()
                .flatMap(limit -> around(limit, shape.whole()))
                .map(this::position)
                .distinct()
                .toList();
    }

    private static Stream<BigDecimal> around(BigDecimal limit, boolean whole) {
        BigDecimal step = BigDecimal.ONE.movePointLeft(whole || limit.scale() <= 0 ? 0 : limit.scale() + 1);
        BigDecimal at = whole ? limit.setScale(0, RoundingMode.DOWN) : limit;
        return Stream.of(at.subtract(step), at, at.add(step));
    }

    @Override
    public int size() {
        return first + values.size();
    }

    @Override
    public void put(ObjectNode request, int value, LocalDate on) {
        if (value >= first) {
            slot.set(request, Json.NODES.numberNode(values.get(value - first)));
        }
    }

    @Override
    public int find(JsonNode request, LocalDate on) {
        return slot.values(request).stream()
                .filter(JsonNode::isNumber)
                .mapToInt(given -> position(given.decimalValue()))
                .max()
                .orElse(first == 1 ? 0 : position(USUAL));
    }

    @Override
    public boolean isUsuallyFirst() {
        return first == 1;
    }

    @Override
    public List<Integer> plainest() {
        int usual = position(USUAL);
        Stream<Integer> nearest =
                IntStream.range(first, size()).boxed().sorted(Comparator.comparing(value -> Math.abs(value - usual)));
        return Stream.concat(Stream.of(0).limit(first), nearest).toList();
    }

    @Override
    public List<Integer> keen() {
        return keen;
    }

    @Override
    public IntStream doubtful(BitSet seen) {
        return limits.isEmpty() || (first == 1 && seen.get(0))
                ? IntStream.empty()
                : Trait.beyond(seen, first, size(), keen);
    }

    /** Where the figure need not be given at all, it sets no one apart who would be asked for it. */
    @Override
    public Optional<Clause> clause(BitSet seen, BitSet answered, List<Outcome> hits) {
        if (limits.isEmpty() || (first == 1 && seen.get(0))) {
            return Optional.empty();
        }
        int least = seen.nextSetBit(first);
        int most = seen.length() - 1;
        BigDecimal low = least == first ? null : limits.floor(values.get(least - first));
        BigDecimal high = most == size() - 1 ? null : limits.ceiling(values.get(most - first));
        boolean fromLow = low != null && low.compareTo(values.get(least - first)) == 0;
        boolean toHigh = high != null && high.compareTo(values.get(most - first)) == 0;
        String range = Stream.of(
                        low == null ? "" : (fromLow ? "at least " : "above ") + Words.number(low),
                        high == null ? "" : (toHigh ? "at most " : "below ") + Words.number(high))
                .filter(end -> !end.isEmpty())
                .collect(joining(" and "));
        Predicate<BigDecimal> within = given -> (low == null || given.compareTo(low) >= (fromLow ? 0 : 1))
                && (high == null || given.compareTo(high) <= (toHigh ? 0 : -1));
        String unit = slot.label().equals(slot.subject()) ? "" : " " + slot.unit();
        return range.isEmpty()
                ? Optional.empty()
                : Optional.of(new Clause(
                        slot.path(),
                        slot.subject(),
                        (fromLow && toHigh && least == most ? Words.number(requireNonNull(low)) : range) + unit,
                        outcome -> slot.values(outcome.request()).stream()
                                .anyMatch(given -> given.isNumber() && within.test(given.decimalValue()))));
    }

    private int position(BigDecimal figure) {
        int at = Collections.binarySearch(values, figure);
        return first + Math.min(values.size() - 1, at >= 0 ? at : -at - 1);
    }
}
