package org.tariffdesk.retail;

import java.util.List;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;

/** Whether a receivable that a RES offers is bought, given what the Company's records show. */
public record ReceivableScreening(@Label("Outcome") Outcome outcome) implements Answer {
    public static final Question<Asked, ReceivableScreening> QUESTION = new Question<>(
            "receivable",
            "Screening a receivable",
            Asked.class,
            ReceivableScreening.class,
            List.of(),
            ReceivableScreening::answer);

    public enum Outcome implements Term {
        ELIGIBLE,
        DISCRETIONARY,
        REFUSED
    }

    public record Asked(
            @Label("Program") BillingFacts.Program program,
            @Label("The RES served the account then") boolean served,
            @Label("A bill was offered before") boolean offeredBefore,
            @Label("It includes the final bill") boolean hasFinalBill,
            @Label("The account qualifies") boolean accountQualifies,
            @Label("A severable service point qualifies") boolean pointQualifies) {
        public static final Asked NOT_SERVED = new Asked(BillingFacts.Program.POU, false, false, false, false, false);

        public static Asked ucb(boolean offeredBefore, boolean onUcbPor) {
            return new Asked(BillingFacts.Program.UCB_POR, true, offeredBefore, false, onUcbPor, false);
        }

        public static Asked pou(boolean offeredBefore, boolean hasFinalBill, Pou account, Pou point) {
            return new Asked(
                    BillingFacts.Program.POU, true, offeredBefore, hasFinalBill, account.eligible(), point.eligible());
        }
    }

    public record Offer(
            Occasion at,
            BillingFacts.Program program,
            boolean served,
            boolean offeredBefore,
            boolean hasFinalBill,
            boolean accountQualifies,
            boolean pointQualifies)
            implements Case {}

    public record Judged(Outcome outcome, Reason reason) {}

    private static ReceivableScreening answer(Inquiry inquiry, Asked asked) {
        return new ReceivableScreening(RetailRules.run(
                        inquiry,
                        new Offer(
                                inquiry.at(),
                                asked.program(),
                                asked.served(),
                                asked.offeredBefore(),
                                asked.hasFinalBill(),
                                asked.accountQualifies(),
                                asked.pointQualifies()))
                .one(Judged.class)
                .outcome());
    }

    @Override
    public String summary() {
        return switch (outcome) {
            case ELIGIBLE -> "Yes. The receivable is eligible.";
            case DISCRETIONARY -> "The Company may choose to buy it.";
            case REFUSED -> "No. The receivable is not eligible.";
        };
    }
}
