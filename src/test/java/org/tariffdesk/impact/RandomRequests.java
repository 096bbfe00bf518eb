package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Requests made up with no knowledge of any limit, so that they owe nothing to the cuts that they test. */
final class RandomRequests {
    private static final List<String> BILL_FIELDS = List.of(
            "schedule",
            "rate",
            "supply",
            "competitive",
            "voltage",
            "rateZone",
            "scope",
            "intervalDataRequested",
            "facts");

    private final Random random;
    private final Vocabulary vocabulary;
    private final LocalDate around;

    RandomRequests(Random random, Vocabulary vocabulary, LocalDate around) {
        this.random = random;
        this.vocabulary = vocabulary;
        this.around = around;
    }

    ObjectNode next(Question<?, ?> question) {
        LocalDate on = around.plusDays(random.nextInt(560) - 60L);
        ObjectNode request = Json.NODES.objectNode().put("question", question.name());
        boolean bill = question.request() == BillRequest.class;
        fill(
                request,
                fields(question).stream()
                        .filter(field -> !bill || BILL_FIELDS.contains(field.name()))
                        .toList(),
                on);
        if (bill) {
            request.put(
                            "from",
                            on.minusDays(random.nextInt(4) == 0 ? 10L + random.nextInt(40) : 28L + random.nextInt(5))
                                    .toString())
                    .put("until", on.toString());
            request.put("plcKw", figure()).putObject("usage").put("kwh", figure());
            if (random.nextBoolean()) {
                int hours = new ServicePeriod(
                                LocalDate.parse(request.get("from").asString()), on)
                        .hours()
                        .count();
                request.putObject("prices")
                        .set("dollarsPerMwh", ReplyWriter.value(Collections.nCopies(hours, 20 + random.nextInt(60))));
            }
            return request;
        }
        return request.put("on", on.toString());
    }

    /** With one field, or the date and all that hangs on it, as another request has it. */
    ObjectNode near(Question<?, ?> question, ObjectNode request) {
        ObjectNode moved = request.deepCopy();
        List<Field> fields = fields(question).stream()
                .filter(field -> question.request() != BillRequest.class || BILL_FIELDS.contains(field.name()))
                .filter(field -> !field.name().equals("on"))
                .toList();
        Field field = fields.get(random.nextInt(fields.size()));
        moved.remove(field.name());
        fill(moved, List.of(field), Outcome.dayOf(request));
        return moved;
    }

    /** A request may carry facts that its form does not ask for. */
    private List<Field> fields(Question<?, ?> question) {
        return question.facts().isEmpty() ? question.relevantFields(vocabulary) : question.fields(vocabulary);
    }

    private void fill(ObjectNode into, List<Field> fields, LocalDate on) {
        for (Field field : fields) {
            boolean usual = List.of("rate", "supply", "since", "billGroup", "voltage", "facts")
                    .contains(field.name());
            if (!List.of("readDates", "on", "peaksYear").contains(field.name())
                    && (field.required() || usual || random.nextInt(3) == 0)) {
                into.set(field.name(), value(field.name(), field.shape(), on));
            }
        }
    }

    private JsonNode value(String name, Shape shape, LocalDate on) {
        if (shape instanceof Shape.Flag) {
            return Json.NODES.booleanNode(random.nextInt(4) > 0);
        } else if (shape instanceof Shape.Choice choice) {
            return Json.NODES.stringNode(
                    choice.terms().get(random.nextInt(choice.terms().size())).code());
        } else if (shape instanceof Shape.Day) {
            int reach = List.of(20, 70, 500).get(random.nextInt(3));
            return Json.NODES.stringNode(
                    on.plusDays(name.equals("since") ? -random.nextInt(reach) : random.nextInt(2 * reach) - reach)
                            .toString());
        } else if (shape instanceof Shape.Numeric number) {
            return Json.NODES.numberNode(
                    name.equals("billGroup")
                            ? 1 + random.nextInt(21)
                            : name.equals("year") ? on.getYear() - 1 : figure() % (number.max() + 1));
        } else if (shape instanceof Shape.Group group) {
            ObjectNode item = Json.NODES.objectNode();
            fill(item, group.fields(), on);
            return item;
        } else if (shape instanceof Shape.Many many) {
            ArrayNode items = Json.NODES.arrayNode();
            if (many.element() instanceof Shape.Choice choice) {
                int kept = 1 + random.nextInt(20);
                choice.terms().stream()
                        .filter(term -> random.nextInt(kept + 1) > 0)
                        .forEach(term -> items.add(term.code()));
                return items;
            }
            long level = figure();
            IntStream.range(0, many.element() instanceof Shape.Numeric ? 12 : 1 + random.nextInt(3))
                    .forEach(i -> items.add(
                            many.element() instanceof Shape.Numeric
                                    ? Json.NODES.numberNode(level / 2 + random.nextLong(level + 1))
                                    : value(name, many.element(), on)));
            return items;
        }
        return Json.NODES.stringNode("S" + random.nextInt(1000));
    }

    /** As likely in the tens as in the thousands. */
    private long figure() {
        return Math.round(Math.pow(10, random.nextDouble() * 5));
    }
}
