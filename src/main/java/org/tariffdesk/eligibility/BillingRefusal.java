package org.tariffdesk.eligibility;

import org.tariffdesk.tariff.RefusalName;

/** Why a billing option, or the purchase of an uncollectible, is refused. */
public enum BillingRefusal implements RefusalName {
    RATE_NOT_ELIGIBLE("Rate not eligible"),
    DEMAND_TOO_HIGH("Demand too high"),
    NO_AGREEMENT("No agreement"),
    AGREEMENT_NOT_YET_EFFECTIVE("Agreement not yet effective"),
    PAST_DUE("Past due"),
    PARTIAL_REQUIREMENTS("Partial requirements"),
    TOO_RECENT("Too recent"),
    ACCOUNT_NOT_ACTIVE("Account not active"),
    NOT_RETURNED("Not returned"),
    UCB_POR("UCB/POR"),
    NO_COLLECTION_EFFORTS("No collection efforts"),
    DISPUTED("Disputed"),
    TOO_MANY_CYCLES("Too many cycles");

    private final String label;

    BillingRefusal(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
