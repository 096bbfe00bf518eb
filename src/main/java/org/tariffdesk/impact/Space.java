package org.tariffdesk.impact;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Every request that one question can be asked, as a value for each of its traits. The first trait is the date. */
final class Space {
    /** Optional to the reader, but most answers need them. */
    private static final Set<String> USUALLY_GIVEN = Set.of("supply", "since", "agreementSignedOn", "capacityKw");

    private static final Set<String> DEFAULTED = Set.of("supply", "scope", "rateZone", "voltage");

    private static final int MONTHS = 12;
    private static final int MOST_ITEMS = 4;

    private final Question<?, ?> question;
    private final Limits limits;
    private final Days days;
    private final List<Trait> traits = new ArrayList<>();

    Space(Question<?, ?> question, Vocabulary vocabulary, Limits limits, Days days) {
        this.question = question;
        this.limits = limits;
        this.days = days;
        traits.add(days);
        traits.add(Pick.choice(
                new Slot(null, "schedule", "Schedule"),
                List.copyOf(vocabulary.schedules()),
                false,
                false,
                true,
                limits));
        boolean bill = question.request() == BillRequest.class;
        // The rules on who may take what read any fact of the account, whether or not the question's form asks for it.
        boolean whole = !question.facts().isEmpty()
                && limits.changed().stream()
                        .flatMap(each -> Stream.ofNullable(each.template().rules()))
                        .anyMatch(rules -> rules.topic().endsWith(".eligibility"));
        for (Field field : whole ? question.fields(vocabulary) : question.relevantFields(vocabulary)) {
            if (!Set.of("schedule", "on", "readDates").contains(field.name())
                    && field.component().getType() != Facts.class
                    && (!bill || BillTraits.takes(field))) {
                add(null, field);
            }
        }
        vocabulary.facts().stream().filter(limits::tests).forEach(this::add);
        if (bill) {
            traits.addAll(BillTraits.of(limits));
        } else if (question.fields().stream().anyMatch(field -> field.name().equals(Unusual.POINTS))) {
            List<RateName> rates = vocabulary.rates();
            traits.add(new Trait.Recipe(rates.size() + 1, true, (request, value, on) -> {
                if (value > 0 && request.get(Unusual.POINTS) instanceof ArrayNode points) {
                    points.add(((ObjectNode) points.get(0))
                            .deepCopy()
                            .put("rate", rates.get(value - 1).code()));
                }
            }));
        }
    }

    List<Trait> traits() {
        return traits;
    }

    /** How many requests there are, or more than {@code most}. */
    long count(long most) {
        return traits.stream().mapToLong(Trait::size).reduce(1, (one, other) -> Math.min(most + 1, one * other));
    }

    ObjectNode request(int[] values) {
        ObjectNode request = Json.NODES.objectNode().put("question", question.name());
        for (int i = 0; i < values.length; i++) {
            traits.get(i).put(request, values[i], days.day(values[0]));
        }
        return request;
    }

    /** The nearest to a request of this question or of a like one. */
    int[] find(JsonNode request) {
        LocalDate on = Outcome.dayOf(request);
        return traits.stream().mapToInt(trait -> trait.find(request, on)).toArray();
    }

    int[] draw(Random random) {
        return traits.stream().mapToInt(trait -> draw(trait, random)).toArray();
    }

    /** The same on each day near a change to a calendar, with the meter reads that show it best. */
    Stream<int[]> overTheCalendar(int[] values) {
        return days.nearNotable().stream()
                .map(day -> IntStream.range(0, values.length)
                        .map(i -> i == 0
                                ? day
                                : traits.get(i) instanceof Reads reads
                                        ? reads.keen().get(0)
                                        : values[i])
                        .toArray());
    }

