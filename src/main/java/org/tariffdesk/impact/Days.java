package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The dates on which a question is asked: each day that a row starts or ends, and many around those of a change. */
final class Days implements Trait {
    /** A week for the weekdays, then each season, and the weeks in which a request may take effect under the change. */
    private static final List<Integer> AROUND_A_CHANGE =
            List.of(-35, -10, -1, 0, 1, 2, 3, 4, 5, 6, 17, 26, 45, 75, 100, 135, 160, 190, 220, 250, 280, 310, 340);

    private static final List<Integer> BEFORE_A_DATE =
            List.of(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 20, 25, 30, 45);
    private static final int MOST_NEAR = 42;
    private static final int MOST_CHANGES = 12;

    private final List<LocalDate> days;
    private final List<Integer> keen;
    private final List<Integer> nearNotable;

    /** {@code notable} are days that the calendars differ on, and {@code others} are those of requests to start from. */
    Days(Limits limits, List<LocalDate> notable, List<LocalDate> others) {
        Set<LocalDate> near = notable.stream()
                .flatMap(day -> BEFORE_A_DATE.stream().map(day::minusDays))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<LocalDate> changes = limits.changed().stream()
                .map(Difference::from)
                .distinct()
                .sorted()
                .toList();
        List<LocalDate> starts = changes.isEmpty() ? List.of(LocalDate.of(2025, 1, 1)) : changes;
        Stream<LocalDate> cuts = limits.rows().stream()
                .filter(row -> row.template().rules() != null)
                .flatMap(row -> Stream.of(row.from(), row.until()))
                .filter(day -> day.isBefore(LocalDate.MAX))
                .distinct()
                .flatMap(day -> Stream.of(day, day.plusDays(190)));
        List<LocalDate> all = Stream.of(
                        starts.stream()
                                .flatMap(day -> (starts.size() > MOST_CHANGES ? List.of(0, 17) : AROUND_A_CHANGE)
                                        .stream().map(day::plusDays)),
                        near.stream(),
                        others.stream(),
                        cuts)
                .flatMap(some -> some)
                .distinct()
                .sorted()
                .toList();
        Predicate<LocalDate> changed =
                day -> limits.changed().stream().anyMatch(each -> each.covers(day)) || near.contains(day);
        // An example takes the first day that will do: the change's own or, for an old row, the latest.
        LocalDate plainest = starts.get(0).getYear() >= all.get(all.size() - 1).getYear() - 1
                ? starts.get(0)
                : all.stream().filter(changed).reduce((earlier, later) -> later).orElse(starts.get(0));
        days = Stream.concat(Stream.of(plainest), all.stream().filter(day -> !day.equals(plainest)))
                .toList();
        nearNotable = near.stream().limit(MOST_NEAR).map(days::indexOf).toList();
        keen = IntStream.range(0, days.size())
                .filter(at -> changed.test(days.get(at)))
                .boxed()
                .flatMap(at -> Collections.nCopies(near.contains(days.get(at)) ? 5 : 1, at).stream())
                .toList();
    }

    List<Integer> nearNotable() {
        return nearNotable;
    }

    LocalDate day(int value) {
        return days.get(value);
    }

    @Override
    public int size() {
        return days.size();
    }

    @Override
    public void put(ObjectNode request, int value, LocalDate on) {
        request.put("on", on.toString());
    }

    @Override
    public int find(JsonNode request, LocalDate on) {
        return Math.max(0, days.indexOf(on));
    }

    @Override
    public List<Integer> keen() {
        return keen;
    }
}
