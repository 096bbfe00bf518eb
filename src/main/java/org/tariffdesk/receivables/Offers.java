package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.retail.ReceivableScreening;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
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

    private static void requireInOrder(@Nullable LocalDate from, LocalDate until) {
        if (from != null && from.isAfter(until)) {
            throw TariffException.invalid("serviceFrom", "This cannot be after Service until.");
        }
    }

    public record UcbBill(
            @Label("Account") String account,
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(max = 1_000_000_000)
            Money supplyCharges,

            @Label("Disputed ($)") @Nullable Money disputed)
            implements Bill {
        public UcbBill {
            account = Customer.number("account", account);
            requireInOrder(serviceFrom, serviceUntil);
        }

        /** With no first day stated. */
        public UcbBill(
                String account,
                LocalDate serviceUntil,
                LocalDate dueOn,
                Money supplyCharges,
                @Nullable Money disputed) {
            this(account, null, serviceUntil, dueOn, supplyCharges, disputed);
        }
    }

    /** A service point is named only for charges that can be severed from the rest of the account's. */
    public record PouBill(
            @Label("Account") String account,
            @Label("Service point") @Nullable String point,
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(max = 100_000_000)
            Money supplyCharges,

            @Label("Disputed") boolean disputed,
            @Label("Collection efforts made") boolean collectionEffortsMade)
            implements Bill {
        public PouBill {
            account = Customer.number("account", account);
            requireInOrder(serviceFrom, serviceUntil);
            point = AccountData.pointNumber(point);
        }

        /** With no first day stated. */
        public PouBill(
                String account,
                @Nullable String point,
                LocalDate serviceUntil,
                LocalDate dueOn,
                Money supplyCharges,
                boolean disputed,
                boolean collectionEffortsMade) {
            this(account, point, null, serviceUntil, dueOn, supplyCharges, disputed, collectionEffortsMade);
        }
    }

    public record Result(
            @Label("Account") String account,
            @Label("Outcome") ReceivableScreening.Outcome outcome,
            @Label("Receivable") @Nullable Long receivable,
            @Label("Face value") @Nullable Money faceValue,
            @Label("Price") @Nullable Money price,
            @Label("Why") String why) {
        static Result refused(String account, String why) {
            return new Result(account, ReceivableScreening.Outcome.REFUSED, null, null, null, why);
        }
    }

    public static String summary(List<Result> results) {
        Map<ReceivableScreening.Outcome, Long> counts =
                results.stream().collect(Collectors.groupingBy(Result::outcome, Collectors.counting()));
        return Words.count(results.size(), "receivable") + " screened: "
                + Words.and(Arrays.stream(ReceivableScreening.Outcome.values())
                        .map(outcome -> counts.getOrDefault(outcome, 0L) + " " + Words.uncapitalized(outcome.label()))
                        .toList())
                + ".";
    }
}
