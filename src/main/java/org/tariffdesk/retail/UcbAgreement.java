package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The dates of a RES's UCB/POR Billing Service Agreement (Supplier Terms §7.C). */
public record UcbAgreement(
        @Label("In force") boolean inForce,
        @Label("Takes effect on") LocalDate effectiveOn,
        @Label("Initial term ends on") LocalDate termEndsOn,
        @Label("Older contracts must comply by") LocalDate complyBy,
        @Label("Ends on") @Nullable LocalDate endsOn,
        @Label("May sign again on") @Nullable LocalDate maySignAgainOn)
        implements Answer {
    public static final Question<Asked, UcbAgreement> QUESTION = new Question<>(
            "ucb-agreement", "UCB/POR agreement", Asked.class, UcbAgreement.class, List.of(), UcbAgreement::answer);

    public record Asked(
            @Label("Signed on") LocalDate signedOn,
            @Label("Notice to cancel given on") @Nullable LocalDate cancelledOn) {}

    private static UcbAgreement answer(Inquiry inquiry, Asked asked) {
        if (asked.cancelledOn() != null && asked.cancelledOn().isBefore(asked.signedOn())) {
            throw TariffException.invalid("cancelledOn", "The notice cannot come before the signing.");
        }
        // The wait is the one that the billing-option question applies.
        BillingFacts.AgreementRule rule = inquiry.apart()
                .run("receivables", Map.of(), List.of(BillingFacts.Billing.signed(inquiry.at(), BillingMethod.UCB_POR)))
                .one(BillingFacts.AgreementRule.class);
        LocalDate effective = asked.signedOn().plusDays(requireNonNullElse(rule.waitDays(), 0));
        inquiry.explain().because(rule.reason().with("date", effective));
        TimeLimits limits = new TimeLimits(inquiry);
        LocalDate termEnd = limits.from(TimeLimit.UCB_INITIAL_TERM, effective);
        LocalDate ends = asked.cancelledOn() == null
                ? null
                : Collections.max(List.of(termEnd, limits.from(TimeLimit.UCB_CANCELLATION, asked.cancelledOn())));
        LocalDate today = inquiry.at().on();
        return new UcbAgreement(
                !today.isBefore(effective) && (ends == null || today.isBefore(ends)),
                effective,
                termEnd,
                limits.from(TimeLimit.UCB_OLD_CONTRACTS, asked.signedOn()),
                ends,
                ends == null ? null : limits.from(TimeLimit.UCB_LOCK_OUT, ends));
    }

    @Override
    public String summary() {
        return "The agreement runs from " + Words.date(effectiveOn)
                + (endsOn == null
                        ? " until it is cancelled."
                        : " until " + Words.date(endsOn) + ". A new one may be signed from " + Words.of(maySignAgainOn)
                                + ".");
    }
}
