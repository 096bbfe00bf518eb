package org.tariffdesk.suppliers;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Term;

/**
 * Something that a supplier did not ask for and must be told. It never names another supplier.
 *
 * @param account empty for one about the supplier itself
 * @param points empty for the whole account
 * @param reference that of the supplier's own request, where the notice bears on one
 */
public record Notice(
        @Label("Number") long id,
        @Label("Supplier") String supplier,
        @Label("Written on") LocalDate writtenOn,
        @Label("Kind") Kind kind,
        @Label("Account") String account,
        @Label("Service points") List<String> points,
        @Label("Date") LocalDate effectiveOn,
        @Label("Date before") @Nullable LocalDate formerlyOn,
        @Label("Billing option") @Nullable BillingMethod billing,
        @Label("Reference") @Nullable String reference,
        @Label("Notice") String summary,
        @Label("Acknowledged on") @Nullable LocalDate acknowledgedOn) {

    public enum Kind implements Term {
        /** Its service ends on the date. */
        LOSS,
        /** Its service ends on the date, since the account closes. */
        CLOSING,
        /** Its service does not end on the date after all. */
        REINSTATEMENT,
        /** Its service begins on the date. */
        GAIN,
        /** Its service does not begin on the date after all. */
        CANCELLATION,
        START_DATE_CHANGED,
        END_DATE_CHANGED,
        /** The billing option from the date on. */
        BILLING_CHANGED,
        /** The customer joins or leaves the Company's curtailment program (Supplier Terms §11.B(1)). */
        DEMAND_RESPONSE,
        /** It is suspended from the date, or no longer is. */
        STANDING,
        /** The Company has acted on one of its receivables. */
        RECEIVABLE
    }

    /** One that concerns no service dates. */
    public static Notice of(
            String supplier, LocalDate today, Kind kind, String account, LocalDate day, String summary) {
        return new Notice(0, supplier, today, kind, account, List.of(), day, null, null, null, summary, null);
    }
}
