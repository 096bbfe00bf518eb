package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** What the Company pays for one bill's receivable under UCB/POR, and by when (Supplier Terms §7.C and §7.F(3)). */
public record UcbPurchase(
        @Label("Face value") Money faceValue,
        @Label("Discount for uncollectibles") Money uncollectibles,
        @Label("Discount for administration") Money administration,
        @Label("Payment") Money payment,
        @Label("Remit by") LocalDate remitBy)
        implements Answer {
    public static final Question<Asked, UcbPurchase> QUESTION = new Question<>(
            "ucb-purchase", "UCB/POR purchase", Asked.class, UcbPurchase.class, List.of(), UcbPurchase::answer);

    public record Asked(
            @Label(value = "Supply charges ($)", hint = "Below zero for a credit.") @Within(min = -Within.LIMIT)
            Money supplyCharges,

            @Label("Of which disputed ($)") @Nullable Money disputed,
            @Label("Customer's bill due on") LocalDate dueOn) {}

    private record Discount(BigDecimal uncollectibles, BigDecimal administration) {}

    private static UcbPurchase answer(Inquiry inquiry, Asked asked) {
        Money face = asked.supplyCharges().minus(requireNonNullElse(asked.disputed(), Money.ZERO));
        if (face.cents() < 0 && !face.equals(asked.supplyCharges())) {
            throw TariffException.invalid("disputed", "More is disputed than was charged.");
        }
        DataSheet.Entry<Discount> row = inquiry.rulebook()
                .sheet("UCB purchase discount", Discount.class)
                .one(inquiry.at(), any -> true, "the discount");
        inquiry.explain().because(inquiry.reason(row.row()));
        // The whole discount is rounded once; its parts must add up to it for the reconciliations.
        Money discount =
                face.percent(row.value().uncollectibles().add(row.value().administration()));
        Money uncollectibles = face.percent(row.value().uncollectibles());
        return new UcbPurchase(
                face,
                uncollectibles,
                discount.minus(uncollectibles),
                face.minus(discount),
                new TimeLimits(inquiry).from(TimeLimit.UCB_REMITTANCE, asked.dueOn()));
    }

    @Override
    public String summary() {
        if (faceValue.cents() < 0) {
            return "The RES repays " + Money.ZERO.minus(payment) + " for a credit of " + Money.ZERO.minus(faceValue)
                    + ", out of its first remittance on or after " + Words.date(remitBy) + ".";
        }
        return "The Company pays " + payment + " for a face value of " + faceValue + ", by " + Words.date(remitBy)
                + ".";
    }
}
