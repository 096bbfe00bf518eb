package org.tariffdesk.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** What a cell means. {@link #text()} is its one canonical spelling, which reads back as the same value. */
public sealed interface Value {
    String NONE = "None";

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

    record Chosen(List<Term> terms) implements Value {
        @Override
        public String text() {
            return String.join(", ", Terms.labels(terms));
        }

        @Override
        public String words() {
            return Words.or(Terms.labels(terms));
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
