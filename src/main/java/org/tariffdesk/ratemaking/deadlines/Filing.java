package org.tariffdesk.ratemaking.deadlines;

import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.tariff.Term;

/** The filings that must precede the rate that they set. */
public enum Filing implements Term {
    SBA("SBA", Formula.SBA),
    PEA("PEA", Formula.PEA),
    MVAF("MVAF", Formula.MVAF),
    CSF("CSF", Formula.CSF),
    UCB_DISCOUNT("UCB/POR discount", Formula.UCB_DISCOUNT);

    private final String label;
    private final Formula formula;

    Filing(String label, Formula formula) {
        this.label = label;
        this.formula = formula;
    }

    @Override
    public String label() {
        return label;
    }

    Formula formula() {
        return formula;
    }
}
