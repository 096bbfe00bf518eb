package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.GivenCharges;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/**
 * How the analyst assumes that customers respond. None of it is from the tariff, or measured.
 *
 * @param lookPercent the share of customers who look at their options in each month
 * @param leastSaving dollars a month, which a saving must pass
 * @param resPrice cents a kWh for supply and transmission
 * @param monthsAhead how many coming months a customer adds up
 * @param consider the only supplies that customers would move to; empty for all
 */
public record Response(
        BigDecimal lookPercent,
        Money leastSaving,
        BigDecimal resPrice,
        int monthsAhead,
        long seed,
        List<SupplyName> consider) {
    public static final int USUAL_MONTHS_AHEAD = Span.YEAR;
    public static final long USUAL_SEED = 1;
    private static final BigDecimal ALL = BigDecimal.valueOf(100);

    public Response {
        if (lookPercent.signum() <= 0 || lookPercent.compareTo(ALL) > 0) {
            throw TariffException.invalid("lookPercent", "Give a percentage above 0 and up to 100.");
        } else if (leastSaving.dollars().signum() < 0) {
            throw TariffException.invalid("leastSaving", "The saving cannot be below zero.");
        } else if (!GivenCharges.isLikely(resPrice)) {
            throw TariffException.invalid(
                    "resPrice", Words.number(resPrice) + "¢ a kWh is no likely price. Give it in cents, such as 8.5.");
        } else if (monthsAhead < 1 || monthsAhead > Span.YEAR) {
            throw TariffException.invalid("monthsAhead", "Give from 1 to 12 months.");
        }
    }

    /** Null if nothing is given. The first three go together. */
    public static @Nullable Response of(
            @Nullable BigDecimal lookPercent,
            @Nullable BigDecimal leastSaving,
            @Nullable BigDecimal resPrice,
            @Nullable Integer monthsAhead,
            @Nullable Long seed,
            @Nullable List<SupplyName> consider) {
        if (Stream.of(lookPercent, leastSaving, resPrice, monthsAhead, seed, consider)
                .allMatch(Objects::isNull)) {
            return null;
        }
        return new Response(
                needed(lookPercent, "lookPercent"),
                Money.of(needed(leastSaving, "leastSaving")),
                needed(resPrice, "resPrice"),
                requireNonNullElse(monthsAhead, USUAL_MONTHS_AHEAD),
                requireNonNullElse(seed, USUAL_SEED),
                consider == null
                        ? List.of()
                        : consider.stream().distinct().sorted(Term.ORDER).toList());
    }

    boolean considers(SupplyName supply) {
        return consider.isEmpty() || consider.contains(supply);
    }

    public String sentence() {
        return "The analyst assumes that each month " + Words.number(lookPercent)
                + "% of customers look at their options, and move to save more than "
                + leastSaving + " a month over the next " + (monthsAhead == 1 ? "month" : monthsAhead + " months")
                + ", with a RES at "
                + Words.number(resPrice) + "¢ a kWh (seed " + seed + ")."
                + (consider.isEmpty() ? "" : " They consider only " + Words.and(Terms.labels(consider)) + ".");
    }

    private static BigDecimal needed(@Nullable BigDecimal figure, String field) {
        if (figure == null) {
            throw TariffException.invalid(
                    field,
                    "For customers to respond, give the share who look, the saving that moves them and a RES's price.");
        }
        try {
            return Numbers.bounded(figure);
        } catch (BadValue bad) {
            throw TariffException.invalid(field, bad.problem());
        }
    }
}
