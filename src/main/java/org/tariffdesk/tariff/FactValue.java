package org.tariffdesk.tariff;

import java.math.BigDecimal;

/** What one declared fact is for one customer. */
public sealed interface FactValue {
    /** As a cell spells it. */
    String text();

    record Flag(boolean yes) implements FactValue {
        @Override
        public String text() {
            return yes ? "Yes" : "No";
        }
    }

    /** One of the fact's choices, as staff spelt it. */
    record Choice(String name) implements FactValue, Term {
        @Override
        public String text() {
            return name;
        }

        @Override
        public int ordinal() {
            return Integer.MAX_VALUE;
        }

        @Override
        public String label() {
            return name;
        }
    }

    record Amount(BigDecimal number) implements FactValue {
        public Amount {
            number = number.stripTrailingZeros();
            number = number.scale() < 0 ? number.setScale(0) : number;
        }

        @Override
        public String text() {
            return number.toPlainString();
        }
    }
}
