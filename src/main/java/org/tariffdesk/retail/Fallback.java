package org.tariffdesk.retail;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.ContractPeriods;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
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
            List.of(
                    "rate",
                    "supply",
                    "competitive",
                    "intervalMeter",
                    "partialRequirements",
                    "peakKw",
                    "monthlyPeakKw",
                    "demandHistory"),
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

    /** A row of the table 'Demand limits'. */
    private record Limit(
            Set<RateName> rate,
            Set<SupplyName> supply,
            BigDecimal kw,
            @Nullable SupplyName movesTo) {}

    /** No account whose peaks are all below this is moved for its demand, in any schedule. Empty if none ever is. */
    public static Optional<BigDecimal> lowestMovingPeak(Inquiry inquiry) {
        return movingLimits(inquiry).map(entry -> entry.value().kw()).min(Comparator.naturalOrder());
    }

    private static Stream<DataSheet.Entry<Limit>> movingLimits(Inquiry inquiry) {
        return inquiry.rulebook().sheet("Demand limits", Limit.class).entries().stream()
                .filter(entry -> entry.value().movesTo() != null
                        && entry.row().inForceOn(inquiry.at().on()));
    }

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
            Optional<Fallback> outgrown = asked.cause() == Cause.CONTRACT_PERIOD_ENDS
                    ? outgrown(inquiry, move.placement())
                    : Optional.empty();
            if (outgrown.isEmpty()) {
                inquiry.explain().because(move.reason());
            }
            return outgrown.orElse(new Fallback(null, move.placement(), null));
        }
        SupplyName to = move.to() != null ? move.to() : byDefault(inquiry);
        LocalDate today = inquiry.at().on();
        inquiry.explain().because(move.reason().with("supply", to));
        return new Fallback(
                to,
                move.placement(),
                asked.cause() == Cause.CONTRACT_PERIOD_ENDS ? new ContractPeriods(inquiry).nextStart(today) : today);
    }

    /** A supply with no contract period still ends for an account that has passed its demand limit. */
    private static Optional<Fallback> outgrown(Inquiry inquiry, Placement placement) {
        Account account = inquiry.account();
        if (!account.hasDemand()
                || movingLimits(inquiry)
                        .noneMatch(entry -> entry.row().inForce(inquiry.at())
                                && DataSheet.admits(entry.value().rate(), account.rateName())
                                && DataSheet.admits(entry.value().supply(), account.supplyName()))) {
            return Optional.empty();
        }
        return Eligibility.run(inquiry, List.of())
                .find(OptionFacts.Outgrown.class)
                .filter(outgrown -> outgrown.limit().movesTo() != null)
                .map(outgrown -> new Fallback(outgrown.limit().movesTo(), placement, outgrown.leaveOn()));
    }

    private static SupplyName byDefault(Inquiry inquiry) {
        SupplyName supply = Assignment.defaultWithoutRes(inquiry);
        if (supply == null) {
            throw TariffException.notCovered("The table 'Supply options' names no default supply for this account.");
        }
        if (inquiry.account().hasDemand()) {
            Findings found = Eligibility.run(
                    inquiry.apart()
                            .about(inquiry.account().toBuilder().supply(null).build()),
                    List.of());
            found.all(OptionFacts.DemandTest.class).stream()
                    .filter(OptionFacts.DemandTest::failed)
                    .forEach(test -> inquiry.explain().because(test.reason()));
            found.all(Reason.class).forEach(inquiry.explain()::because);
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
