package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.Designation;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A flag or a choice.
 *
 * @param values a missing node stands for a field that is not given
 * @param hasDefault whether leaving it out means one of the others, and not that it is unknown or does not apply
 * @param member the one choice that this says a list has or lacks; null if the field is no list
 */
record Pick(
        Slot slot,
        List<JsonNode> values,
        List<String> words,
        List<Integer> keen,
        boolean isUsuallyFirst,
        boolean hasDefault,
        @Nullable Term member)
        implements Trait {

    static final String NOT_GIVEN = "not given";

    static Pick flag(Slot slot) {
        return new Pick(
                slot,
                List.of(MissingNode.getInstance(), BooleanNode.TRUE),
                List.of("no", "yes"),
                List.of(),
                true,
                true,
                null);
    }

    /** One that may also be left to the tables, or to its default. */
    static Pick openFlag(Slot slot, boolean declared) {
        return new Pick(
                slot,
                List.of(MissingNode.getInstance(), BooleanNode.FALSE, BooleanNode.TRUE),
                List.of(NOT_GIVEN, "no", "yes"),
                declared ? List.of(1, 2) : List.of(),
                true,
                true,
                null);
    }

    static Pick choice(
            Slot slot, List<Term> terms, boolean optional, boolean usuallyAbsent, boolean hasDefault, Limits limits) {
        List<JsonNode> values = new ArrayList<>(optional ? List.of(MissingNode.getInstance()) : List.of());
        List<String> words = new ArrayList<>(optional ? List.of(NOT_GIVEN) : List.of());
        List<Integer> keen = new ArrayList<>();
        for (Term term : terms) {
            if (limits.names(term)) {
                keen.add(values.size());
            }
            values.add(Json.NODES.stringNode(term.code()));
            words.add(
                    term instanceof Designation || term instanceof Name
                            ? term.words()
                            : Words.uncapitalized(term.words()));
        }
        return new Pick(slot, values, words, keen, optional && usuallyAbsent, hasDefault || !optional, null);
    }

    static Pick member(Slot slot, Term term) {
        return new Pick(
                new Slot(slot.group(), slot.name(), slot.label() + ", " + Words.uncapitalized(term.words())),
                List.of(BooleanNode.TRUE, BooleanNode.FALSE),
                List.of("yes", "no"),
                List.of(),
                true,
                true,
                term);
    }

    @Override
    public int size() {
        return values.size();
    }

    @Override
    public void put(ObjectNode request, int value, LocalDate on) {
        if (member == null) {
            slot.set(request, values.get(value));
        } else if (value == 0) {
            slot.parent(request).withArrayProperty(slot.name()).add(member.code());
        }
    }

    @Override
    public int find(JsonNode request, LocalDate on) {
        return positions(request).findFirst().orElse(0);
    }

    @Override
    public IntStream doubtful(BitSet seen) {
        return IntStream.range(0, hasDefault || !seen.get(0) ? size() : 0).filter(value -> !seen.get(value));
    }

    @Override
    public Optional<Clause> clause(BitSet seen, BitSet answered, List<Outcome> hits) {
        BitSet out = (BitSet) answered.clone();
        out.andNot(seen);
        List<String> in = seen.stream()
                .mapToObj(words::get)
                .filter(word -> !word.equals(NOT_GIVEN))
                .toList();
        List<String> but = out.stream()
                .mapToObj(words::get)
                // Such a bill is refused where its prices go by zone.
                .filter(word -> !word.equals(NOT_GIVEN) && !word.equals(RateZone.NOT_STATED.words()))
                .toList();
        if (but.isEmpty() || (!hasDefault && seen.get(0))) {
            return Optional.empty();
        }
        String said = in.isEmpty() ? NOT_GIVEN : in.size() > but.size() + 2 ? "any but " + Words.or(but) : Words.or(in);
        return Optional.of(new Clause(
                slot.path(),
                slot.label(),
                said,
                outcome -> positions(outcome.request()).anyMatch(value -> !out.get(value))));
    }

    /** A flag that is false is one that is not given. */
    private IntStream positions(JsonNode request) {
        List<JsonNode> given = slot.values(request);
        return member != null
                ? IntStream.of(given.contains(Json.NODES.stringNode(member.code())) ? 0 : 1)
                : given.stream().mapToInt(node -> Math.max(0, values.indexOf(node)));
    }
}
