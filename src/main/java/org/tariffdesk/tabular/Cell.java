package org.tariffdesk.tabular;

/** A cell's full value as text, and what is known about how to read it. */
public record Cell(String text, Kind kind) {
    public static final Cell BLANK = typed("");

    public enum Kind {
        /** Text in which a point marks decimals. */
        TEXT,
        /** Text from a file in which a comma marks decimals. */
        TEXT_DECIMAL_COMMA,
        /** Text from a file that does not show which mark it uses. */
        TEXT_UNKNOWN_MARK,
        /** A spreadsheet's number. One formatted as a percentage reads {@code 98.2%}. */
        NUMBER,
        /** A spreadsheet's date, in ISO form, with a time unless that is midnight. */
        DATE,
        /** A formula that failed, such as {@code #REF!}. */
        ERROR,
        /** A spreadsheet's number that is shown with a dollar sign. The text has none. */
        DOLLARS
    }

    public static Cell typed(String text) {
        return new Cell(text, Kind.TEXT);
    }

    /** The text without surrounding space, and with no-break and zero-width spaces made plain. */
    public String trimmed() {
        return text.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\u200b", "")
                .replace("\ufeff", "")
                .strip();
    }

    public static BadValue failedFormula() {
        return new BadValue(
                "The cell's formula gives an error, or has no saved result.",
                "Mend it or type the value. If a script wrote the file, open it in a spreadsheet and save it.");
    }

    /** Whether a spreadsheet holds it as a number. */
    public boolean isNumber() {
        return kind == Kind.NUMBER || kind == Kind.DOLLARS;
    }

    public boolean isBlank() {
        return text.isEmpty()
                || (!Character.isLetterOrDigit(text.charAt(0)) && trimmed().isEmpty());
    }
}
