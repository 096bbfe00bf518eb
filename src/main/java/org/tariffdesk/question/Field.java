package org.tariffdesk.question;

import java.lang.reflect.RecordComponent;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** One field of a request or an answer. */
public record Field(String name, String label, String hint, boolean required, Shape shape, RecordComponent component) {
    static Field of(RecordComponent component) {
        Label label = component.getAnnotation(Label.class);
        boolean optional = component.getType() == boolean.class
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
                Shape.of(component.getGenericType(), component.getAnnotation(Within.class)),
                component);
    }

    public @Nullable Object get(Object record) {
        return Records.get(record, component);
    }
}
