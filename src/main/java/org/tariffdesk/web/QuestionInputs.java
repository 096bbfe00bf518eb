package org.tariffdesk.web;

import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;

/** Chooses the control for a request's field. */
final class QuestionInputs {
    private QuestionInputs() {}

    /** Files, and maps keyed by the user's own words, need a page of their own. */
    static boolean offers(Field field) {
        return !(field.shape() instanceof Shape.Keyed) && !field.name().equals("file");
    }

    static Input of(Field field, String name, List<String> values) {
        Shape shape = field.shape();
        Input.Kind kind = Input.Kind.TEXT;
        List<Input.Choice> choices = List.of();
        String hint = field.hint();
        if (shape instanceof Shape.Flag && field.component().getType().isPrimitive()) {
            kind = Input.Kind.CHECKBOX;
        } else if (shape instanceof Shape.Flag) {
            kind = Input.Kind.SELECT;
            choices = List.of(new Input.Choice("", ""), new Input.Choice("yes", "Yes"), new Input.Choice("no", "No"));
        } else if (shape instanceof Shape.Choice choice) {
            kind = Input.Kind.SELECT;
            choices = Stream.concat(Stream.of(new Input.Choice("", "")), choices(choice).stream())
                    .toList();
        } else if (shape instanceof Shape.Group group) {
            hint += " One figure, or each by name: " + group.fields().get(0).label() + " 12; "
                    + group.fields().get(1).label() + " 9.";
        } else if (shape instanceof Shape.Day) {
            kind = Input.Kind.DATE;
        } else if (shape instanceof Shape.Many many && many.element() instanceof Shape.Choice choice) {
            kind = Input.Kind.CHECKBOXES;
            choices = choices(choice);
        } else if (shape instanceof Shape.Many many) {
            kind = Input.Kind.LONG_TEXT;
            hint += many.element() instanceof Shape.Day
                    ? " Separate dates with commas: 3/9/2026, 4/8/2026."
                    : " Separate figures with spaces; 390x11 is eleven of them.";
        }
        return new Input(name, field.label(), hint.strip(), kind, values, choices, field.required(), "");
    }

    private static List<Input.Choice> choices(Shape.Choice choice) {
        return choice.terms().stream()
                .map(term -> Input.Choice.of(term.code(), term))
                .toList();
    }
}
