package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** Whose peak period a row of the Peak hours sheet gives: a bill's, or rate making's. */
public enum PeakUse implements Term {
    RETAIL,
    WHOLESALE
}
