package org.tariffdesk.retail;

import java.util.List;
import org.tariffdesk.question.Question;

/** This package's questions, in the order of the Supplier Terms. */
public final class RetailQuestions {
    public static final List<Question<?, ?>> ALL = List.of(
            Fallback.QUESTION,
            DeskActions.QUESTION,
            DemandResponse.QUESTION,
            LetterOfAgency.QUESTION,
            MoveIn.QUESTION,
            DasrChecks.SENDER,
            DasrChecks.ACCOUNT,
            DasrChecks.BILLING,
            MeterExchange.QUESTION,
            Registration.QUESTION,
            SuspensionNotice.QUESTION,
            TimeLimits.QUESTION,
            SingleBill.QUESTION,
            UcbAgreement.QUESTION,
            UcbPurchase.QUESTION,
            UcbReconciliation.QUESTION,
            ReceivableScreening.QUESTION,
            BillReview.QUESTION,
            PouAllotment.QUESTION,
            InformationRelease.QUESTION);

    private RetailQuestions() {}
}
