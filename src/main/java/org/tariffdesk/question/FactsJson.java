package org.tariffdesk.question;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import tools.jackson.databind.node.ObjectNode;

/** Declared facts as a JSON object. A value's JSON type says which kind it is, so stored ones read with no rulebook. */
public final class FactsJson {
    private FactsJson() {}

    public static ObjectNode of(Facts facts) {
        ObjectNode json = Json.NODES.objectNode();
        facts.values().forEach((name, value) -> {
            if (value instanceof FactValue.Flag flag) {
                json.put(name, flag.yes());
            } else if (value instanceof FactValue.Amount amount) {
                json.put(name, amount.number());
            } else {
                json.put(name, value.text());
            }
        });
        return json;
    }

    /** Null for none, which is then not stored. */
    public static @Nullable String text(Facts facts) {
        return facts.isEmpty() ? null : Json.text(of(facts));
    }

    /** What {@link #text} wrote. */
    public static Facts parse(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return Facts.NONE;
        }
        Map<String, FactValue> values = new HashMap<>();
        Json.parse(text)
                .forEachEntry((name, node) -> values.put(
                        name,
                        node.isBoolean()
                                ? new FactValue.Flag(node.booleanValue())
                                : node.isNumber()
                                        ? new FactValue.Amount(node.decimalValue())
                                        : new FactValue.Choice(node.asString())));
        return new Facts(values);
    }
}
