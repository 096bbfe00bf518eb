package org.tariffdesk.procurement;

import org.tariffdesk.tariff.Term;

/** The parts of the auction within which the load cap holds (Rider MV §4.B). */
public enum Segment implements Term {
    FIXED_PRICING,
    SPOT_MARKET
}
