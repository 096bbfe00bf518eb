package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** The kinds of figure on the Prices sheet. Each label carries its unit, since one column holds them all. */
public enum Price implements Term {
    SUMMER("Summer", Unit.CENTS_PER_KWH),
    NON_SUMMER("Non-summer", Unit.CENTS_PER_KWH),
    FIRST_BLOCK("First block", Unit.CENTS_PER_KWH),
    TAIL_BLOCK("Tail block", Unit.CENTS_PER_KWH),
    SUMMER_PEAK("Summer peak", Unit.CENTS_PER_KWH),
    SUMMER_OFF_PEAK("Summer off-peak", Unit.CENTS_PER_KWH),
    NON_SUMMER_PEAK("Non-summer peak", Unit.CENTS_PER_KWH),
    NON_SUMMER_OFF_PEAK("Non-summer off-peak", Unit.CENTS_PER_KWH),
    SUPPLY_COST("Supply cost", Unit.CENTS_PER_KWH),
    PEA("PEA", Unit.CENTS_PER_KWH),
    MVAF("MVAF", Unit.CENTS_PER_KWH),
    SBA("SBA", Unit.CENTS_PER_KWH),
    CSF("CSF", Unit.CENTS_PER_KWH),
    DSSAC("DSSAC", Unit.CENTS_PER_KWH),
    PROCUREMENT("Procurement", Unit.CENTS_PER_KWH),
    WORKING_CAPITAL("Working capital", Unit.PERCENT),
    UNCOLLECTIBLES("Uncollectibles", Unit.PERCENT),
    ANCILLARY("Ancillary services", Unit.DOLLARS_PER_MWH),
    SETTLEMENT("Market settlement", Unit.DOLLARS_PER_MWH),
    CAPACITY_COST("Capacity cost", Unit.DOLLARS_PER_KW_DAY),
    HOURLY_AUCTION("Hourly auction", Unit.DOLLARS_PER_KW_MONTH),
    DISTRIBUTION_LOSSES("Distribution losses", Unit.MULTIPLIER),
    TRANSMISSION_LOSSES("Transmission losses", Unit.MULTIPLIER),
    RES_QUOTE("RES quote", Unit.CENTS_PER_KWH);

    enum Unit {
        CENTS_PER_KWH("¢/kWh"),
        DOLLARS_PER_MWH("$/MWh"),
        DOLLARS_PER_KW_DAY("$/kW-day"),
        DOLLARS_PER_KW_MONTH("$/kW-month"),
        PERCENT("%"),
        MULTIPLIER("multiplier");

        private final String symbol;

        Unit(String symbol) {
            this.symbol = symbol;
        }

        String symbol() {
            return symbol;
        }
    }

    private final String label;
    private final Unit unit;

    Price(String name, Unit unit) {
        this.label = name + " (" + unit.symbol() + ")";
        this.unit = unit;
    }

    @Override
    public String label() {
        return label;
    }

    Unit unit() {
        return unit;
    }
}
