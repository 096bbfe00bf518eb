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
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The rows of a supplier's files, and the answer to each. */
public final class Offers {
    private Offers() {}

    sealed interface Bill {
        LocalDate serviceUntil();

        LocalDate dueOn();
    }

    public record UcbBill(
            @Label("Account") String account,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(max = 1_000_000_000)
            Money supplyCharges,

            @Label("Disputed ($)") @Nullable Money disputed)
            implements Bill {
        public UcbBill {
            account = Customer.number("account", account);
        }
    }

    /** A service point is named only for charges that can be severed from the rest of the account's. */
    public record PouBill(
            @Label("Account") String account,
            @Label("Service point") @Nullable String point,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label("Supply charges ($)") @Within(max = 100_000_000)
            Money supplyCharges,

            @Label("Disputed") boolean disputed,
            @Label("Collection efforts made") boolean collectionEffortsMade)
            implements Bill {
        public PouBill {
            account = Customer.number("account", account);
            point = AccountData.pointNumber(point);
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
