package org.tariffdesk.retail;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** A program year's two reconciliations. An amount above zero is recovered from customers (Supplier Terms §7.C). */
public record UcbReconciliation(
        @Label("Uncollectibles variance") Money uncollectiblesVariance,
        @Label("Factor UR with interest") Money factorUr,
        @Label("Administrative variance") Money administrativeVariance,
        @Label("OAR with interest") Money oar,
        @Label("File by") LocalDate fileBy)
        implements Answer {
    public static final Question<Asked, UcbReconciliation> QUESTION = new Question<>(
            "ucb-reconciliation",
            "UCB/POR reconciliations",
            Asked.class,
            UcbReconciliation.class,
            List.of(),
            UcbReconciliation::answer);

    public record Asked(
            @Label("Program year") @Within(min = 2007, max = 2198)
            int year,

            @Label(value = "Written off ($)", hint = "Less what was recovered.") @Within(min = -Within.LIMIT)
            Money writtenOff,

            @Label("Discounts taken for uncollectibles ($)") Money uncollectiblesTaken,
            @Label("Actual administrative cost ($)") Money administrativeCost,
            @Label("Discounts taken for administration ($)") Money administrationTaken,
            @Label("Interest (% a year)") @Within(max = 100) BigDecimal interestPercent) {}

    private static UcbReconciliation answer(Inquiry inquiry, Asked asked) {
        Money uncollectibles = asked.writtenOff().minus(asked.uncollectiblesTaken());
        Money administrative = asked.administrativeCost().minus(asked.administrationTaken());
        return new UcbReconciliation(
                uncollectibles,
                uncollectibles.plus(uncollectibles.percent(asked.interestPercent())),
                administrative,
                administrative.plus(administrative.percent(asked.interestPercent())),
                new TimeLimits(inquiry).due(TimeLimit.UCB_RECONCILIATION, LocalDate.of(asked.year() + 1, 1, 1)));
    }

    @Override
    public String summary() {
        return "For uncollectibles, " + words(factorUr) + ". For administration, " + words(oar) + ". File by "
                + Words.date(fileBy) + ".";
    }

    private static String words(Money amount) {
        return amount.compareTo(Money.ZERO) < 0
                ? "credit " + Money.ZERO.minus(amount) + " to customers"
                : "recover " + amount + " from customers";
    }
}
