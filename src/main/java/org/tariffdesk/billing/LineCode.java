package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** What a bill line is for. */
public enum LineCode implements Term {
    SUPPLIER("Supplier charge"),
    CAPACITY("Hourly auction supply charge"),
    ENERGY("Energy"),
    RES_ENERGY("RES energy"),
    PROCUREMENT("Procurement adjustment"),
    WORKING_CAPITAL("Working capital adjustment"),
    UNCOLLECTIBLES("Uncollectibles adjustment"),
    SUPPLY_COST("Supply cost adjustment"),
    SBA("Supply balancing adjustment"),
    PEA("Purchased electricity adjustment"),
    MVAF("Market value adjustment"),
    CSF("Contingency supply factor"),
    DSSAC("Default supply availability charge"),
    SWITCH_FEE("Switching fee"),
    INTERVAL_DATA_FEE("Interval data fee");

    private final String label;

    LineCode(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
