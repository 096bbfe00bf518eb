package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.question.Question;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Topic;
import tools.jackson.databind.node.ObjectNode;

/**
 * Finds the requests of one question that two rulebooks answer differently. A small question is asked in every way. A
 * large one is asked near the rows that changed, and each kind that turns up is then pushed at, trait by trait, until it
 * grows no more. The draws are seeded, so the same two rulebooks always give the same kinds.
 */
final class Search {
    private static final int SMALL = 4000;
    private static final int MOST_ASKED = 30_000;
    private static final int MOST_KINDS = 40;
    private static final int MOST_ROWS_TOLD_APART = 12;

    /** How much is asked: at random, near requests that use a changed row, within a kind, and of each value outside it. */
    record Effort(int draws, int steps, int walk, int tries) {
        static final Effort DECISION = new Effort(300, 900, 120, 14);
        /** The typical bills have already been through every class, and a bill takes ten times as long. */
        static final Effort BILL = new Effort(60, 150, 50, 5);
        /** For a change that the typical bills do not meet, such as to a fee or a demand limit. */
        static final Effort ODD_BILL = new Effort(150, 400, 50, 5);
    }

    private final Pair pair;
    private final Question<?, ?> question;
    private final Space space;
    private final Effort effort;
    private final Random random = new Random(1);
    private final Map<Group.Key, Group> groups = new LinkedHashMap<>();
    private final List<int[]> touching = new ArrayList<>();
    private final List<BitSet> answered;
    private final Map<IntBuffer, Optional<Group>> asked = new HashMap<>();
    private boolean cutShort;

    Search(Pair pair, Question<?, ?> question, Space space, List<Difference> reached) {
        this.pair = pair;
        this.question = question;
        this.space = space;
        boolean priced = reached.stream().allMatch(each -> Schedules.topicOf(each.template()) == Topic.BILLS);
        effort = Topic.of(question.name()) != Topic.BILLS ? Effort.DECISION : priced ? Effort.BILL : Effort.ODD_BILL;
        answered = Stream.generate(BitSet::new).limit(space.traits().size()).toList();
    }

    /** {@code seeds} are requests that are known to be sound. */
    Search run(List<ObjectNode> seeds) {
        if (isExhaustive()) {
            every(new int[space.traits().size()], 0);
            return this;
        }
        for (ObjectNode seed : seeds) {
            int[] values = space.find(seed);
            if (ask(values).isEmpty()) {
                int[] later = values.clone();
                later[0] = space.draw(space.traits().get(0), random);
                ask(later);
            }
            // A calendar cites no row to steer by, so each path through the rules is taken on each day near its change.
            if (effort.equals(Effort.DECISION)) {
                space.overTheCalendar(values).forEach(this::ask);
            }
        }
        IntStream.range(0, effort.draws()).forEach(i -> ask(space.draw(random)));
        for (int i = 0; i < effort.steps() && !touching.isEmpty(); i++) {
            ask(space.near(touching.get(random.nextInt(touching.size())), random));
        }
        growAll();
        return this;
    }

    /** What other questions found may be just what this one needs, such as a fact that few requests give. */
    void retry(List<ObjectNode> examples) {
        examples.forEach(example -> ask(space.find(example)));
        growAll();
    }

    private void growAll() {
        for (int done = 0; done < groups.size(); done++) {
            grow(List.copyOf(groups.values()).get(done));
        }
    }

    boolean isExhaustive() {
        return space.count(SMALL) <= SMALL;
    }

    boolean wasCutShort() {
        return cutShort;
    }

    int asked() {
        return asked.size();
    }

    Collection<Group> groups() {
        return groups.values();
    }

    List<Trait.Clause> clauses(Group group) {
        // A calendar acts on certain days, and not so many days from the request.
        boolean calendar = !pair.notableDays().isEmpty()
                && group.hits().stream().anyMatch(hit -> hit.causes().stream().allMatch(Pair::isCalendar));
        return IntStream.range(0, answered.size())
                .filter(i -> matters(group, space.traits().get(i))
                        && !(calendar && space.traits().get(i) instanceof Offset))
                .mapToObj(i -> space.traits().get(i).clause(group.seen(i), answered.get(i), group.hits()))
                .flatMap(Optional::stream)
                .filter(clause ->
                        question.request() != BillRequest.class || !Unusual.BILL_FIELDS.contains(clause.path()))
                // Any of the points may be the one that matters.
                .filter(clause -> !group.isUnusual() || !clause.path().startsWith(Unusual.POINTS))
                .toList();
    }

