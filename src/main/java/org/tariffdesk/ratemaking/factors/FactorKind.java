package org.tariffdesk.ratemaking.factors;

import org.tariffdesk.billing.Price;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.tariff.Designation;

/** The factors that true up, month by month, what supply cost against what was billed for it. */
public enum FactorKind implements Designation {
    SBA("Supply Balancing Adjustment", Formula.SBA, Price.SBA),
    PEA("Purchased Electricity Adjustment", Formula.PEA, Price.PEA),
    MVAF("Market Value Adjustment Factor", Formula.MVAF, Price.MVAF),
    CSF("Contingency Supply Factor", Formula.CSF, Price.CSF);

    private final String title;
    private final Formula formula;
    private final Price price;

    FactorKind(String title, Formula formula, Price price) {
        this.title = title;
        this.formula = formula;
        this.price = price;
    }

    @Override
    public String code() {
        return name();
    }

    @Override
    public String title() {
        return title;
    }

    public Formula formula() {
        return formula;
    }

    /** Rider MV determines its factors for each auction load separately. */
    public boolean byLoad() {
        return this == MVAF || this == CSF;
    }

    Price price() {
        return price;
    }
}
