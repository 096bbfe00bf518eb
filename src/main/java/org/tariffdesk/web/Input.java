package org.tariffdesk.web;

import java.util.List;
import org.tariffdesk.tariff.Term;

/** One control of a form. {@code error} is empty unless the field is at fault. */
public record Input(
        String name,
        String label,
        String hint,
        Kind kind,
        List<String> values,
        List<Choice> choices,
        boolean required,
        String error) {
    public enum Kind {
        TEXT,
        LONG_TEXT,
        DATE,
        CHECKBOX,
        SELECT,
        CHECKBOXES
    }

    public record Choice(String value, String label) {
        public static Choice of(String value, Term term) {
            return new Choice(value, term.label() + (term.title().isEmpty() ? "" : " – " + term.title()));
        }
    }

    public String value() {
        return values.isEmpty() ? "" : values.get(0);
    }

    public String id() {
        return name.replaceAll("\\W+", "-");
    }

    public Input withError(String problem) {
        return new Input(name, label, hint, kind, values, choices, required, problem);
    }
}
