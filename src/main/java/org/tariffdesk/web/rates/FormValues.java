package org.tariffdesk.web.rates;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/** A request as the text that its form would have sent, to fill the form in. */
final class FormValues {
    /** Beyond these a form is no way to work, and the server would not take it whole. */
    private static final int MOST_ITEMS = 40;

    private static final int MOST_VALUES = 600;
    private static final int MOST_FIGURES = 400;

    private final MultiValueMap<String, String> typed = new LinkedMultiValueMap<>();
    private boolean fits = true;

    private FormValues() {}

    /** Empty if the request is too large for a form. */
    static Optional<MultiValueMap<String, String>> of(List<Field> fields, JsonNode request) {
        FormValues values = new FormValues();
        values.add(fields, "", request);
        return values.fits && values.typed.size() <= MOST_VALUES ? Optional.of(values.typed) : Optional.empty();
    }

    private void add(List<Field> fields, String prefix, JsonNode json) {
        fields.stream()
                .filter(field -> json.hasNonNull(field.name()))
                .forEach(field -> add(field.shape(), prefix + field.name(), json.get(field.name())));
    }

    private void add(Shape shape, String name, JsonNode node) {
        if (shape instanceof Shape.Many many && many.element() instanceof Shape.Group item) {
            fits &= node.size() <= MOST_ITEMS;
            IntStream.range(0, Math.min(node.size(), MOST_ITEMS))
                    .forEach(i -> add(item.fields(), name + "[" + i + "].", node.get(i)));
        } else if (shape instanceof Shape.Many many && many.element() instanceof Shape.Numeric) {
            fits &= node.size() <= MOST_FIGURES;
            typed.add(
                    name,
                    node.valueStream()
                            .map(figure -> figure.decimalValue().toPlainString())
                            .collect(joining(" ")));
        } else if (shape instanceof Shape.Many many) {
            node.forEach(item -> add(many.element(), name, item));
        } else if (shape instanceof Shape.Group group && group.hasShorthand() && node.isObject()) {
            typed.add(
                    name,
                    group.fields().stream()
                            .filter(field -> node.hasNonNull(field.name()))
                            .map(field -> field.label() + " "
                                    + Words.number(node.get(field.name()).decimalValue()))
                            .collect(joining("; ")));
        } else if (shape instanceof Shape.Group group && node.isObject()) {
            add(group.fields(), name + ".", node);
        } else if (shape instanceof Shape.Choice choice) {
            Terms.find(choice.type(), node.asString()).ifPresent(term -> typed.add(name, term.code()));
        } else if (!node.isBoolean() || node.booleanValue()) {
            typed.add(
                    name,
                    node.isNumber() ? Words.number(node.decimalValue()) : node.isBoolean() ? "yes" : node.asString());
        }
    }
}
