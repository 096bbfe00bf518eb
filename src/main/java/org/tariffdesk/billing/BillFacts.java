package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.ZoneName;

/**
 * Everything but usage that decides a bill's charges. Accounts that the tables cannot tell apart share a {@link Plan}.
 *
 * @param intervalData whether the customer has asked for interval metering, which carries a monthly fee
 * @param firstOrFinal whether the period is the account's first or its last, which a schedule may prorate
 */
public record BillFacts(
        ScheduleName scheduleName,
        Account account,
        ZoneName zoneName,
        @Nullable Sharing sharing,
        @Nullable Switched switched,
        boolean intervalData,
        Scope scope,
        boolean firstOrFinal) {
    /** How the load is shared between two supplies. */
    public record Sharing(
            SplitMethod method,
            @Nullable BigDecimal fixedKw,
            @Nullable BigDecimal companyPercent) {}

    /** The account's supply began on {@code on}, the period's first day or a later one, in place of {@code previous}. */
    public record Switched(SupplyName previous, LocalDate on) {
        public Switched(Supply from, LocalDate on) {
            this((SupplyName) from, on);
        }

        /** @deprecated It throws for a declared supply. Use {@link #previous}. */
        @Deprecated
        public Supply from() {
            return Declared.builtIn(Supply.class, previous);
        }
    }

    public BillFacts {
        account = account.untimed();
    }

    public BillFacts(
            ScheduleName schedule,
            Account account,
            ZoneName zone,
            @Nullable Sharing sharing,
            @Nullable Switched switched,
            boolean intervalData) {
        this(schedule, account, zone, sharing, switched, intervalData, Scope.SUPPLY, false);
    }

    public BillFacts(
            Schedule schedule,
            Account account,
            RateZone zone,
            @Nullable Sharing sharing,
            @Nullable Switched switched,
            boolean intervalData) {
        this((ScheduleName) schedule, account, zone, sharing, switched, intervalData);
    }

    public static BillFacts of(ScheduleName schedule, Account account, ZoneName zone) {
        return new BillFacts(schedule, account, zone, null, null, false);
    }

    public static BillFacts of(Schedule schedule, Account account, RateZone zone) {
        return of((ScheduleName) schedule, account, zone);
    }

    /** @deprecated It throws for a declared schedule. Use {@link #scheduleName}. */
    @Deprecated
    public Schedule schedule() {
        return Declared.builtIn(Schedule.class, scheduleName);
    }

    /** @deprecated It throws for a declared zone. Use {@link #zoneName}. */
    @Deprecated
    public RateZone zone() {
        return Declared.builtIn(RateZone.class, zoneName);
    }

    BillFacts with(Account other) {
        return new BillFacts(scheduleName, other, zoneName, sharing, switched, intervalData, scope, firstOrFinal);
    }

    public BillFacts with(Scope other) {
        return new BillFacts(scheduleName, account, zoneName, sharing, switched, intervalData, other, firstOrFinal);
    }

    Occasion on(LocalDate day) {
        return new Occasion(scheduleName, day, account.facts());
    }

    /** A generator's rating or a fixed share is an account's own, so few others have the same facts. */
    boolean hasOwnKw() {
        return hasOwnKw(account, sharing);
    }

    public static boolean hasOwnKw(Account account, @Nullable Sharing sharing) {
        return account.capacityKw() != null || (sharing != null && sharing.fixedKw() != null);
    }
}
