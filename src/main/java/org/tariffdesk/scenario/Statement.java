package org.tariffdesk.scenario;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Shape;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One line of a Given or an Expect cell, such as {@code Rate: DS-1} or {@code Bills 2 due on: 2026-01-23}. The name is
 * a field's label or its JSON name; a list's items are numbered from 1.
 */
record Statement(String name, String value) {
    /** Where a name leads: the steps from the top of the JSON, and what is found there. */
    record Target(List<Step> steps, Shape shape) {
        Target under(Step step) {
            return new Target(Stream.concat(Stream.of(step), steps.stream()).toList(), shape);
        }

        JsonNode in(JsonNode root) {
            JsonNode node = root;
            for (Step step : steps) {
                node = step.name() == null ? node.path(step.index()) : node.path(step.name());
            }
            return node;
        }

        void put(ObjectNode root, JsonNode value) {
            String pointer = steps.stream()
                    .limit(steps.size() - 1L)
                    .map(step -> "/" + (step.name() == null ? step.index() : step.name()))
                    .collect(joining());
            try {
                root.withObject(JsonPointer.compile(pointer))
                        .set(steps.get(steps.size() - 1).name(), value);
            } catch (JacksonException | UnsupportedOperationException e) {
                throw new BadValue("A value is given both whole and in parts.", "Give it one way.");
            }
        }
    }

    /** A field's name, or else a position in a list. */
    record Step(@Nullable String name, int index) {}

    private static final Pattern NUMBERED = Pattern.compile("([1-9]\\d?)(\\D.*)");

    static List<Statement> parse(String cell) {
        return Pattern.compile("\\n|;(?=[^;:=\\n]*[:=])")
                .splitAsStream(cell)
                .filter(line -> !line.isBlank())
                .map(line -> {
                    String[] parts = line.split("[:=]", 2);
                    if (parts.length < 2) {
                        throw new BadValue(
                                Words.quoted(line.strip()) + " is not a name and a value.",
                                "Write one on each line, like Rate: DS-1.");
                    }
                    return new Statement(parts[0].strip(), parts[1].strip());
                })
                .toList();
    }

    boolean is(String word) {
        return Words.key(name).equals(word);
    }

    Target target(List<Field> fields) {
        // A declared fact may be named without "Facts" before it.
        return find(fields, Words.key(name))
                .or(() -> find(fields, "facts" + Words.key(name)))
                .orElseThrow(() -> new BadValue(
                        Words.quoted(name) + " is not part of this question.",
                        Words.suggestion(
                                name,
                                fields.stream()
                                        .flatMap(field ->
                                                field.shape() instanceof Shape.Group group && group.holdsFacts()
                                                        ? group.fields().stream()
                                                        : Stream.of(field))
                                        .map(Field::label)
                                        .toList())));
    }

    /** The value as JSON; null for "none". */
    @Nullable
    JsonNode json(Shape shape) {
        try {
            return value.equalsIgnoreCase(Value.NONE) ? null : FieldText.json(shape, value);
        } catch (BadValue bad) {
            throw new BadValue(name + ": " + bad.problem(), bad.suggestion());
        }
    }

    private static Optional<Target> find(List<Field> fields, String key) {
        return fields.stream()
                .flatMap(field -> Stream.of(field.name(), field.label(), withoutUnit(field.label()))
                        .map(Words::key)
                        .filter(key::startsWith)
                        .flatMap(prefix -> within(field.shape(), key.substring(prefix.length())).stream())
                        .map(target -> target.under(new Step(field.name(), 0))))
                .min(Comparator.comparingInt(target -> target.steps().size()));
    }

    private static String withoutUnit(String label) {
        int open = label.indexOf(" (");
        return open >= 0 && label.endsWith(")") ? label.substring(0, open) : label;
    }

    private static Optional<Target> within(Shape shape, String rest) {
        Matcher numbered = NUMBERED.matcher(rest);
        if (rest.isEmpty()) {
            return Optional.of(new Target(List.of(), shape));
        } else if (shape instanceof Shape.Group group) {
            return find(group.fields(), rest);
        } else if (shape instanceof Shape.Many many && numbered.matches()) {
            Step item = new Step(null, Integer.parseInt(numbered.group(1)) - 1);
            return within(many.element(), numbered.group(2)).map(target -> target.under(item));
        } else if (shape instanceof Shape.Keyed keyed && keyed.key() instanceof Shape.Choice keys) {
            return Terms.find(keys.terms(), rest)
                    .map(term -> new Target(List.of(new Step(term.code(), 0)), keyed.value()));
        }
        return Optional.empty();
    }
}
