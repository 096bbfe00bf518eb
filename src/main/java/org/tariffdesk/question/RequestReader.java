package org.tariffdesk.question;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a JSON object into a typed request. Anything unknown, missing or impossible is an error that names its field. */
public final class RequestReader {
    static final int MOST_ITEMS = 100_000;
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private final Vocabulary vocabulary;
    private final @Nullable ScheduleName schedule;

    /** With a {@code schedule}, a name must be one of its own. */
    private RequestReader(Vocabulary vocabulary, @Nullable ScheduleName schedule) {
        this.vocabulary = vocabulary;
        this.schedule = schedule;
    }

    public static <Q extends Record, A extends Answer> Request<Q, A> read(
            Question<Q, A> question, ObjectNode json, LocalDate today, Vocabulary vocabulary) {
        refuseUnknown(json, question.fields(), "");
        Occasion at = new RequestReader(vocabulary, null)
                .record(Heading.class, json, "")
                .occasion(today);
        RequestReader reader = new RequestReader(vocabulary, at.scheduleName());
        return new Request<>(
                question, at, reader.record(Account.class, json, ""), reader.record(question.request(), json, ""));
    }

    /** Any other record, under the same rules. */
    public static <T extends Record> T read(Class<T> type, ObjectNode json) {
        return read(type, json, Vocabulary.BUILT_IN);
    }

    public static <T extends Record> T read(Class<T> type, ObjectNode json, Vocabulary vocabulary) {
        refuseUnknown(json, Shape.fields(type), "");
        return new RequestReader(vocabulary, null).record(type, json, "");
    }

    private static void refuseUnknown(JsonNode json, List<Field> fields, String prefix) {
        List<String> known = fields.stream().map(Field::name).toList();
        for (String name : json.propertyNames()) {
            if (!known.contains(name) && !(prefix.isEmpty() && name.equals("question"))) {
                throw TariffException.invalid(
                        prefix + name.substring(0, Math.min(name.length(), 60)),
                        known.isEmpty()
                                ? "No facts are declared."
                                : "There is no such field. " + Words.suggestion(name, known));
            }
        }
    }

