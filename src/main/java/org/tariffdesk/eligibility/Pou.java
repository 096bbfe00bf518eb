package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Whether the Company buys a RES's uncollectible receivable, and for how much. */
public record Pou(
        @Label("Eligible") boolean eligible,
        @Label("Old enough on") LocalDate oldEnoughOn,
        @Label("Face value") @Nullable Money faceValue,
        @Label("Payment") @Nullable Money payment,
        @Label("Refusals") @Among(BillingRefusal.class) List<RefusalName> refusals,

        @Label(value = "Bills left out", hint = "By the last day of service, or else the due date.") @Nullable
        List<LocalDate> leftOut)
        implements Answer {

    public static final Question<Asked, Pou> QUESTION =
            new Question<>("pou", "Purchase of uncollectibles", Asked.class, Pou.class, List.of("supply"), Pou::answer);

    public record Asked(
            @Label("Billed under") BillingMethod billedUnder,
            @Label("The account is active") boolean accountActive,
            @Label("The RES takes part in UCB/POR") boolean supplierInUcbPor,
            @Label("The POU agreement is signed") boolean agreementSigned,
            @Label("Collection efforts were made") boolean collectionEffortsMade,

            @Label(value = "Discount (%)", hint = "The rulebook's if not given.") @Within(max = 100) @Nullable
            BigDecimal discountPercent,

            @Label("Service points") @Nullable List<ServicePoint> servicePoints,

            @Label(value = "Bills", hint = "In any order. The latest is the final bill.")
            List<UnpaidBills.Bill> bills) {}

    private static Pou answer(Inquiry inquiry, Asked asked) {
        UnpaidBills bills = new UnpaidBills(inquiry, asked.bills());
        var receivable = new BillingFacts.Receivable(
                inquiry.at(),
                asked.accountActive(),
                inquiry.account().requireSupplyName(),
                asked.billedUnder(),
                asked.supplierInUcbPor(),
                asked.agreementSigned(),
                asked.collectionEffortsMade(),
                bills.finalBill().disputed());
        List<Object> facts = new ArrayList<>(
                List.of(asked, receivable, new BillingFacts.Points(asked.servicePoints(), inquiry.account())));
        facts.addAll(Refusals.of(inquiry, Refusals.Kind.POU, asked.billedUnder(), asked.servicePoints()));
        Findings found = inquiry.run("receivables", Map.of("unpaid", bills), facts);
        List<RefusalName> refusals = found.names(RefusalName.class);
        return new Pou(
                refusals.isEmpty(),
                found.one(BillingFacts.OldEnough.class).on(),
                found.get(BillingFacts.Purchase.class, BillingFacts.Purchase::faceValue),
                found.get(BillingFacts.Purchase.class, BillingFacts.Purchase::payment),
                refusals,
                refusals.isEmpty() && !bills.leftOut().isEmpty() ? bills.leftOut() : null);
    }

    @Override
    public String summary() {
        if (eligible) {
            return "Yes. The Company pays " + payment + " for a face value of " + faceValue + ".";
        }
        return refusals.equals(List.of(BillingRefusal.TOO_RECENT))
                ? "Not yet. The debt is old enough on " + Words.date(oldEnoughOn) + "."
                : Summaries.no(refusals);
    }
}
