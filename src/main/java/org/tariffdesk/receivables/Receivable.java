package org.tariffdesk.receivables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Term;

/** One bill under UCB/POR, or one account's last bills under POU. {@code price} is before any yearly limit. */
public record Receivable(
        @Label("Number") long id,
        @Label("Program") BillingFacts.Program program,
        @Label("Supplier") String supplier,
        @Label("Account") String account,
        @Label("Offered on") LocalDate offeredOn,
        @Label("Face value") Money faceValue,
        @Label("Price") Money price,
        Money uncollectibles,
        Money administration,
        @Label("Status") Status status,
        @Label("Pay on") @Nullable LocalDate payOn,
        @Label("Payment") @Nullable Money payment,
        @Nullable Integer purchaseYear) {

    public enum Status implements Term {
        AWAITING_DECISION,
        AWAITING_PAYMENT,
        BOUGHT,
        DECLINED,
        OVER_THE_LIMIT
    }
}
