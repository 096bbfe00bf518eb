package org.tariffdesk.tabular;

import java.util.Optional;

/**
 * A cell's full value as text, and what is known about how to read it.
 *
 * @param sign the currency that a spreadsheet shows beside its number, which the text lacks; else empty
 */
public record Cell(String text, Kind kind, String sign) {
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
        /** A spreadsheet's cell that has no value, for the reason that {@link Cell#flaw} gives. */
        ERROR,
        /** A number in a workbook that counts its days from 1904. */
        NUMBER_1904
    }

    public Cell(String text, Kind kind) {
        this(text, kind, "");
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

    /** Other text, to be read in the same way. */
    public Cell with(String other) {
        return new Cell(other, kind, sign);
    }

    public Optional<Flaw> flaw() {
        return Flaw.of(this);
    }

    /** This cell, unless it has a flaw. Then it throws {@link BadValue} with the cause. */
    public Cell sound() {
        Optional<Flaw> flaw = flaw();
        if (flaw.isPresent()) {
            throw flaw.get().fault(this);
        }
        return this;
    }

    /** The trimmed text, after any currency that its format shows. */
    public String signed() {
        return sign.isEmpty() || flaw().isPresent() ? trimmed() : sign + trimmed();
    }

    public static BadValue failedFormula() {
        return new BadValue(
                "The cell's formula gives an error, or has no saved result.",
                "Mend it or type the value. If a script wrote the file, open it in a spreadsheet and save it.");
    }

    /** Whether a spreadsheet holds it as a number. */
    public boolean isNumber() {
        return kind == Kind.NUMBER || kind == Kind.NUMBER_1904;
    }

    public boolean isBlank() {
        return text.isEmpty()
                || (!Character.isLetterOrDigit(text.charAt(0)) && trimmed().isEmpty());
    }
}
