package org.tariffdesk.receivables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Term;

/**
 * One entry on a receivable, which is never changed. One that reverses another has its kind and the opposite amounts.
 *
 * @param payment to the supplier, or from it if below zero
 * @param actor empty where release 0.1.0 did not keep it
 */
public record Posting(
        @Label("Entry") long id,
        @Label("Receivable") long receivable,
        @Label("Event") Kind kind,
        @Label("Reverses") @Nullable Long reverses,
        @Label("Recorded on") LocalDate recordedOn,
        @Label("Date") LocalDate happenedOn,
        @Label("In the reports for") int reportYear,
        @Label("Amount") Money amount,
        Money uncollectibles,
        Money administration,
        @Label("Payment") Money payment,
        @Label("Pay on") @Nullable LocalDate payOn,
        @Label("By") String actor,
        @Label("Reason") String reason) {

    public enum Kind implements Term {
        OFFERED,
        HELD,
        RELEASED,
        ACCEPTED,
        DECLINED,
        OVER_THE_LIMIT,
        BOUGHT,
        CANCELLED,
        COLLECTED,
        WRITTEN_OFF,
        RECOVERED,
        DISPUTED,
        UPHELD,
        WAIVED;

        /** The customer's payment history, which a supplier is not told (Supplier Terms §13.F). */
        public boolean collection() {
            return this == COLLECTED || this == WRITTEN_OFF || this == RECOVERED;
        }

        public boolean dispute() {
            return this == DISPUTED || this == UPHELD || this == WAIVED;
        }

        boolean money() {
            return this == BOUGHT || collection() || dispute();
        }
    }

    /** One that pays nothing. */
    static Posting of(Receivable receivable, Kind kind, Act act, LocalDate day, int year, Money amount) {
        return new Posting(
                0,
                receivable.id(),
                kind,
                null,
                act.on(),
                day,
                year,
                amount,
                Money.ZERO,
                Money.ZERO,
                Money.ZERO,
                null,
                act.actor(),
                act.reason());
    }

    /** A day that has passed has been remitted, so nothing is added to it. */
    Posting paying(Money forUncollectibles, Money forAdministration, Money paid, LocalDate day) {
        return new Posting(
                id,
                receivable,
                kind,
                reverses,
                recordedOn,
                happenedOn,
                reportYear,
                amount,
                forUncollectibles,
                forAdministration,
                paid,
                day.isBefore(recordedOn) ? recordedOn : day,
                actor,
                reason);
    }

    Posting reversal(Act act, int year) {
        Posting opposite = new Posting(
                0,
                receivable,
                kind,
                id,
                act.on(),
                act.on(),
                year,
                Money.ZERO.minus(amount),
                Money.ZERO,
                Money.ZERO,
                Money.ZERO,
                null,
                act.actor(),
                act.reason());
        return payOn == null
                ? opposite
                : opposite.paying(
                        Money.ZERO.minus(uncollectibles),
                        Money.ZERO.minus(administration),
                        Money.ZERO.minus(payment),
                        payOn);
    }

    Posting by(String shown) {
        return new Posting(
                id,
                receivable,
                kind,
                reverses,
                recordedOn,
                happenedOn,
                reportYear,
                amount,
                uncollectibles,
                administration,
                payment,
                payOn,
                shown,
                reason);
    }

    /** What it did to the supplier's money, as a sentence to add to another. */
    String remitted() {
        return payOn == null || payment.cents() == 0 ? "" : Remittances.words(payment, payOn);
    }
}