    /** A member with as few facts as it can do with. */
    Outcome example(Group group) {
        int[] plainest = group.first();
        Outcome example = group.hits().get(0);
        for (int pass = 0; pass < 2 * plainest.length; pass++) {
            int at = pass % plainest.length;
            for (int value : space.traits().get(at).plainest()) {
                int[] values = plainest.clone();
                values[at] = value;
                Outcome outcome = plainest[at] == value ? example : pair.ask(question, space.request(values));
                if (outcome.effect() != null && key(outcome).equals(key(example))) {
                    plainest = values;
                    example = outcome;
                    break;
                }
            }
        }
        return example;
    }

    private void every(int[] values, int trait) {
        if (trait == values.length) {
            ask(values.clone());
            return;
        }
        for (values[trait] = 0; values[trait] < space.traits().get(trait).size(); values[trait]++) {
            every(values, trait + 1);
        }
    }

    /** Whoever names a word that one rulebook lacks is of a kind, whatever else they say. */
    private boolean matters(Group group, Trait trait) {
        String lacking = group.effect().lacking();
        return lacking.isEmpty()
                || (trait instanceof Pick pick && pick.slot().path().equals(lacking));
    }

    private void grow(Group group) {
        int walk = effort.walk() / (group.effect().lacking().isEmpty() ? 1 : 10);
        for (int i = 0; i < walk || (i < 4 * walk && group.size() < effort.tries()); i++) {
            ask(space.near(group.draw(random), random));
        }
        boolean grew = true;
        while (grew) {
            grew = false;
            for (int trait = 0; trait < answered.size(); trait++) {
                grew |= matters(group, space.traits().get(trait)) && push(group, trait);
            }
        }
    }

    /** Gives members each value that the group lacks. Every other try moves more, as a value may need another with it. */
    private boolean push(Group group, int trait) {
        for (int value : space.traits().get(trait).doubtful(group.seen(trait)).toArray()) {
            boolean due = group.doubt(trait, value);
            // The sentence turns most on the choices, and a choice is the likeliest to need other facts with it.
            int tries = effort.tries() * (space.traits().get(trait) instanceof Pick pick && pick.size() > 3 ? 2 : 1);
            for (int i = 0; due && i < tries; i++) {
                int[] values = i % 2 == 0 ? group.draw(random).clone() : space.near(group.draw(random), random);
                values[trait] = value;
                if (ask(values).equals(Optional.of(group))) {
                    return true;
                }
            }
        }
        return false;
    }

    private Optional<Group> ask(int[] values) {
        Optional<Group> known = asked.get(IntBuffer.wrap(values));
        if (known != null || asked.size() >= MOST_ASKED) {
            cutShort |= known == null;
            return requireNonNullElse(known, Optional.empty());
        }
        Outcome outcome = pair.ask(question, space.request(values));
        for (int i = 0; i < values.length && outcome.answered(); i++) {
            answered.get(i).set(values[i]);
        }
        if (!outcome.causes().isEmpty()
                && (outcome.effect() == null || outcome.effect().lacking().isEmpty())) {
            touching.add(values);
        }
        Group group = null;
        if (outcome.effect() != null) {
            Group.Key key = key(outcome);
            boolean room = groups.containsKey(key) || groups.size() < MOST_KINDS;
            cutShort |= !room;
            if (room) {
                group = groups.computeIfAbsent(key, unused -> new Group(values.length));
                group.add(values, outcome);
            }
        }
        asked.put(IntBuffer.wrap(values), Optional.ofNullable(group));
        return Optional.ofNullable(group);
    }

    /** A bill uses many rows at once, and so does a new name, so those go by their effect alone. */
    private Group.Key key(Outcome outcome) {
        Effect effect = requireNonNull(outcome.effect());
        if (!outcome.unusual().isEmpty()) {
            return Group.Key.UNUSUAL;
        }
        boolean byRow = effort.equals(Effort.DECISION)
                && effect.lacking().isEmpty()
                && pair.differences().size() <= MOST_ROWS_TOLD_APART;
        return new Group.Key(
                effect.words(),
                effect.lacking(),
                // A RES's customer has few of the lines, and would blur the usage at which the others' bills turn.
                effect.lines().stream()
                        .filter(line -> effect.field() == null)
                        .findFirst()
                        .map(line -> line
                                + outcome.request().path("supply").asString("").equals(Supply.RES.code()))
                        .orElse(""),
                byRow ? outcome.causes().stream().map(Difference::id).collect(Collectors.toSet()) : Set.of());
    }
}
