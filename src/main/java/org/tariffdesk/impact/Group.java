package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.tariff.Words;

/** The requests found so far that change in one way, through the same rows. */
final class Group {
    /** What makes two outcomes of a kind. */
    record Key(String words, String lacking, String firstLine, Set<String> rows) {
        static final Key UNUSUAL = new Key("", "", "", Set.of());
    }

    private final List<int[]> members = new ArrayList<>();
    private final List<Outcome> hits = new ArrayList<>();
    private final List<BitSet> seen;
    private final Set<Difference> causes = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> lines = new LinkedHashSet<>();
    private final Set<List<Integer>> doubted = new HashSet<>();

    Group(int traits) {
        seen = Stream.generate(BitSet::new).limit(traits).toList();
    }

    void add(int[] values, Outcome hit) {

        for (int i = 0; i < values.length; i++) {

            seen.get(i).set(values[i]);
        }

        members.add(values);
        hits.add(hit);
        causes.addAll(hit.causes());
        lines.addAll(requireNonNull(hit.effect()).lines());
    }

    void addAll(Group other) {
        IntStream.range(0, other.hits.size()).forEach(i -> add(other.members.get(i), other.hits.get(i)));
    }

    /** Later members are the more varied, so they are drawn more often. */
    int[] draw(Random random) {
        return members.get(Math.max(random.nextInt(members.size()), random.nextInt(members.size())));
    }

    int[] first() {
        return members.get(0);
    }

    BitSet seen(int trait) {
        return seen.get(trait);
    }

    /** False if the value has had its turn. */
    boolean doubt(int trait, int value) {
        return doubted.add(List.of(trait, value));
    }

    int size() {
        return members.size();
    }

    List<Outcome> hits() {
        return hits;
    }

    Set<Difference> causes() {
        return causes;
    }

    Effect effect() {
        return requireNonNull(hits.get(0).effect());
    }

    boolean isUnusual() {
        return !hits.get(0).unusual().isEmpty();
    }

    String change() {
        List<String> named =
                lines.stream().limit(4).map(Words::uncapitalized).collect(Collectors.toCollection(ArrayList::new));
        if (lines.size() > named.size()) {
            named.add(Words.count(lines.size() - named.size(), "more line"));
        }
        boolean alike = hits.stream()
                .allMatch(hit -> requireNonNull(hit.effect()).words().equals(effect().words()));
        if (hits.stream().allMatch(hit -> requireNonNull(hit.effect()).figures().equals(effect().figures()))
                && !effect().figures().isEmpty()) {
            named.add(effect().figures());
        }
        return (alike ? effect().words() : "the answer changes")
                + (named.isEmpty() ? "" : " (" + Words.and(named) + ")");
    }
}
