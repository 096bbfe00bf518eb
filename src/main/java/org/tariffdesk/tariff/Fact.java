package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * A customer fact from the Facts sheet.
 *
 * @param name as JSON spells it
 * @param choices empty unless it is a choice
 * @param until from this day forms no longer ask for it
 */
public record Fact(
        String name,
        Type type,
        String title,
        List<Term> choices,
        long least,
        long most,
        FactValue byDefault,
        LocalDate until) {

    public enum Type implements Term {
        FLAG,
        CHOICE,
        NUMBER,
        WHOLE_NUMBER
    }

    public boolean numeric() {
        return type == Type.NUMBER || type == Type.WHOLE_NUMBER;
    }

    /** "Meter size" for {@code meterSize}. Columns go by this, since a title must not reach a rule. */
    public String heading() {
        return Words.capitalized(
                name.replaceAll("(?<=[a-z0-9])(?=[A-Z])|[_-]+", " ").toLowerCase(Locale.ROOT));
    }

    public boolean isCalled(String text) {
        String key = Words.key(text);
        return !key.isEmpty() && (key.equals(Words.key(name)) || key.equals(Words.key(title)));
    }

    public boolean admits(FactValue value) {
        if (value instanceof FactValue.Amount amount) {
            return numeric()
                    && (type == Type.NUMBER || amount.number().scale() == 0)
                    && amount.number().compareTo(BigDecimal.valueOf(least)) >= 0
                    && amount.number().compareTo(BigDecimal.valueOf(most)) <= 0;
        }
        return value instanceof FactValue.Choice choice ? choices.contains(choice) : type == Type.FLAG;
    }
}
