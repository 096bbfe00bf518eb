package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The rows of a supplier's files, and the answer to each. */
public final class Offers {
    private Offers() {}

    /** The days that a bill covers, as far as the RES stated them. */
    interface Bill {
        @Nullable
        LocalDate serviceFrom();

        LocalDate serviceUntil();

        LocalDate dueOn();
    }

    /** A row of either program's file. */
    interface Row extends Bill {
        BillingFacts.Program program();

        String account();

        /** Empty for the whole account. */
        String scope();

        Money undisputed();

        @Nullable
        Correction correction();

        @Nullable
        Long corrects();

        @Nullable
        String reason();
    }

    public enum Correction implements Term {
        CANCEL,
        /** Cancels the earlier bill and offers this one, or does neither. */
        REBILL
    }

    public enum Outcome implements Term {
        ELIGIBLE,
        DISCRETIONARY,
        REFUSED,
        HELD,
        CANCELLED
    }

    private static void requireInOrder(@Nullable LocalDate from, LocalDate until) {
        if (from != null && from.isAfter(until)) {
            throw TariffException.invalid("serviceFrom", "This cannot be after Service until.");
        }
    }

    private static String reasonFor(@Nullable Correction correction, @Nullable Long corrects, @Nullable String reason) {
        if (correction == null && corrects != null) {
            throw TariffException.invalid("correction", "Say whether this is a Cancel or a Rebill.");
        }
        return correction == null ? "" : Act.required(reason);
    }

    /** Supply charges below zero are a credit. */
    public record UcbBill(
            @Label("Account") String account,
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(min = -1_000_000_000, max = 1_000_000_000)
            Money supplyCharges,

            @Label("Disputed ($)") @Nullable Money disputed,
            @Label("Correction") @Nullable Correction correction,
            @Label("Corrects receivable") @Nullable Long corrects,
            @Label("Reason for correction") @Nullable String reason)
            implements Row {
        public UcbBill {
            account = Customer.number("account", account);
            requireInOrder(serviceFrom, serviceUntil);
            reason = reasonFor(correction, corrects, reason);
        }

        /** An original, with no first day stated. */
        public UcbBill(
                String account,
                LocalDate serviceUntil,
                LocalDate dueOn,
                Money supplyCharges,
                @Nullable Money disputed) {
            this(account, null, serviceUntil, dueOn, supplyCharges, disputed, null, null, null);
        }

        @Override
        public BillingFacts.Program program() {
            return BillingFacts.Program.UCB_POR;
        }

        @Override
        public String scope() {
            return AccountData.ONLY_POINT;
        }

        @Override
        public Money undisputed() {
            return disputed == null ? supplyCharges : supplyCharges.minus(disputed);
        }
    }

    /** A service point is named only for charges that can be severed from the rest of the account's. */
    public record PouBill(
            @Label("Account") String account,
            @Label("Service point") @Nullable String point,
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(min = -100_000_000, max = 100_000_000)
            Money supplyCharges,

            @Label("Disputed") boolean disputed,
            @Label("Collection efforts made") boolean collectionEffortsMade,
            @Label("Correction") @Nullable Correction correction,
            @Label("Corrects receivable") @Nullable Long corrects,
            @Label("Reason for correction") @Nullable String reason)
            implements Row {
        public PouBill {
            account = Customer.number("account", account);
            requireInOrder(serviceFrom, serviceUntil);
            point = AccountData.pointNumber(point);
            reason = reasonFor(correction, corrects, reason);
        }

        /** An original, with no first day stated. */
        public PouBill(
                String account,
                @Nullable String point,
                LocalDate serviceUntil,
                LocalDate dueOn,
                Money supplyCharges,
                boolean disputed,
                boolean collectionEffortsMade) {
            this(
                    account,
                    point,
                    null,
                    serviceUntil,
                    dueOn,
                    supplyCharges,
                    disputed,
                    collectionEffortsMade,
                    null,
                    null,
                    null);
        }

        @Override
        public BillingFacts.Program program() {
            return BillingFacts.Program.POU;
        }

        @Override
        public String scope() {
            return requireNonNull(point);
        }

        @Override
        public Money undisputed() {
            return disputed ? Money.ZERO : supplyCharges;
        }
    }

    public record Result(
            @Label("Account") String account,
            @Label("Outcome") Outcome outcome,
            @Label("Receivable") @Nullable Long receivable,
            @Label("Face value") @Nullable Money faceValue,
            @Label("Price") @Nullable Money price,
            @Label("Why") String why) {
        static Result refused(String account, String why) {
            return new Result(account, Outcome.REFUSED, null, null, null, why);
        }
    }

    public static String summary(List<Result> results) {
        Map<Outcome, Long> counts =
                results.stream().collect(Collectors.groupingBy(Result::outcome, Collectors.counting()));
        return Words.count(results.size(), "receivable") + " screened: "
                + Words.and(Arrays.stream(Outcome.values())
                        .filter(outcome -> counts.containsKey(outcome)
                                || (outcome != Outcome.HELD && outcome != Outcome.CANCELLED))
                        .map(outcome -> counts.getOrDefault(outcome, 0L) + " " + Words.uncapitalized(outcome.label()))
                        .toList())
                + ".";
    }
}
