package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Whether a RES's bill is so unlike the account's others that a registrar should see it before it is bought. */
public record BillReview(
        @Label("Held for review") boolean held,
        @Label("Doubts") List<String> doubts) implements Answer {
    public static final Question<Asked, BillReview> QUESTION = new Question<>(
            "bill-review",
            "Holding an unusual bill",
            Asked.class,
            BillReview.class,
            List.of("rate", "annualKwh"),
            BillReview::answer);

    private static final BigDecimal MONTHS = BigDecimal.valueOf(Month.values().length);

    public record Asked(
            @Label("Program") BillingFacts.Program program,
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label(value = "Supply charges ($)", hint = "Below zero for a credit.") @Within(min = -Within.LIMIT)
            Money supplyCharges,

            @Label("Earlier bills ($)") @Nullable List<Money> earlierBills) {}

    private record Limits(
            Set<BillingFacts.Program> program,
            BigDecimal times,
            BigDecimal least,
            int longest,
            int latestDue,
            int oldest) {}

    private record Usual(Set<RateName> rate, BigDecimal centsPerKwh, BigDecimal dollars) {}

    /** A rulebook with no limits holds nothing. */
    private static BillReview answer(Inquiry inquiry, Asked asked) {
        inquiry.requireInForce("on");
        List<String> doubts = inquiry.rulebook()
                .sheet("Review limits", Limits.class)
                .find(
                        inquiry.at(),
                        row -> DataSheet.admits(row.program(), asked.program()),
                        asked.program().label())
                .map(row -> {
                    inquiry.explain().because(inquiry.reason(row.row()));
                    return doubts(inquiry, asked, row.value());
                })
                .orElse(List.of());
        return new BillReview(!doubts.isEmpty(), doubts);
    }

    /** They never give the usual bill, which may rest on another supplier's prices. */
    private static List<String> doubts(Inquiry inquiry, Asked asked, Limits limits) {
        List<String> doubts = new ArrayList<>();
        BigDecimal size = asked.supplyCharges().dollars().abs();
        if (size.compareTo(limits.least()) > 0
                && usual(inquiry, asked)
                        .filter(usual -> size.compareTo(usual.multiply(limits.times())) > 0)
                        .isPresent()) {
            doubts.add(Money.of(size) + " is more than " + Words.number(limits.times())
                    + " times this account's usual bill.");
        }
        LocalDate until = asked.serviceUntil();
        if (asked.serviceFrom() != null
                && asked.serviceFrom().plusDays(limits.longest()).isBefore(until)) {
            doubts.add("Service from " + Words.date(asked.serviceFrom()) + " is more than "
                    + Words.count(limits.longest(), "day") + " on one bill.");
        }
        if (until.plusDays(limits.latestDue()).isBefore(asked.dueOn())) {
            doubts.add("The due date, " + Words.date(asked.dueOn()) + ", is more than "
                    + Words.count(limits.latestDue(), "day") + " after the service ended.");
        }
        if (until.plusDays(limits.oldest()).isBefore(inquiry.at().on())) {
            doubts.add("The service ended on " + Words.date(until) + ", more than "
                    + Words.count(limits.oldest(), "day") + " before the offer.");
        }
        return List.copyOf(doubts);
    }

    /** The middle one of its earlier bills, or else a month of its yearly usage, or else its rate's. */
    private static Optional<BigDecimal> usual(Inquiry inquiry, Asked asked) {
        List<Money> earlier = requireNonNullElse(asked.earlierBills(), List.<Money>of()).stream()
                .sorted()
                .toList();
        if (!earlier.isEmpty()) {
            return Optional.of(earlier.get(earlier.size() / 2).dollars());
        }
        RateName rate = inquiry.account().requireRateName();
        BigDecimal kwh = inquiry.account().annualKwh();
        return inquiry.rulebook()
                .sheet("Usual bills", Usual.class)
                .find(inquiry.at(), row -> DataSheet.admits(row.rate(), rate), rate.label())
                .map(row -> {
                    inquiry.explain().because(inquiry.reason(row.row()));
                    return kwh == null || kwh.signum() == 0
                            ? row.value().dollars()
                            : kwh.multiply(row.value().centsPerKwh())
                                    .movePointLeft(2)
                                    .divide(MONTHS, 2, Money.ROUNDING);
                });
    }

    @Override
    public String summary() {
        return held ? "The bill is held for review. " + String.join(" ", doubts) : "The bill need not be held.";
    }
}
