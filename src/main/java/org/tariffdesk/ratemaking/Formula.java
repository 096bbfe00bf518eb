package org.tariffdesk.ratemaking;

import java.util.Locale;
import java.util.regex.Pattern;
import org.tariffdesk.tariff.Term;

/** A step of rate making. Its row on the Rate formulas sheet gives its schedule, dates, rounding and clause. */
public enum Formula implements Term {
    SBA,
    PEA,
    MVAF,
    CSF,
    DEFAULT_DAMAGES,
    RUNNING_BALANCE,
    CORRECTION_INTEREST,
    RECONCILIATION,
    PROCUREMENT_SHARE,
    REIMBURSEMENT,
    SEASONAL_REIMBURSEMENT,
    REIMBURSEMENT_REFUND,
    FORWARDS,
    CINERGY_HUB,
    LONGER_CONTRACT,
    COMPARABLE_MONTH,
    OFF_PEAK_RATIO,
    EXPANSION_FACTOR,
    GROUP_USAGE,
    MARKET_COSTS,
    CAPACITY_COST,
    NO_SUMMER_VALUE,
    SUPPLY_COST,
    CATEGORY_COST,
    PAYMENT_RATIO,
    BLENDED_VALUE,
    CLEARING_VALUE,
    RETAIL_SUPPLY_CHARGE,
    BLOCK_CHARGE,
    HOURLY_AUCTION_CHARGE,
    ADDERS,
    DSSAC,
    MARKET_VALUE_FILING,
    PURCHASED_ELECTRICITY_PRICE,
    PURCHASED_ELECTRICITY_CHARGE,
    TIME_OF_USE_CHARGE,
    MITIGATION,
    REBALANCING,
    RESIDENTIAL_TAIL_BLOCK,
    SMALL_GENERAL_TAIL_BLOCK,
    CAPACITY_IN_FIRST_BLOCK,
    UNIFORM_LIGHTING,
    LOSS_FORMULA,
    LOSS_BALANCE,
    ANNUAL_LOSS_FACTOR,
    UCB_DISCOUNT,
    UCB_RECEIVABLES,
    POU_DISCOUNT,
    COMPLIANCE_PAYMENT,
    REC_CREDIT,
    CREDIT_RATING,
    REGISTERED_BIDDER,
    DESCENDING_CLOCK,
    UNDER_SUBSCRIPTION,
    SUPPLIER_PAYMENT,
    SUPPLIER_FEE,
    SUPPLIER_DEFAULT,
    SOLICITATION,
    FILING_CALENDAR;

    @Override
    public String label() {
        return Pattern.compile("(?i)^(sba|pea|mvaf|csf|dssac|ucb|pou|rec)\\b")
                .matcher(Term.super.label())
                .replaceFirst(found -> found.group().toUpperCase(Locale.ROOT));
    }
}
