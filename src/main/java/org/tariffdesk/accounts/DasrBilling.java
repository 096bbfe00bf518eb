package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DasrChecks;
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
                new MeterReads(inquiry)
                        .onOrAfter(Collections.max(List.of(
                                subject.today().plusDays(1),
                                requireNonNullElse(subject.request().requestedDate(), subject.today())))),
                null,
                inquiry);
        return subject.changes(
                SupplyChange.Kind.BILLING_CHANGE,
                subject.own(),
                held -> held.arrangement().billed(option),
                new SupplyChange.Timing(timing.effectiveOn(), null, timing.supplierRescindBy(), null));
    }

    /** Asked apart, since the reasons would tell the supplier of the customer's payment history. */
    List<RefusalName> faults(BillingMethod option) {

        Inquiry apart = subject.holdings().isEmpty()
                ? inquiry.apart()
                : subject.on(subject.holdings().get(0)).apart();
        Inquiry asCustomer = apart.about(apart.account().toBuilder()
                .partialRequirements(subject.partOfLoad() || leavesPointsToOthers())
                .build());
        var asker = subject.own().isEmpty() ? AccountQuestions.Asker.ANOTHER_RES : AccountQuestions.Asker.ITS_OWN_RES;
        return inquiry.ask(
                        DasrChecks.BILLING,
                        new DasrChecks.Billed(
                                option,
                                subject.sender().mayBill(option, apart),
                                AccountQuestions.shownToQualify(subject.history(), option, asker, asCustomer),
                                subject.sender().homesAllIn()
                                        && subject.sender().inUcbPor(inquiry),
                                AccountQuestions.shownToQualify(
                                        subject.history(),
                                        BillingMethod.UCB_POR,
                                        AccountQuestions.Asker.ITS_OWN_RES,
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
