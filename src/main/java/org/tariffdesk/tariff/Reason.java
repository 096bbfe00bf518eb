package org.tariffdesk.tariff;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sentence of an explanation, from the table row {@code rule}.
 *
 * @param remedy what would change the answer; in a reply only refusals have one
 */
public record Reason(
        String rule,
        String says,
        String source,
        List<Assumption> assumptions,
        @Nullable String remedy) {
    /** Fills a blank, such as the customer's own date, that the row leaves in its sentences. */
    public Reason with(String name, @Nullable Object value) {
        String blank = "{" + name + "}";
        if (!says.contains(blank) && (remedy == null || !remedy.contains(blank))) {
            return this;
        }
        String words = Words.of(value);
        return new Reason(
                rule,
                says.replace(blank, words),
                source,
                assumptions,
                remedy == null ? null : remedy.replace(blank, words));
    }

    public Reason withoutRemedy() {
        return remedy == null ? this : new Reason(rule, says, source, assumptions, null);
    }

    /** The sentence with its clause, for an error message. */
    public String cited() {
        return says + " (" + source + ")" + (remedy == null ? "" : " " + remedy);
    }
}
