package org.tariffdesk.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;

/** Merges a family by cutting its cases and days as finely as its rows do, merging each piece, and joining them again. */
final class DatedMerge {
    private final Family family;
    /** Kinds of case that each row takes whole or not at all. */
    private final List<Row> kinds;

    private final NavigableSet<LocalDate> days = new TreeSet<>();

    /** What one row of the result says, and to which kinds from each day. */
    private record Reach(Row row, Map<LocalDate, BitSet> kinds) {}

    private DatedMerge(Family family, List<Row> kinds) {
        this.family = family;
        this.kinds = kinds;
        family.rows().forEach(row -> days.addAll(List.of(row.from(), row.until())));
    }

    /** Empty if a side gives two rows for one case, or the pieces cannot be written as rows. */
    static Optional<DatedMerge> of(Family family) {
        if (!family.rows().allMatch(DatedMerge::sound)
                || Stream.of(family.base(), family.ours(), family.theirs()).anyMatch(DatedMerge::overlaps)) {
            return Optional.empty();
        }
        List<Row> kinds = new ArrayList<>();
        for (Row row : family.rows().toList()) {
            List<Row> finer = new ArrayList<>();
            Optional<List<Row>> fresh = Optional.of(List.of(row));
            for (Row kind : kinds) {
                Optional<List<Row>> others = Cases.outside(kind, row);
                if (others.isEmpty()) {
                    return Optional.empty();
                }
                finer.addAll(others.get());
                if (Cases.meet(kind, row)) {
                    finer.add(Cases.within(kind, row));
                    fresh = fresh.flatMap(pieces -> without(pieces, kind));
                }
            }
            if (fresh.isEmpty()) {
                return Optional.empty();
            }
            finer.addAll(fresh.get());
            kinds = finer;
        }
        return Optional.of(new DatedMerge(family, kinds));
    }

    /** In order of date. A row that is cut in pieces keeps its ID for the first. */
    List<Row> rows(Supplier<String> freshId, Consumer<String> conflict) {
        Map<List<Object>, Reach> reaches = new LinkedHashMap<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            Timeline timeline = new Timeline(family, kinds.get(kind), conflict);
            for (LocalDate day : days.headSet(days.last())) {
                Row row = timeline.on(day).orElse(null);
                if (row != null) {
                    List<Value> content = Timeline.content(row.template()).stream()
                            .map(row::get)
                            .toList();
                    reaches.computeIfAbsent(List.of(row.id(), content), key -> new Reach(row, new HashMap<>()))
                            .kinds()
                            .computeIfAbsent(day, unused -> new BitSet())
                            .set(kind);
                }
            }
        }
        List<Row> rows = new ArrayList<>();
        reaches.values().forEach(reach -> rows.addAll(rows(reach)));
        rows.sort(Comparator.comparing(Row::from));
        Set<String> used = new HashSet<>();
        rows.replaceAll(row -> used.add(row.id()) ? row : row.withId(freshId.get()));
        return rows;
    }

    private List<Row> rows(Reach reach) {
        List<Row> rows = new ArrayList<>();
        LocalDate from = days.first();
        for (LocalDate day : days) {
            BitSet served = reach.kinds().get(from);
            if (!Objects.equals(served, reach.kinds().get(day))) {
                for (Row cases : served == null ? List.<Row>of() : cases(served, reach.row())) {
                    rows.add(Cases.of(reach.row(), cases).during(from, day));
                }
                from = day;
            }
        }
        return rows;
    }

    /** As few rows as hold these kinds, and as someone wrote them if anyone did. */
    private List<Row> cases(BitSet served, Row like) {
        return Stream.concat(Stream.of(like), family.rows())
                .filter(row -> IntStream.range(0, kinds.size())
                        .allMatch(kind -> served.get(kind) == Cases.meet(row, kinds.get(kind))))
                .findFirst()
                .map(List::of)
                .orElseGet(() -> {
                    List<Row> joined = new ArrayList<>();
                    served.stream().forEach(kind -> join(joined, kinds.get(kind), like));
                    return joined;
                });
    }

    private static void join(List<Row> joined, Row kind, Row like) {
        for (int i = 0; i < joined.size(); i++) {
            Optional<Row> both = Cases.joined(joined.get(i), kind, like);
            if (both.isPresent()) {
                joined.remove(i);
                join(joined, both.get(), like);
                return;
            }
        }
        joined.add(kind);
    }

    private static Optional<List<Row>> without(List<Row> pieces, Row kind) {
        List<Optional<List<Row>>> left =
                pieces.stream().map(piece -> Cases.outside(piece, kind)).toList();
        return left.stream().allMatch(Optional::isPresent)
                ? Optional.of(left.stream()
                        .flatMap(each -> each.orElseThrow().stream())
                        .toList())
                : Optional.empty();
    }

    private static boolean sound(Row row) {
        return row.readable()
                && !row.from().equals(LocalDate.MIN)
                && row.until().isAfter(row.from())
                && Cases.meet(row, row);
    }

    private static boolean overlaps(List<Row> rows) {
        return IntStream.range(0, rows.size())
                .anyMatch(i -> rows.subList(0, i).stream().anyMatch(other -> Cases.overlap(rows.get(i), other)));
    }
}
