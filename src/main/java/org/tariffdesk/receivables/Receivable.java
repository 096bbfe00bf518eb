package org.tariffdesk.receivables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Term;

/**
 * One bill or credit under UCB/POR, or one account's last bills under POU. The status and the payment follow from its
 * {@link Posting}s.
 *
 * @param price before any yearly limit
 * @param payment after any dispute or reversal
 */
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
        @Nullable Integer purchaseYear,
        @Label("Rebill of") @Nullable Long replaces) {

    public enum Status implements Term {
        AWAITING_DECISION,
        AWAITING_PAYMENT,
        BOUGHT,
        DECLINED,
        OVER_THE_LIMIT,
        HELD,
        CANCELLED;

        /** Bought or on offer, so that no other receivable may have its service. */
        public boolean stands() {
            return this != DECLINED && this != OVER_THE_LIMIT && this != CANCELLED;
        }
    }

    public boolean credit() {
        return faceValue.cents() < 0;
    }
}
