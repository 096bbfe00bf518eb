package org.tariffdesk.ratemaking.deadlines;

import org.tariffdesk.tariff.Term;

/** What a deadline is counted from. */
public enum Trigger implements Term {
    EACH_MONTH("Each month"),
    EACH_YEAR("Each year"),
    PEA_YEAR_BILLED("The PEA year's last effective period ends"),
    AUCTION_BEGINS("Earliest auction date"),
    AUCTION_ENDS("Auction completed"),
    COMMISSION_ACTS("Commission acts against the auction"),
    CHARGES_FILED("Auction charges filed"),
    PROCUREMENT_APPROVED("Procurement results approved"),
    UCB_DISCOUNT_CHANGES("UCB/POR discount changes"),
    CREDIT_REVIEW_ASKED("Supplier asks for a credit review"),
    REGISTRATION_RECEIVED("Supplier's registration received"),
    COMPANY_INSERT_MAILED("Mailing of a Company bill insert begins"),
    SUPPLIER_INSERT_MAILED("Mailing of a supplier's bill insert begins"),
    PAYMENT_MISDIRECTED("Supplier is paid for a receivable that it sold");

    private final String label;

    Trigger(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Whether someone must say when it happens. */
    public boolean isEvent() {
        return compareTo(AUCTION_BEGINS) >= 0;
    }
}
