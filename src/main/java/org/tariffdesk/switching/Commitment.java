package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** What holds a customer to its current supply, whichever other it might want. */
public record Commitment(
        @Label(value = "Free to leave on", hint = "When the supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label(value = "May choose again until", hint = "After an unscheduled return.") @Nullable
        LocalDate graceEndsOn)
        implements Answer {
    public static final Question<Asked, Commitment> QUESTION = new Question<>(
            "term",
            "Term and grace period",
            Asked.class,
            Commitment.class,
            List.of("supply", "billGroup", "readDates"),
            Commitment::answer);

    public record Asked(
            @Label("On this supply since") LocalDate since,

            @Label(value = "Came to it by", hint = "Elected if not given.") @Nullable
            Placement placement) {}

    private static Commitment answer(Inquiry inquiry, Asked asked) {
        SupplyName supply = inquiry.account().requireSupplyName();
        Placement placement = requireNonNullElse(asked.placement(), Placement.ELECTED);
        var staying = new SwitchFacts.Switching(inquiry.at(), supply, supply, placement, asked.since(), false);
        // Asked apart, since a grace period would hide the term that follows it.
        Optional<SwitchFacts.Held> held = SwitchingRules.run(
                        inquiry, staying, new SwitchFacts.Tenure(inquiry.at(), supply, placement, false))
                .find(SwitchFacts.Held.class);
        held.ifPresent(term -> inquiry.explain().because(term.reason()));
        Integer reads = SwitchingRules.run(inquiry, staying, new SwitchFacts.Return(inquiry.at(), supply, placement))
                .get(SwitchFacts.ElectionWindow.class, SwitchFacts.ElectionWindow::reads);
        return new Commitment(
                held.map(SwitchFacts.Held::until).orElse(null),
                reads == null ? null : new MeterReads(inquiry).nthAfter(asked.since(), reads));
    }

    @Override
    public String summary() {
        return (graceEndsOn == null ? "" : "The customer may choose again until " + Words.date(graceEndsOn) + ". ")
                + (freeToLeaveOn == null
                        ? "There is no term."
                        : "The term runs until " + Words.date(freeToLeaveOn) + ".");
    }
}
