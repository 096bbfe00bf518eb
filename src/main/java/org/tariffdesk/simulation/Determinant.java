package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.Comparator;
import org.tariffdesk.billing.LinePrice;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Term;

/**
 * One class's billing determinant at one price, on one side. A side's amounts add up to its total exactly.
 *
 * @param amount the sum of the lines as billed, each rounded, so it is only near the quantity times the price
 */
public record Determinant(RateName rate, LinePrice line, BigDecimal quantity, Money amount) {
    static final Comparator<Determinant> ORDER = Comparator.comparing(Determinant::rate, Term.ORDER)
            .thenComparing(
                    Determinant::line,
                    Comparator.comparing(LinePrice::supply, Term.ORDER)
                            .thenComparing(LinePrice::section)
                            .thenComparing(LinePrice::order)
                            .thenComparing(LinePrice::label)
                            .thenComparing(
                                    LinePrice::price, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
                            .thenComparing(LinePrice::toString));

    Determinant plus(Determinant other) {
        return new Determinant(rate, line, Decimals.plain(quantity.add(other.quantity)), amount.plus(other.amount));
    }
}
