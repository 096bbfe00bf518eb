package org.tariffdesk.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** What a cell means. {@link #text()} is its one canonical spelling, which reads back as the same value. */
public sealed interface Value {
    String NONE = "None";

    String ALL_BUT = "Any but";

    static Value of(Term term) {
        return new Chosen(List.of(term));
    }

    static Value of(FactValue fact) {
        if (fact instanceof FactValue.Flag flag) {
            return new Flag(flag.yes());
        }
        return fact instanceof FactValue.Amount amount ? new Amount(amount.number()) : of((Term) fact);
    }

    String text();

    /** For a sentence. */
    default String words() {
        return text();
    }

    /** In a condition this means "any". */
    record Blank() implements Value {
        @Override
        public String text() {
            return "";
        }
    }

    /** An outcome that is deliberately nothing, as opposed to a cell that was forgotten. */
    record None() implements Value {
        @Override
        public String text() {
            return NONE;
        }

        @Override
        public String words() {
            return "none";
        }
    }

    /** If {@code but} is not empty, the cell names those as exceptions, and so takes in any name declared later. */
    record Chosen(List<Term> terms, List<Term> but) implements Value {
        public Chosen(List<Term> terms) {
            this(terms, List.of());
        }

        @Override
        public String text() {
            return but.isEmpty()
                    ? String.join(", ", Terms.labels(terms))
                    : ALL_BUT + " " + String.join(", ", Terms.labels(but));
        }

        @Override
        public String words() {
            return but.isEmpty() ? Words.or(Terms.labels(terms)) : "any but " + Words.or(Terms.labels(but));
        }

        /** As the cell is written, whatever an edition makes of it. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Chosen cell && but.equals(cell.but) && (!but.isEmpty() || terms.equals(cell.terms));
        }

        @Override
        public int hashCode() {
            return (but.isEmpty() ? terms : but).hashCode();
        }
    }

    record Flag(boolean yes) implements Value {
        @Override
        public String text() {
            return yes ? "Yes" : "No";
        }

        @Override
        public String words() {
            return Words.of(yes);
        }
    }

    record Amount(BigDecimal number) implements Value {
        public Amount {
            number = number.stripTrailingZeros();
            number = number.scale() < 0 ? number.setScale(0) : number;
        }

        @Override
        public String text() {
            return number.toPlainString();
        }

        @Override
        public String words() {
            return Words.number(number);
        }
    }

    record Day(LocalDate date) implements Value {
        @Override
        public String text() {
            return date.toString();
        }

        @Override
        public String words() {
            return Words.date(date);
        }
    }

    record Text(String text) implements Value {}

    /** A cell that could not be read. It is kept as typed, so that a draft can show it and staff can mend it. */
    record Unreadable(String text, String problem, String suggestion) implements Value {
        /** Longer than any good cell, and short enough that a draft that keeps it can be read back. */
        private static final int MOST_KEPT = 5000;

        public Unreadable {
            text = text.length() > MOST_KEPT ? text.substring(0, MOST_KEPT - 1) + "…" : text;
        }
    }
}
