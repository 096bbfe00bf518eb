package org.tariffdesk.billing;

import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;

/** The kinds of figure on the Prices sheet. Each label carries its unit, since one column holds them all. */
public enum Price implements PriceName {
    SUMMER("Summer", PriceUnit.CENTS_PER_KWH),
    NON_SUMMER("Non-summer", PriceUnit.CENTS_PER_KWH),
    FIRST_BLOCK("First block", PriceUnit.CENTS_PER_KWH),
    TAIL_BLOCK("Tail block", PriceUnit.CENTS_PER_KWH),
    SUMMER_PEAK("Summer peak", PriceUnit.CENTS_PER_KWH),
    SUMMER_OFF_PEAK("Summer off-peak", PriceUnit.CENTS_PER_KWH),
    NON_SUMMER_PEAK("Non-summer peak", PriceUnit.CENTS_PER_KWH),
    NON_SUMMER_OFF_PEAK("Non-summer off-peak", PriceUnit.CENTS_PER_KWH),
    SUPPLY_COST("Supply cost", PriceUnit.CENTS_PER_KWH),
    PEA("PEA", PriceUnit.CENTS_PER_KWH),
    MVAF("MVAF", PriceUnit.CENTS_PER_KWH),
    SBA("SBA", PriceUnit.CENTS_PER_KWH),
    CSF("CSF", PriceUnit.CENTS_PER_KWH),
    DSSAC("DSSAC", PriceUnit.CENTS_PER_KWH),
    PROCUREMENT("Procurement", PriceUnit.CENTS_PER_KWH),
    WORKING_CAPITAL("Working capital", PriceUnit.PERCENT),
    UNCOLLECTIBLES("Uncollectibles", PriceUnit.PERCENT),
    ANCILLARY("Ancillary services", PriceUnit.DOLLARS_PER_MWH),
    SETTLEMENT("Market settlement", PriceUnit.DOLLARS_PER_MWH),
    CAPACITY_COST("Capacity cost", PriceUnit.DOLLARS_PER_KW_DAY),
    HOURLY_AUCTION("Hourly auction", PriceUnit.DOLLARS_PER_KW_MONTH),
    DISTRIBUTION_LOSSES("Distribution losses", PriceUnit.MULTIPLIER),
    TRANSMISSION_LOSSES("Transmission losses", PriceUnit.MULTIPLIER),
    RES_QUOTE("RES quote", PriceUnit.CENTS_PER_KWH);

    private final String label;
    private final PriceUnit unit;

    Price(String name, PriceUnit unit) {
        this.label = name + " (" + unit.symbol() + ")";
        this.unit = unit;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public PriceUnit unit() {
        return unit;
    }
}
