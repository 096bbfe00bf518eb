package org.tariffdesk.eligibility;

import org.tariffdesk.tariff.Term;

/** The nine customer supply groups of Rider MV §3.B. */
public enum SupplyGroup implements Term {
    RESIDENTIAL,
    SMALL_GENERAL,
    GENERAL,
    LARGE_GENERAL,
    DUSK_TO_DAWN_LIGHTING,
    OPTIONAL_REAL_TIME_PRICING,
    REAL_TIME_PRICING_LARGE,
    SELF_GENERATING,
    PARTIAL_REQUIREMENTS
}
