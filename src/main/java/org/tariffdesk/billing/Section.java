package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** The parts of a whole bill, in the order in which it lists them. */
public enum Section implements Term {
    SUPPLY("Supply"),
    TRANSMISSION("Transmission"),
    DELIVERY("Delivery"),
    TAX("Tax");

    private final String label;

    Section(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Delivery and tax are on all of an account's energy, whoever supplied it. */
    boolean bySupply() {
        return this == SUPPLY || this == TRANSMISSION;
    }
}
