package org.tariffdesk.tariff;

/** A charge from the Miscellaneous Fees and Charges tariff. */
public enum Fee implements FeeName {
    OFF_CYCLE_SWITCH,
    SWITCH,
    INTERVAL_DATA
}