    /** The same but for one to three traits. */
    int[] near(int[] values, Random random) {
        int[] moved = values.clone();
        for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
            int at = random.nextInt(moved.length);
            moved[at] = random.nextBoolean()
                    ? draw(traits.get(at), random)
                    : random.nextInt(traits.get(at).size());
        }
        return moved;
    }

    int draw(Trait trait, Random random) {
        if (!trait.keen().isEmpty() && random.nextInt(10) < (trait instanceof Days ? 9 : 6)) {
            return trait.keen().get(random.nextInt(trait.keen().size()));
        }
        return trait.isUsuallyFirst() && random.nextInt(10) < 6 ? 0 : random.nextInt(trait.size());
    }

    private void add(@Nullable String group, Field field) {
        Slot slot = new Slot(group, field.name(), field.label());
        boolean optional = !field.required() && !field.name().equals("rate");
        boolean usuallyAbsent = !USUALLY_GIVEN.contains(field.name());
        Shape shape = field.shape();
        if (field.name().equals("billGroup")) {
            traits.add(Reads.of(slot, limits));
        } else if (field.name().toLowerCase(Locale.ROOT).endsWith("year")) {
            traits.add(new Trait.Recipe(optional ? 3 : 2, optional, (request, value, on) -> {
                if (!optional || value > 0) {
                    slot.set(request, Json.NODES.numberNode(on.getYear() - 1 + value % 2));
                }
            }));
        } else if (shape instanceof Shape.Flag) {
            traits.add(field.component().getType() == Boolean.class ? Pick.openFlag(slot, false) : Pick.flag(slot));
        } else if (shape instanceof Shape.Choice choice) {
            boolean hasDefault =
                    DEFAULTED.contains(field.name()) || field.hint().endsWith("if not given.");
            traits.add(Pick.choice(slot, choice.terms(), optional, usuallyAbsent, hasDefault, limits));
        } else if (shape instanceof Shape.Numeric number) {
            traits.add(new Size(slot, number, optional, limits.in(slot.unit())));
        } else if (shape instanceof Shape.Day) {
            traits.add(new Offset(slot, optional, usuallyAbsent, limits));
        } else if (shape instanceof Shape.Many many) {
            addList(slot, many.element(), optional);
        } else {
            traits.add(
                    new Trait.Recipe(1, true, (request, value, on) -> slot.set(request, Json.NODES.stringNode("A"))));
        }
    }

    private void addList(Slot slot, Shape element, boolean optional) {
        if (element instanceof Shape.Choice choice) {
            choice.terms().forEach(term -> traits.add(Pick.member(slot, term)));
        } else if (element instanceof Shape.Numeric number) {
            traits.add(new Size(slot, number, optional, limits.in(slot.unit())));
            traits.add(new Trait.Recipe(
                    MONTHS,
                    true,
                    (request, low, on) -> series(request, slot, low),
                    request -> low(slot.values(request))));
        } else if (element instanceof Shape.Group item) {
            item.fields().forEach(field -> add(slot.name(), field));
            traits.add(new Trait.Recipe(
                    MOST_ITEMS + (optional ? 1 : 0),
                    true,
                    (request, more, on) -> copies(request, slot.name(), more),
                    request -> Math.floorMod(request.path(slot.name()).size() - 1, MOST_ITEMS + 1)));
        }
    }

    private void add(Fact fact) {
        Slot slot = new Slot("facts", fact.name(), fact.title());
        traits.add(
                switch (fact.type()) {
                    case FLAG -> Pick.openFlag(slot, true);
                    case CHOICE -> Pick.choice(slot, fact.choices(), true, true, true, limits);
                    case NUMBER, WHOLE_NUMBER ->
                        new Size(
                                slot,
                                new Shape.Numeric(
                                        fact.type() == Fact.Type.NUMBER ? BigDecimal.class : Long.class,
                                        fact.least(),
                                        fact.most()),
                                true,
                                limits.of(fact));
                });
    }

    /** Twelve figures, of which {@code low} are one and the rest as the request has it. */
    private static void series(ObjectNode request, Slot slot, int low) {
        JsonNode level = slot.values(request).get(0);
        if (level.isNumber()) {
            ArrayNode figures = slot.parent(request).putArray(slot.name());
            IntStream.range(0, MONTHS).forEach(i -> figures.add(i < MONTHS - low ? level : Json.NODES.numberNode(1)));
        }
    }

    private static int low(List<JsonNode> figures) {
        JsonNode highest = Collections.max(figures, Comparator.comparing(node -> node.decimalValue(BigDecimal.ZERO)));
        return (int) figures.stream().filter(node -> !node.equals(highest)).count();
    }

    /** Each further item is a month earlier, and under another name. The last count stands for no list at all. */
    private static void copies(ObjectNode request, String name, int more) {
        if (more == MOST_ITEMS) {
            request.remove(name);
            return;
        }
        ObjectNode item = request.withObjectProperty(name);
        ArrayNode items = request.putArray(name).add(item);
        for (int i = 1; i <= more; i++) {
            int back = i;
            ObjectNode copy = items.addObject();
            item.forEachEntry((field, value) -> copy.set(
                    field,
                    field.endsWith("On")
                            ? Json.NODES.stringNode(LocalDate.parse(value.stringValue())
                                    .minusMonths(back)
                                    .toString())
                            : value.asString("").equals("A") ? Json.NODES.stringNode("A" + back) : value));
        }
    }
}
