package org.tariffdesk.question;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A reply as the JSON that the command line and the API both give. */
public final class ReplyWriter {
    private static final Set<String> WORDING = Set.of("because", "summary", "read");

    private ReplyWriter() {}

    public static ObjectNode json(Reply<?> reply) {
        ObjectNode json = Json.NODES.objectNode();
        if (reply instanceof Reply.Answered<?> answered) {
            json.set("answer", value(answered.answer()));
            json.put("summary", answered.answer().summary());
            if (!answered.cautions().isEmpty()) {
                json.set("cautions", value(answered.cautions()));
            }
            ArrayNode because = json.putArray("because");
            answered.because().forEach(reason -> reason(because.addObject(), reason));
            json.put("rulebook", answered.rulebook());
        } else if (reply instanceof Reply.Failed<?> failed) {
            ObjectNode error = json.putObject("error");
            error.put("code", failed.code().code()).put("message", failed.message());
            if (failed.field() != null) {
                error.put("field", failed.field());
            }
        }
        return json;
    }

    private static void reason(ObjectNode json, Reason reason) {
        json.put("rule", reason.rule()).put("says", reason.says()).put("source", reason.source());
        if (reason.remedy() != null) {
            json.put("remedy", reason.remedy());
        }
        if (!reason.assumptions().isEmpty()) {
            json.set("assumptions", value(reason.assumptions()));
        }
    }

    /** Any request or answer value. */
    public static JsonNode value(@Nullable Object value) {
        if (value == null) {
            return Json.NODES.nullNode();
        } else if (value instanceof Boolean yes) {
            return Json.NODES.booleanNode(yes);
        } else if (value instanceof Money money) {
            return Json.NODES.numberNode(money.dollars());
        } else if (value instanceof Figure figure) {
            return Json.NODES.numberNode(figure.value());
        } else if (value instanceof BigDecimal number) {
            return Json.NODES.numberNode(number);
        } else if (value instanceof Number whole) {
            return Json.NODES.numberNode(whole.longValue());
        } else if (value instanceof Collection<?> items) {
            ArrayNode array = Json.NODES.arrayNode(items.size());
            items.forEach(item -> array.add(value(item)));
            return array;
        } else if (value instanceof Map<?, ?> map) {
            ObjectNode object = Json.NODES.objectNode();
            map.forEach((key, item) -> object.set(text(key), value(item)));
            return object;
        } else if (value instanceof Facts facts) {
            return FactsJson.of(facts);
        } else if (value instanceof Record) {
            ObjectNode object = Json.NODES.objectNode();
            Shape.fields(value.getClass()).forEach(field -> object.set(field.name(), value(field.get(value))));
            return object;
        }
        return Json.NODES.stringNode(text(value));
    }

    private static String text(Object value) {
        return value instanceof Term term ? term.code() : value.toString();
    }

    /** Whether two replies decide the same, however they are worded. Fields that only the later one has are ignored. */
    public static boolean sameAnswer(JsonNode earlier, JsonNode later) {
        return earlier.at("/error/code").equals(later.at("/error/code"))
                && agrees(earlier.path("answer"), later.path("answer"));
    }

    private static boolean agrees(JsonNode earlier, JsonNode later) {
        if (earlier.isObject()) {
            return earlier.propertyStream()
                    .allMatch(field ->
                            WORDING.contains(field.getKey()) || agrees(field.getValue(), later.path(field.getKey())));
        } else if (earlier.isArray()) {
            return earlier.size() == later.size()
                    && IntStream.range(0, earlier.size()).allMatch(i -> agrees(earlier.get(i), later.path(i)));
        }
        boolean numbers = earlier.isNumber() && later.isNumber();
        return numbers ? earlier.decimalValue().compareTo(later.decimalValue()) == 0 : earlier.equals(later);
    }
}
