package org.tariffdesk.question;

import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One field of a request or an answer. */
public record Field(String name, String label, String hint, boolean required, Shape shape, RecordComponent component) {
    private static final String FACTS = "facts.";

    static Field of(RecordComponent component) {
        Label label = component.getAnnotation(Label.class);
        boolean optional = component.getType() == boolean.class
                || component.getType() == Facts.class
                || component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        JsonName renamed = component.getAnnotation(JsonName.class);
        String name = renamed == null ? component.getName() : renamed.value();
        return new Field(
                name,
                label == null
                        ? Words.capitalized(name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT))
                        : label.value(),
                label == null ? "" : label.hint(),
                !optional,
                Shape.of(
                        component.getGenericType(),
                        component.getAnnotation(Within.class),
                        component.getAnnotation(Among.class)),
                component);
    }

    static Field of(Fact fact) {
        Shape shape = switch (fact.type()) {
            case FLAG -> new Shape.Flag();
            case CHOICE -> new Shape.Choice(FactValue.Choice.class, false, fact.choices());
            case NUMBER -> new Shape.Numeric(BigDecimal.class, fact.least(), fact.most());
            case WHOLE_NUMBER -> new Shape.Numeric(Long.class, fact.least(), fact.most());
        };
        return new Field(
                fact.name(),
                fact.title(),
                fact.byDefault().text() + " if not given.",
                false,
                shape,
                Facts.class.getRecordComponents()[0]);
    }

    Field in(Vocabulary vocabulary) {
        return new Field(name, label, hint, required, shape.in(vocabulary), component);
    }

    /** The fields of a record as one flat list, with each declared fact in place of their group. */
    public static List<Field> flat(Class<?> record, Vocabulary vocabulary) {
        return Shape.fields(record, vocabulary).stream()
                .flatMap(field -> field.shape() instanceof Shape.Group group && group.holdsFacts()
                        ? group.fields().stream()
                                .map(fact -> new Field(
                                        FACTS + fact.name, fact.label, fact.hint, false, fact.shape, field.component))
                        : Stream.of(field))
                .toList();
    }

    /** The declared fact that a field of {@link #flat} stands for, if it does. */
    public Optional<String> factName() {
        return name.startsWith(FACTS) ? Optional.of(name.substring(FACTS.length())) : Optional.empty();
    }

    /** Puts its value where a request has it. */
    public void set(ObjectNode json, JsonNode value) {
        factName()
                .ifPresentOrElse(
                        fact -> json.withObjectProperty("facts").set(fact, value), () -> json.set(name, value));
    }

    public @Nullable Object get(Object record) {
        Object value = Records.get(record, component);
        return value instanceof Facts facts && factName().isPresent()
                ? facts.values().get(factName().get())
                : value;
    }
}
