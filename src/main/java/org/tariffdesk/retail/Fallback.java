package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.ContractPeriods;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Where an account goes when it has chosen nothing. */
public record Fallback(
        @Label("Moves to") @Nullable SupplyName to,
        @Label("Placement") Placement placement,
        @Label("Moves on") @Nullable LocalDate movesOn)
        implements Answer {
    public static final Question<Asked, Fallback> QUESTION = new Question<>(
            "fallback",
            "Supply when none is chosen",
            Asked.class,
            Fallback.class,
            List.of("rate", "supply", "competitive", "intervalMeter", "partialRequirements", "monthlyPeakKw"),
            Fallback::answer);

    public enum Cause implements Term {
        DROPPED_WITH_NOTICE,
        SERVICE_ENDED_WITHOUT_NOTICE,
        CONTRACT_PERIOD_ENDS
    }

    public record Asked(@Label("Cause") Cause cause) {}

    public record Left(Occasion at, Cause cause, SupplyName supply) implements Case {}

    /** With no {@code to}, the account takes its default option. */
    public record Move(boolean moves, @Nullable SupplyName to, Placement placement, Reason reason) {}

    /** Whether the inquiry's supply ends by itself with a contract period. */
    public static boolean lapses(Inquiry inquiry) {
        return RetailRules.run(
                        inquiry,
                        new Left(
                                inquiry.at(),
                                Cause.CONTRACT_PERIOD_ENDS,
                                inquiry.account().requireSupplyName()))
                .one(Move.class)
                .moves();
    }

    private static Fallback answer(Inquiry inquiry, Asked asked) {
        Move move = RetailRules.run(
                        inquiry,
                        new Left(inquiry.at(), asked.cause(), inquiry.account().requireSupplyName()))
                .one(Move.class);
        if (!move.moves()) {
            inquiry.explain().because(move.reason());
            return new Fallback(null, move.placement(), null);
        }
        SupplyName to = move.to() != null ? move.to() : byDefault(inquiry);
        LocalDate today = inquiry.at().on();
        inquiry.explain().because(move.reason().with("supply", to));
        return new Fallback(
                to,
                move.placement(),
                asked.cause() == Cause.CONTRACT_PERIOD_ENDS ? new ContractPeriods(inquiry).nextStart(today) : today);
    }

    private static SupplyName byDefault(Inquiry inquiry) {
        SupplyName supply = Assignment.defaultWithoutRes(inquiry);
        if (supply == null) {
            throw TariffException.notCovered("The table 'Supply options' names no default supply for this account.");
        }
        if (inquiry.account().monthlyPeakKw() != null) {
            Eligibility.run(inquiry.apart(), List.of()).all(OptionFacts.DemandTest.class).stream()
                    .filter(OptionFacts.DemandTest::failed)
                    .forEach(test -> inquiry.explain().because(test.reason()));
        }
        return supply;
    }

    @Override
    public String summary() {
        return to == null
                ? "The account stays where it is."
                : "The account moves to " + to.label() + " on " + Words.of(movesOn) + ".";
    }
}
