package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.BillingRefusal;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;

/** Tests the billing option that a DASR names, and changes a customer to it. */
final class DasrBilling {
    private final DasrSubject subject;
    private final Inquiry inquiry;

    DasrBilling(DasrSubject subject) {
        this.subject = subject;
        inquiry = subject.inquiry();
    }

    DasrOutcome change() {
        BillingMethod option = requireNonNull(subject.request().billing());
        List<RefusalName> faults = faults(option);
        if (!faults.isEmpty()) {
            return DasrOutcome.rejected(faults);
        }
        SupplyChange.Timing timing = AccountQuestions.withdrawable(
                new MeterReads(inquiry).onOrAfter(subject.today().plusDays(1)), null, inquiry);
        return subject.changes(
                SupplyChange.Kind.BILLING_CHANGE,
                subject.own(),
                held -> held.arrangement().billed(option),
                new SupplyChange.Timing(timing.effectiveOn(), null, timing.supplierRescindBy(), null));
    }

    /** Asked apart, since the reasons would tell the supplier of the customer's payment history. */
    List<RefusalName> faults(BillingMethod option) {
        LocalDate ends = subject.sender().agreementEndsOn(option, inquiry);
        LocalDate signed = ends != null && !subject.today().isBefore(ends)
                ? null
                : subject.sender().signedOn(option);
        Inquiry apart = subject.holdings().isEmpty()
                ? inquiry.apart()
                : subject.on(subject.holdings().get(0)).apart();
        // The limit on arrears is for a RES's existing customers, which a customer of another RES is not.
        Inquiry asCustomer = apart.about(apart.account().toBuilder()
                .supply(subject.own().isEmpty() ? null : apart.account().supplyName())
                .partialRequirements(apart.account().partialRequirements() || leavesPointsToOthers())
                .build());

        boolean authorized = Collections.disjoint(
                List.of(BillingRefusal.NO_AGREEMENT, BillingRefusal.AGREEMENT_NOT_YET_EFFECTIVE),
                apart.ask(
                                BillingOption.QUESTION,
                                new BillingOption.Asked(
                                        option, List.of(new ServicePoint(Rate.DS_1, null)), null, false, false, signed))
                        .refusals());
        return inquiry.ask(
                        DasrChecks.BILLING,
                        new DasrChecks.Billed(
                                option,
                                authorized,
                                AccountQuestions.shownToQualify(subject.history(), option, asCustomer),
                                subject.sender().homesAllIn()
                                        && subject.sender().inUcbPor(inquiry),
                                AccountQuestions.shownToQualify(
                                        subject.history(),
                                        BillingMethod.UCB_POR,
                                        apart.about(apart.account().toBuilder()
                                                .supply(Supply.RES)
                                                .build()))))
                .rejections();
    }

    private boolean leavesPointsToOthers() {
        return subject.history().holdings(subject.today()).stream()
                .anyMatch(holding ->
                        !subject.sender().duns().equals(holding.arrangement().supplier())
                                && !subject.scope().containsAll(holding.points()));
    }
}
