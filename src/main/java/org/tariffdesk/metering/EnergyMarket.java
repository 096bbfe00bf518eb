package org.tariffdesk.metering;

import org.tariffdesk.tariff.Term;

/** The MISO market that an hourly price comes from. */
public enum EnergyMarket implements Term {
    DAY_AHEAD("Day-ahead"),
    REAL_TIME("Real-time");

    private final String label;

    EnergyMarket(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
