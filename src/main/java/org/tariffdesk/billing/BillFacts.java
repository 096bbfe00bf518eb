package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;

/**
 * Everything but usage that decides a bill's charges. Accounts with equal facts share a {@link Plan}, so the account is
 * cut down to the facts that matter.
 *
 * @param intervalData whether the customer has asked for interval metering, which carries a monthly fee
 */
public record BillFacts(
        Schedule schedule,
        Account account,
        RateZone zone,
        @Nullable Sharing sharing,
        @Nullable Switched switched,
        boolean intervalData) {

    /** How the load is shared between two supplies. */
    public record Sharing(
            SplitMethod method,
            @Nullable BigDecimal fixedKw,
            @Nullable BigDecimal companyPercent) {}

    /** The account's supply began on {@code on}, the period's first day or a later one, in place of {@code from}. */
    public record Switched(Supply from, LocalDate on) {}

    public BillFacts {
        account = account.toBuilder()
                .massMarket(null)
                .annualKwh(null)
                .peakKw(null)
                .billGroup(null)
                .readDates(null)
                .build();
    }

    public static BillFacts of(Schedule schedule, Account account, RateZone zone) {
        return new BillFacts(schedule, account, zone, null, null, false);
    }

    /** A generator's rating or a fixed share is an account's own, so few others have the same facts. */
    boolean hasOwnKw() {
        return hasOwnKw(account, sharing);
    }

    public static boolean hasOwnKw(Account account, @Nullable Sharing sharing) {
        return account.capacityKw() != null || (sharing != null && sharing.fixedKw() != null);
    }
}
