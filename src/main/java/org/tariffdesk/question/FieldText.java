package org.tariffdesk.question;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A field's value as people type and read it, for forms, scenarios and pages. */
public final class FieldText {
    // A comma inside a number has three digits after it and no space.
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile("[;\\s]+|,\\s+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\s*[,;\\n]\\s*|\\s+(?:and|or)\\s+");
    private static final Pattern REPEATED = Pattern.compile("(.+)[x×](\\d{1,4})");
    private static final Pattern ONE_NUMBER = Pattern.compile("[^,]*|-?\\d{1,3},\\d{3}(\\.\\d+)?");
    private static final Pattern NAMED_NUMBER = Pattern.compile("(\\p{L}+)[ :=]+(.+)");
    private static final Pattern SPACES = Pattern.compile("[^\\S\\n]+");

    private FieldText() {}

    /** Throws {@link BadValue}. In a list of numbers, {@code 399x11} is eleven of them. */
    public static JsonNode json(Shape shape, String text) {
        Cell cell = Cell.typed(text);
        if (shape instanceof Shape.Flag) {
            return Json.NODES.booleanNode(Flags.parse(cell));
        } else if (shape instanceof Shape.Group parts
                && parts.hasShorthand()
                && NAMED_NUMBER.matcher(cell.trimmed()).lookingAt()) {
            return named(parts, cell.trimmed());
        } else if (shape instanceof Shape.Numeric || (shape instanceof Shape.Group group && group.hasShorthand())) {
            return Json.NODES.numberNode(Numbers.parse(Cell.typed(cell.trimmed().replaceFirst("%$", ""))));
        } else if (shape instanceof Shape.Day) {
            return Json.NODES.stringNode(Dates.parse(cell).toString());
        } else if (shape instanceof Shape.Choice choice) {
            return Json.NODES.stringNode(
                    ((Value.Chosen) new ValueType.Choice(choice.type(), false, choice.terms()).parse(cell))
                            .terms()
                            .get(0)
                            .code());
        } else if (shape instanceof Shape.Many many) {
            return list(many.element(), SPACES.matcher(cell.trimmed()).replaceAll(" "));
        } else if (shape instanceof Shape.Text) {
            return Json.NODES.stringNode(cell.trimmed());
        }
        throw new BadValue("This has several parts.", "Give each part on a line of its own.");
    }

    /** A flat form's texts as a record. Throws {@link TariffException}, naming the field. */
    public static <T extends Record> T record(Class<T> type, Map<String, String> typed, Vocabulary vocabulary) {
        ObjectNode json = Json.NODES.objectNode();
        for (Field field : Shape.fields(type, vocabulary)) {
            String text = typed.getOrDefault(field.name(), "");
            try {
                if (!text.isBlank()) {
                    json.set(field.name(), json(field.shape(), text));
                }
            } catch (BadValue bad) {
                throw TariffException.invalid(field.name(), bad.problem() + " " + bad.suggestion());
            }
        }
        return RequestReader.read(type, json, vocabulary);
    }

    /** {@code Summer 12,000; Fall 9,000}. */
    private static JsonNode named(Shape.Group group, String text) {
        ObjectNode parts = Json.NODES.objectNode();
        Pattern.compile(";|,\\s*(?=\\p{L})")
                .splitAsStream(text)
                .map(String::strip)
                .forEach(part -> {
                    Matcher named = NAMED_NUMBER.matcher(part);
                    Field field = group.fields().stream()
                            .filter(each -> named.matches()
                                    && each.label().equalsIgnoreCase(named.group(1))
                                    && !parts.has(each.name()))
                            .findFirst()
                            .orElseThrow(() -> new BadValue(
                                    Words.quoted(part) + " cannot be read.",
                                    "Give one figure, or name each once: "
                                            + Words.or(group.fields().stream()
                                                    .map(Field::label)
                                                    .toList()) + "."));
                    parts.set(field.name(), json(field.shape(), named.group(2)));
                });
        return parts;
    }

    private static ArrayNode list(Shape element, String text) {
        ArrayNode items = Json.NODES.arrayNode();
        boolean numbers = element instanceof Shape.Numeric;
        Stream<String> parts = numbers
                ? BETWEEN_NUMBERS
                        .splitAsStream(text.replaceAll(" ?([x×]) ?(?=\\d)", "$1"))
                        .flatMap(part ->
                                ONE_NUMBER.matcher(part).matches() ? Stream.of(part) : Stream.of(part.split(",")))
                : BETWEEN_WORDS.splitAsStream(text);
        parts.filter(part -> !part.isBlank()).forEach(part -> {
            Matcher repeated = REPEATED.matcher(part);
            boolean repeats = numbers && repeated.matches();
            JsonNode item = json(element, repeats ? repeated.group(1) : part);
            items.addAll(Collections.nCopies(repeats ? Integer.parseInt(repeated.group(2)) : 1, item));
            if (items.size() > RequestReader.MOST_ITEMS) {
                throw new BadValue(
                        "The list is too long.",
                        "Give at most " + Words.count(RequestReader.MOST_ITEMS, "value") + ".");
            }
        });
        return items;
    }

    /** Stored JSON may be from a bad request or an earlier release, so a value of the wrong shape is shown as it is. */
    public static String words(Shape shape, JsonNode node) {
        if (node.isNull() || node.isMissingNode() || (node.isContainer() && node.isEmpty())) {
            return "none";
        } else if (node.isBoolean()) {
            return Words.of(node.booleanValue());
        } else if (node.isNumber()) {
            return number(shape, node.decimalValue());
        } else if (shape instanceof Shape.Many many && node.isArray()) {
            String between = many.element() instanceof Shape.Group ? "; " : ", ";
            return node.valueStream().map(item -> words(many.element(), item)).collect(joining(between));
        } else if (shape instanceof Shape.Keyed keyed && node.isObject()) {
            return node.propertyStream()
                    .map(entry -> words(keyed.key(), Json.NODES.stringNode(entry.getKey())) + ": "
                            + words(keyed.value(), entry.getValue()))
                    .collect(joining("; "));
        } else if (shape instanceof Shape.Group group && group.holdsFacts() && node.isObject()) {
            // A stored request may hold a fact that is no longer declared.
            return node.propertyStream()
                    .map(entry -> group.vocabulary()
                                    .fact(entry.getKey())
                                    .map(Fact::title)
                                    .orElse(entry.getKey()) + ": " + words(new Shape.Text(), entry.getValue()))
                    .collect(joining("; "));
        } else if (shape instanceof Shape.Group group && node.isObject()) {
            return group.fields().stream()
                    .filter(field -> node.hasNonNull(field.name()))
                    .map(field ->
                            Words.uncapitalized(field.label()) + ": " + words(field.shape(), node.get(field.name())))
                    .collect(joining(", "));
        }
        return node.isString() ? text(shape, node.stringValue()) : node.toString();
    }

    private static String number(Shape shape, BigDecimal number) {
        try {
            boolean money = shape instanceof Shape.Numeric numeric && numeric.type() == Money.class;
            return money ? Words.dollars(Numbers.bounded(number)) : Words.number(Numbers.bounded(number));
        } catch (BadValue tooLong) {
            return number.toString();
        }
    }

    private static String text(Shape shape, String text) {
        if (shape instanceof Shape.Choice choice) {
            return Terms.find(choice.terms(), text).map(Term::words).orElse(text);
        }
        try {
            return shape instanceof Shape.Day ? Words.date(LocalDate.parse(text)) : text;
        } catch (DateTimeParseException e) {
            return text;
        }
    }
}
