package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;

/** Everything that the account page shows for one day. */
public record Overview(
        String account,
        String name,
        String address,
        LocalDate on,
        AccountStatus status,
        String summary,
        List<Supplied> supplies,
        List<Event> timeline,
        List<Billing> billingOptions) {

    /** Service points on one supply. {@code problem} says why there are no options, when there are none, and {@code notes} what a caller must hear besides. */
    public record Supplied(
            List<String> points,
            SupplyName supply,
            @Nullable String supplier,
            @Nullable BillingMethod billing,
            LocalDate since,
            String words,
            @Nullable LocalDate freeToLeaveOn,
            @Nullable LocalDate graceEndsOn,
            @Nullable SupplyOptions options,
            String problem,
            @Nullable SupplyName previousSupply,
            @Nullable String previousSupplier,
            @Nullable LocalDate mustLeaveOn,
            List<String> notes) {}

    /** {@code change} is the stored change that it concerns, if any. */
    public record Event(
            LocalDate on, String words, @Nullable Long change) {}

    /**
     * Whether a billing option is open.
     *
     * @param eligible for the account's own RES if it has one; null where a fact is missing
     * @param withAnotherRes null unless the answer differs for a RES that would enroll it
     */
    public record Billing(
            BillingMethod option,
            @Nullable Boolean eligible,
            String summary,
            List<Reason> because,
            @Nullable Boolean withAnotherRes) {}

    /** An account in a list, as it stands on the day. */
    public record Found(
            @Label("Account") String number,
            String name,
            String address,
            RateName rate,
            @Label("Supply") String summary) {}
}
