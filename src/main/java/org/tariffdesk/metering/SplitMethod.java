package org.tariffdesk.metering;

import org.tariffdesk.tariff.Term;

public enum SplitMethod implements Term {
    SELF_GENERATION("Self-generation"),
    COMPANY_FIRST("Company first"),
    RES_FIRST("RES first"),
    PERCENTAGE("Percentage");

    private final String label;

    SplitMethod(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
