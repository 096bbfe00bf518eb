package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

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
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** Whether a customer may change supply, and when. */
public record Switch(
        @Label("Allowed") boolean allowed,
        @Label("Effective on") @Nullable LocalDate effectiveOn,

        @Label(value = "Free to leave on", hint = "When the new supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label(value = "Earliest on", hint = "When the term is the only refusal.") @Nullable
        LocalDate earliestOn,

        @Label(value = "Enrollment opens on", hint = "When BGS-L's open enrollment is still to come.") @Nullable
        LocalDate enrollmentOpensOn,

        @Label("Fee") @Nullable Money fee,
        @Label("Refusals") @Among(SwitchRefusal.class) List<RefusalName> refusals)
        implements Answer {

    public static final Question<Asked, Switch> QUESTION = new Question<>(
            "switch",
            "Switch of supply",
            Asked.class,
            Switch.class,
            List.of(
                    "rate",
                    "supply",
                    "competitive",
                    "intervalMeter",
                    "partialRequirements",
                    "massMarket",
                    "annualKwh",
                    "peakKw",
                    "billGroup",
                    "readDates"),
            Switch::answer);

    public record Asked(
            @Label("Switch to") SupplyName to,

            @Label(value = "On this supply since", hint = "Needed when the supply has a minimum term.") @Nullable
            LocalDate since,

            @Label(value = "Came to it by", hint = "Elected if not given.") @Nullable
            Placement placement,

            @Label(value = "BGS-L rates filed on", hint = "The filing that starts open enrollment.") @Nullable
            LocalDate ratesFiledOn) {}

    private static Switch answer(Inquiry inquiry, Asked asked) {
        Findings eligible = Eligibility.run(inquiry, List.of(asked.to()));
        OptionFacts.Option option = eligible.one(OptionFacts.Option.class);
        LocalDate retired = inquiry.vocabulary()
                .declaration(asked.to(), inquiry.at().scheduleName())
                .map(Declaration::until)
                .orElse(LocalDate.MAX);
        if (retired.isBefore(LocalDate.MAX)) {
            // It must still be offered on the day that the switch would take effect.
            Switch open = answer(inquiry.apart(), asked, eligible, option);
            LocalDate day = open.allowed ? open.effectiveOn : open.earliestOn;
            if (day != null && !day.isBefore(retired)) {
                option = Eligibility.closed(inquiry.on(day), asked.to());
            }
        }
        return answer(inquiry, asked, eligible, option);
    }

    private static Switch answer(Inquiry inquiry, Asked asked, Findings eligible, OptionFacts.Option option) {
        var switching = new SwitchFacts.Switching(
                inquiry.at(),
                inquiry.account().requireSupplyName(),
                asked.to(),
                requireNonNullElse(asked.placement(), Placement.ELECTED),
                asked.since(),
                asked.ratesFiledOn() != null);
        List<Object> facts = new ArrayList<>(List.of(asked, switching, inquiry.account(), option));
        facts.addAll(eligible.all(OptionFacts.Outgrown.class));
        facts.addAll(Refusals.of(inquiry, Refusals.Kind.SWITCH, asked.to()));
        Findings found = SwitchingRules.run(inquiry, facts.toArray());

        List<RefusalName> refusals = found.names(RefusalName.class);
        return new Switch(
                refusals.isEmpty(),
                found.get(SwitchFacts.Effective.class, SwitchFacts.Effective::day),
                found.get(SwitchFacts.FreeToLeave.class, SwitchFacts.FreeToLeave::day),
                found.get(SwitchFacts.NotBefore.class, SwitchFacts.NotBefore::day),
                found.find(SwitchFacts.Window.class)
                        .map(SwitchFacts.Window::opens)
                        .filter(inquiry.at().on()::isBefore)
                        .orElse(null),
                found.find(Money.class).orElse(null),
                refusals);
    }

    /** The day to wait for, when waiting is all that is needed. */
    @Nullable
    LocalDate notUntil() {
        return earliestOn != null ? earliestOn : refusals.size() == 1 ? enrollmentOpensOn : null;
    }

    @Override
    public String summary() {
        if (effectiveOn != null) {
            return "Yes. The switch takes effect on " + Words.date(effectiveOn) + ".";
        } else if (earliestOn != null) {
            return "Not yet. The earliest switch is " + Words.date(earliestOn) + ".";
        } else if (enrollmentOpensOn != null && refusals.size() == 1) {
            return "Not yet. Open enrollment begins on " + Words.date(enrollmentOpensOn) + ".";
        }
        return Summaries.no(refusals);
    }
}
