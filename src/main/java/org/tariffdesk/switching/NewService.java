package org.tariffdesk.switching;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Whether a new customer or a new owner may start on a supply, on the day that its service begins. */
public record NewService(
        @Label("Allowed") boolean allowed,

        @Label(value = "Free to leave on", hint = "When the supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label("Refusals") @Among(SwitchRefusal.class) List<RefusalName> refusals)
        implements Answer {

    public static final Question<Asked, NewService> QUESTION = new Question<>(
            "new-service",
            "New customer or new owner",
            Asked.class,
            NewService.class,
            List.of("rate", "competitive", "intervalMeter", "partialRequirements"),
            NewService::answer);

    public enum Applicant implements Term {
        NEW_CONNECTION,
        SUCCESSOR_ACCOUNT,
        TRANSFER_TO_NEW_OWNER
    }

    public record Asked(
            @Label("Applicant") Applicant applicant,
            @Label("Supply wanted") SupplyName to,

            @Label(value = "Previous owner's supply", hint = "Needed for a transfer.") @Nullable
            SupplyName previousSupply) {}

    public record Application(Occasion at, Applicant applicant, SupplyName to, boolean sameAsPrevious)
            implements Case {}

    public record Admission(@Nullable RefusalName refusal, Reason reason) {}

    private static NewService answer(Inquiry inquiry, Asked asked) {
        if (asked.applicant() == Applicant.TRANSFER_TO_NEW_OWNER) {
            TariffException.required(asked.previousSupply(), "previousSupply");
        }
        OptionFacts.Option option = Eligibility.option(inquiry, asked.to());
        RateName rate = inquiry.account().requireRateName();
        if (!inquiry.vocabulary().offers(inquiry.at(), rate)) {
            option = new OptionFacts.Option(asked.to(), OptionFacts.Access.CLOSED, false, inquiry.notOffered(rate));
        }
        List<Object> facts = new ArrayList<>(List.of(
                new Application(
                        inquiry.at(), asked.applicant(), asked.to(), asked.to().equals(asked.previousSupply())),
                option));
        facts.addAll(Refusals.of(inquiry, Refusals.Kind.NEW_SERVICE, asked.to()));
        Findings found = SwitchingRules.run(inquiry, facts.toArray());
        List<RefusalName> refusals = found.names(RefusalName.class);
        return new NewService(
                refusals.isEmpty(), found.get(SwitchFacts.FreeToLeave.class, SwitchFacts.FreeToLeave::day), refusals);
    }

    @Override
    public String summary() {
        if (!allowed) {
            return Summaries.no(refusals);
        }
        return "Yes." + (freeToLeaveOn == null ? "" : " The customer is held until " + Words.date(freeToLeaveOn) + ".");
    }
}
