package org.tariffdesk.billing;

import org.tariffdesk.tariff.LineName;

/** What a bill line is for. */
public enum LineCode implements LineName {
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
    INTERVAL_DATA_FEE("Interval data fee"),
    CREDIT_CARRIED("Credit carried"),
    /** @deprecated It stands for any declared line, in the methods that answer with this enum. */
    @Deprecated
    DECLARED("Declared line");

    /** For the methods of release 0.1.0, whose callers must still hear of every amount. */
    @SuppressWarnings("deprecation")
    static LineCode standingFor(LineName line) {
        return line instanceof LineCode builtIn ? builtIn : DECLARED;
    }

    private final String label;

    LineCode(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