    private <T> T record(Class<T> type, JsonNode json, String prefix) {
        List<Field> fields = Shape.fields(type, vocabulary);
        @Nullable Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = fields.get(i);
            JsonNode node = json.get(field.name());
            if (node != null && !node.isNull()) {
                values[i] = value(field.shape(), node, prefix + field.name());
            } else if (field.required()) {
                throw TariffException.invalid(prefix + field.name(), "This is required.");
            } else if (field.component().getType() == boolean.class) {
                values[i] = false;
            } else if (field.component().getType() == Facts.class) {
                values[i] = Facts.NONE;
            }
        }
        return type == Facts.class ? type.cast(facts(fields, values)) : Records.create(type, values);
    }

    private static Facts facts(List<Field> fields, @Nullable Object[] values) {
        Map<String, FactValue> given = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            if (value instanceof Boolean yes) {
                given.put(fields.get(i).name(), new FactValue.Flag(yes));
            } else if (value instanceof Number number) {
                given.put(fields.get(i).name(), new FactValue.Amount(new BigDecimal(number.toString())));
            } else if (value instanceof FactValue choice) {
                given.put(fields.get(i).name(), choice);
            }
        }
        return new Facts(given);
    }

    private Object value(Shape shape, JsonNode node, String path) {
        if (shape instanceof Shape.Flag) {
            return expect(node, node.isBoolean(), "true or false", path).booleanValue();
        } else if (shape instanceof Shape.Numeric numeric) {
            return number(
                    numeric, expect(node, node.isNumber(), "a number", path).decimalValue(), path);
        } else if (shape instanceof Shape.Day) {
            return date(
                    expect(node, node.isString(), "a date such as \"2026-06-01\"", path)
                            .stringValue(),
                    path);
        } else if (shape instanceof Shape.Choice choice) {
            return term(
                    choice,
                    expect(node, node.isString(), "text in quotes", path).stringValue(),
                    path);
        } else if (shape instanceof Shape.Many many) {
            expect(node, node.isArray(), "a list in brackets", path);
            if (node.size() > MOST_ITEMS) {
                throw TariffException.invalid(
                        path, "The list is too long. Give at most " + Words.count(MOST_ITEMS, "value") + ".");
            }
            List<Object> items = new ArrayList<>(node.size());
            node.forEach(item -> items.add(value(many.element(), item, path + "[" + items.size() + "]")));
            return Collections.unmodifiableList(items);
        } else if (shape instanceof Shape.Keyed keyed) {
            Map<Object, Object> map = new LinkedHashMap<>();
            expect(node, node.isObject(), "an object in braces", path)
                    .forEachEntry((key, item) -> map.put(
                            value(keyed.key(), Json.NODES.stringNode(key), path),
                            value(keyed.value(), item, path + "." + key)));
            return Collections.unmodifiableMap(map);
        } else if (shape instanceof Shape.Group group) {
            return group(group, node, path);
        }
        String text = expect(node, node.isString(), "text in quotes", path).stringValue();
        if (text.indexOf('\0') >= 0) {
            throw TariffException.invalid(path, "Text cannot hold the character U+0000.");
        }
        return text;
    }

    private Object group(Shape.Group group, JsonNode node, String path) {
        if (group.hasShorthand() && node.isNumber()) {
            return Records.create(
                    group.type(),
                    group.fields().stream()
                            .map(field -> value(field.shape(), node, path))
                            .toArray());
        }
        expect(node, node.isObject(), (group.hasShorthand() ? "a number or " : "") + "an object in braces", path);
        refuseUnknown(node, group.fields(), path + ".");
        return record(group.type(), node, path + ".");
    }

    private static Object number(Shape.Numeric shape, BigDecimal given, String path) {
        BigDecimal number;
        try {
            number = Numbers.bounded(given);
        } catch (BadValue bad) {
            throw TariffException.invalid(path, bad.problem() + " " + bad.suggestion());
        }
        if (number.compareTo(BigDecimal.valueOf(shape.min())) < 0) {
            throw TariffException.invalid(
                    path, Words.number(number) + " is below the least allowed, " + Words.number(shape.min()) + ".");
        } else if (number.compareTo(BigDecimal.valueOf(shape.max())) > 0) {
            throw TariffException.invalid(
                    path, Words.number(number) + " is above the most allowed, " + Words.number(shape.max()) + ".");
        } else if (!shape.whole()) {
            return shape.type() == Money.class
                    ? Money.of(number)
                    : shape.type() == Figure.class ? Figure.input(path, number) : number;
        } else if (number.stripTrailingZeros().scale() > 0) {
            throw TariffException.invalid(path, Words.number(number) + " is not a whole number.");
        }
        return shape.type() == long.class || shape.type() == Long.class
                ? (Object) number.longValueExact()
                : (Object) number.intValueExact();
    }

    private static LocalDate date(String text, String path) {
        if (!ISO_DATE.matcher(text).matches()) {
            throw TariffException.invalid(path, Words.quoted(text) + " is not a date. Write it like 2026-06-01.");
        }
        try {
            return Dates.parse(Cell.typed(text));
        } catch (BadValue bad) {
            throw TariffException.invalid(path, bad.problem() + " " + bad.suggestion());
        }
    }

    private Term term(Shape.Choice choice, String text, String path) {
        Term term = Terms.find(choice.terms(), text)
                .orElseThrow(() -> TariffException.invalid(
                        path,
                        Words.quoted(text) + " is not known. Use "
                                + Words.or(choice.terms().stream()
                                        .filter(each ->
                                                schedule == null || !choice.open() || vocabulary.has(schedule, each))
                                        .map(Term::code)
                                        .toList())
                                + "."));
        if (schedule != null && choice.open()) {
            vocabulary.require(schedule, (Name) term, path);
        }
        return term;
    }

    private static JsonNode expect(JsonNode node, boolean fits, String wanted, String path) {
        if (!fits) {
            String given = node.isString()
                    ? "the text " + Words.quoted(node.stringValue())
                    : node.isContainer()
                            ? (node.isArray() ? "a list" : "an object")
                            : node.isNumber() ? "a number" : node.toString();
            throw TariffException.invalid(path, "This must be " + wanted + ", not " + given + ".");
        }
        return node;
    }
}
