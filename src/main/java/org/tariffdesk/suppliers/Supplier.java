package org.tariffdesk.suppliers;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.BillingRefusal;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.SingleBill;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.retail.UcbAgreement;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Words;

/** A RES or a metering provider, known by its DUNS or DUNS+4. */
public record Supplier(
        String duns,
        String name,
        SupplierKind kind,
        LocalDate appliedOn,
        @Nullable LocalDate certifiedOn,
        List<Registration.Step> done,
        @Nullable String cpNode,
        @Nullable String tsa,
        @Nullable LocalDate tsaChangedOn,
        SingleBill.@Nullable Capacity singleBilling,
        @Nullable LocalDate singleSignedOn,
        @Nullable LocalDate singleEndedOn,
        @Nullable LocalDate ucbSignedOn,
        @Nullable LocalDate ucbCancelledOn,
        boolean homesAllIn,
        @Nullable LocalDate pouSignedOn) {

    /** Without its dashes, and with the leading zeros that a spreadsheet drops. */
    public static String duns(String typed) {
        String plain = Words.key(typed.replaceFirst("\\.0+$", "")).toUpperCase(Locale.ROOT);
        return plain.matches("\\d{1,8}") ? "0".repeat(9 - plain.length()) + plain : plain;
    }

    public @Nullable UcbAgreement ucb(Inquiry inquiry) {
        return ucbSignedOn == null
                ? null
                : inquiry.ask(UcbAgreement.QUESTION, new UcbAgreement.Asked(ucbSignedOn, ucbCancelledOn));
    }

    public @Nullable LocalDate signedOn(BillingMethod option) {
        return switch (option) {
            case DUAL -> null;
            case SINGLE -> singleSignedOn;
            case UCB_POR -> ucbSignedOn;
        };
    }

    /** The first day without its agreement for an option; null if there is none or it has no end. */
    public @Nullable LocalDate agreementEndsOn(BillingMethod option, Inquiry inquiry) {
        UcbAgreement ucb = option == BillingMethod.UCB_POR && ucbCancelledOn != null ? ucb(inquiry.apart()) : null;
        return ucb != null ? ucb.endsOn() : option == BillingMethod.SINGLE ? singleEndedOn : null;
    }

    /** Whether it has, on the inquiry's day, whatever agreement the table 'Billing agreements' asks for. */
    public boolean mayBill(BillingMethod option, Inquiry inquiry) {
        LocalDate ends = agreementEndsOn(option, inquiry);
        LocalDate signed = ends != null && !inquiry.at().on().isBefore(ends) ? null : signedOn(option);
        // Any account will do, since only the refusals that concern the agreement count.
        var asked =
                new BillingOption.Asked(option, List.of(new ServicePoint(Rate.DS_1, null)), null, false, false, signed);
        return Collections.disjoint(
                List.of(BillingRefusal.NO_AGREEMENT, BillingRefusal.AGREEMENT_NOT_YET_EFFECTIVE),
                inquiry.apart().ask(BillingOption.QUESTION, asked).refusals());
    }

    public boolean inUcbPor(Inquiry inquiry) {
        UcbAgreement ucb = ucb(inquiry.apart());
        return ucb != null && ucb.inForce();
    }

    /** What the audit trail calls it. */
    public String subject() {
        return "Supplier " + duns;
    }
}
