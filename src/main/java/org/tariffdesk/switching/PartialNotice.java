package org.tariffdesk.switching;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** When written notice to begin, change or end partial requirements takes effect. */
public record PartialNotice(
        @Label("Allowed") boolean allowed,
        @Label("Company rider") @Nullable SupplyName rider,
        @Label("Earliest on") @Nullable LocalDate earliestOn,
        @Label("Refusals") List<Refusal> refusals)
        implements Answer {

    public static final Question<Asked, PartialNotice> QUESTION = new Question<>(
            "partial-requirements",
            "Notice for partial requirements",
            Asked.class,
            PartialNotice.class,
            List.of("rate", "competitive", "intervalMeter", "billGroup", "readDates"),
            PartialNotice::answer);

    public enum Step implements Term {
        BEGIN,
        CHANGE,
        END
    }

    public enum Refusal implements Term {
        NOT_AVAILABLE,
        INTERVAL_METER_REQUIRED,
        NO_AGREEMENT
    }

    public record Asked(
            @Label("Notice to") Step step,
            @Label("The written agreement is signed") boolean agreementSigned) {}

    public record Notified(Occasion at, SupplyName rider, Step step, boolean signed) implements Case {}

    public record NoticeRule(int days, boolean atRead, Reason reason) {}

    public record Unsigned(Refusal refusal, Reason reason) {}

    private static PartialNotice answer(Inquiry inquiry, Asked asked) {
        Inquiry partial = inquiry.about(
                inquiry.account().toBuilder().partialRequirements(true).build());
        List<Object> facts =
                new ArrayList<>(Eligibility.runForEverySupply(partial, asked).all(OptionFacts.Option.class));
        facts.add(asked);
        facts.add(Eligibility.sharingRider(inquiry));
        facts.add(inquiry.at());
        Findings found = SwitchingRules.run(inquiry, facts.toArray());
        List<Refusal> refusals = found.codes(Refusal.class);
        return new PartialNotice(
                refusals.isEmpty(),
                found.get(Notified.class, Notified::rider),
                found.get(SwitchFacts.NotBefore.class, SwitchFacts.NotBefore::day),
                refusals);
    }

    @Override
    public String summary() {
        return earliestOn == null
                ? Summaries.no(refusals)
                : "Yes. The notice can take effect from " + Words.date(earliestOn) + ".";
    }
}
