package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Period;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A date, as so many days or months from the request's own. Each such step is asked, and so is the day to either side. */
final class Offset implements Trait {
    /** Only for putting steps in order. */
    private static final LocalDate SOME_DAY = LocalDate.of(2025, 6, 15);

    private static final Comparator<Period> ORDER = Comparator.comparing(SOME_DAY::plus);

    private final Slot slot;
    private final List<Period> steps;
    private final List<Period> values;
    private final List<Integer> keen;
    private final int first;
    private final boolean usuallyAbsent;

    Offset(Slot slot, boolean optional, boolean usuallyAbsent, Limits limits) {
        this.slot = slot;
        this.usuallyAbsent = optional && usuallyAbsent;
        first = optional ? 1 : 0;
        Limits.Figures months = limits.in("months");
        Limits.Figures days = limits.in("days");
        int longest = Math.min(
                60, months.all().stream().mapToInt(BigDecimal::intValue).max().orElse(0) + 2);
        steps = sorted(Stream.of(
                        spans(
                                days.all().stream()
                                        .filter(limit -> days.moved().contains(limit) || limit.intValue() > 5),
                                Period::ofDays),
                        IntStream.rangeClosed(-longest, 2).mapToObj(Period::ofMonths),
                        spans(
                                Stream.concat(months.all().stream(), Stream.of(BigDecimal.valueOf(longest + 24L))),
                                Period::ofMonths))
                .flatMap(some -> some));
        values = sorted(steps.stream().flatMap(Offset::around));
        keen = Stream.concat(
                        spans(days.moved().stream(), Period::ofDays),
                        // A term is counted to a later day, so its limit shows a month or two early.
                        spans(
                                months.moved().stream()
                                        .flatMap(limit -> IntStream.rangeClosed(0, 2)
                                                .mapToObj(less -> limit.subtract(BigDecimal.valueOf(less)))),
                                Period::ofMonths))
                .flatMap(Offset::around)
                .map(this::position)
                .distinct()
                .toList();
    }

    private static Stream<Period> spans(Stream<BigDecimal> limits, IntFunction<Period> unit) {
        return limits.map(limit -> unit.apply(limit.intValue())).flatMap(span -> Stream.of(span.negated(), span));
    }

    private static Stream<Period> around(Period step) {
        return Stream.of(step.minusDays(1), step, step.plusDays(1));
    }

    private static List<Period> sorted(Stream<Period> periods) {
        TreeSet<Period> distinct = new TreeSet<>(ORDER);
        periods.forEachOrdered(distinct::add);
        return List.copyOf(distinct);
    }

    @Override
    public int size() {
        return first + values.size();
    }

    @Override
    public void put(ObjectNode request, int value, LocalDate on) {
        if (value >= first) {
            slot.set(
                    request,
                    Json.NODES.stringNode(on.plus(values.get(value - first)).toString()));
        }
    }

    @Override
    public int find(JsonNode request, LocalDate on) {
        return days(request)
                .max(Comparator.naturalOrder())
                .map(day -> position(Period.between(on, day)))
                .orElse(0);
    }

    @Override
    public boolean isUsuallyFirst() {
        return usuallyAbsent;
    }

    @Override
    public List<Integer> plainest() {
        Stream<Integer> round = Stream.of(-3, -9, 0, -1).map(months -> position(Period.ofMonths(months)));
        return Stream.concat(Stream.of(0).limit(first), round).toList();
    }

    @Override
    public List<Integer> keen() {
        return keen;
    }

    @Override
    public IntStream doubtful(BitSet seen) {
        return first == 1 && seen.get(0) ? IntStream.empty() : Trait.beyond(seen, first, size(), List.of());
    }

    @Override
    public Optional<Clause> clause(BitSet seen, BitSet answered, List<Outcome> hits) {
        if (hits.stream().anyMatch(hit -> days(hit.request()).findAny().isEmpty())) {
            return Optional.empty();
        }
        Range asked = range(hits, false);
        // A term runs to the day of the switch, which the meter reads put a varying time after the request.
        Range effective = hits.stream().allMatch(hit -> hit.effectiveOn() != null) ? range(hits, true) : asked;
        Range range =
                asked.high() <= steps.indexOf(Period.ZERO) && effective.width() < asked.width() ? effective : asked;
        Period low = range.low() <= 0 ? null : steps.get(range.low());
        Period high = range.high() >= steps.size() - 1 ? null : steps.get(range.high());
        if (low == null && (high == null || high.isZero())) {
            return Optional.empty();
        }
        return Optional.of(new Clause(slot.path(), slot.label(), words(low, high, range.effective()), outcome -> {
            LocalDate anchor = range.anchor(outcome);
            return days(outcome.request())
                    .anyMatch(day -> (low == null || !day.isBefore(anchor.plus(low)))
                            && (high == null || !day.isAfter(anchor.plus(high))));
        }));
    }

    /** Positions among the steps, counted from the request's date or from the day that it takes effect. */
    private record Range(int low, int high, boolean effective) {
        int width() {
            return high - low;
        }

        LocalDate anchor(Outcome outcome) {
            return effective ? requireNonNullElse(outcome.effectiveOn(), outcome.on()) : outcome.on();
        }
    }

    private Range range(List<Outcome> hits, boolean effective) {
        Range range = new Range(steps.size() - 1, 0, effective);
        for (Outcome hit : hits) {
            LocalDate anchor = range.anchor(hit);
            LocalDate day = days(hit.request()).max(Comparator.naturalOrder()).orElseThrow();
            int low = range.low();
            int high = range.high();
            while (low > 0 && anchor.plus(steps.get(low)).isAfter(day)) {
                low--;
            }
            while (high < steps.size() - 1 && anchor.plus(steps.get(high)).isBefore(day)) {
                high++;
            }
            range = new Range(low, high, effective);
        }
        return range;
    }

    /** "6 to 12 months earlier". */
    private static String words(@Nullable Period low, @Nullable Period high, boolean effective) {
        String then = effective ? " by the day of the switch" : "";
        if (high != null && ORDER.compare(high, Period.ZERO) <= 0) {
            return between(high, low) + " earlier" + then;
        } else if (low != null && !low.isNegative()) {
            return between(low, high) + " later" + then;
        }
        if (low == null || high == null) {
            return (low == null
                            ? "no more than " + length(requireNonNull(high)) + " later"
                            : "no more than " + length(low) + " earlier")
                    + then;
        }
        return length(low) + " earlier to " + length(high) + " later" + then;
    }

    private static String between(Period near, @Nullable Period far) {
        if (far == null) {
            return near.isZero() ? "any time" : "at least " + length(near);
        } else if (near.isZero() || near.equals(far)) {
            return (near.equals(far) ? "" : "up to ") + length(far);
        }
        boolean alike = (near.toTotalMonths() == 0) == (far.toTotalMonths() == 0);
        return (alike ? length(near).replaceFirst(" .*", "") : length(near)) + " to " + length(far);
    }

    private static String length(Period span) {
        return span.getMonths() == 0
                ? Words.count(Math.abs(span.getDays()), "day")
                : Words.count(Math.abs(span.getMonths()), "month");
    }

    private Stream<LocalDate> days(JsonNode request) {
        return slot.values(request).stream().filter(JsonNode::isString).map(day -> LocalDate.parse(day.stringValue()));
    }

    private int position(Period span) {
        int at = Collections.binarySearch(values, span, ORDER);
        return first + Math.min(values.size() - 1, at >= 0 ? at : -at - 1);
    }
}
