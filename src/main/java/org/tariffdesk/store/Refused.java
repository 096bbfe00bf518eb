package org.tariffdesk.store;

import org.tariffdesk.tariff.Words;

/** An action that was not carried out, in words for the person who tried it. Nothing was stored. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String field;

    public Refused(String problem) {
        this("", problem);
    }

    public Refused(String field, String problem) {
        super(problem, null, false, false);
        this.field = field;
    }

    /** Passes on a text that must be given, and must be of a sensible length. */
    public static String text(String field, String text, int longest) {
        if (text.isBlank()) {
            throw new Refused(field, "Fill this in.");
        }
        return optionalText(field, text, longest);
    }

    public static String optionalText(String field, String text, int longest) {
        if (text.length() > longest) {
            throw new Refused(field, "Keep this to " + Words.count(longest, "character") + ".");
        }
        return text.replace('\0', ' ').strip();
    }

    /** The form field at fault; empty if none is. */
    public String field() {
        return field;
    }

    public String problem() {
        return String.valueOf(getMessage());
    }
}
