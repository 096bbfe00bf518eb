package org.tariffdesk.switching;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Whether a new customer or a new owner may start on a supply, on the day that its service begins. */
public record NewService(
        @Label("Allowed") boolean allowed,

        @Label(value = "Free to leave on", hint = "When the supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label("Refusals") List<SwitchRefusal> refusals)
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
            @Label("Supply wanted") Supply to,

            @Label(value = "Previous owner's supply", hint = "Needed for a transfer.") @Nullable
            Supply previousSupply) {}

    public record Application(Occasion at, Applicant applicant, Supply to, boolean sameAsPrevious) implements Case {}

    public record Admission(@Nullable SwitchRefusal refusal, Reason reason) {}

    private static NewService answer(Inquiry inquiry, Asked asked) {
        if (asked.applicant() == Applicant.TRANSFER_TO_NEW_OWNER) {
            TariffException.required(asked.previousSupply(), "previousSupply");
        }
        Findings found = SwitchingRules.run(
                inquiry,
                new Application(inquiry.at(), asked.applicant(), asked.to(), asked.to() == asked.previousSupply()),
                Eligibility.option(inquiry, asked.to()));
        List<SwitchRefusal> refusals = found.codes(SwitchRefusal.class);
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
