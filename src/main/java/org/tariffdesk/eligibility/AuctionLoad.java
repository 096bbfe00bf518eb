package org.tariffdesk.eligibility;

import org.tariffdesk.tariff.Designation;

/** The categories of load that the auction buys for (Rider MV §4.B). */
public enum AuctionLoad implements Designation {
    BGS_FP,
    BGS_LFP,
    BGS_LRTP;

    @Override
    public String code() {
        return name().replace('_', '-');
    }
}
