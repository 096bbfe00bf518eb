package org.tariffdesk.eligibility;

import org.tariffdesk.tariff.Term;

/** Who bills a RES's customer (Supplier Terms §7.A). */
public enum BillingMethod implements Term {
    DUAL("Dual billing"),
    SINGLE("Single billing"),
    UCB_POR("UCB/POR");

    private final String label;

    BillingMethod(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
