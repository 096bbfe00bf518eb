package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tariffdesk.population.Member;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * The value of one price at which the draft brings in from a class what the baseline does. Revenue is all but linear
 * in a price, so the secant method needs only a few trials.
 */
public record NeutralPrice(VariedCell cell, RateName rate) implements CellStudy {
    /** Retail charges are filed to a thousandth of a cent. */
    private static final int FEWEST_PLACES = 3;

    private static final int MOST_TRIALS = 12;

    /** The trial that comes closest. */
    public static Trial best(List<Trial> trials) {
        return Collections.min(
                trials, Comparator.comparing(trial -> trial.change().dollars().abs()));
    }

    @Override
    public Optional<BigDecimal> next(Tables draft, List<Trial> trials) {
        BigDecimal start = cell.value(draft);
        int places = cell.whole(draft) ? 0 : Math.max(FEWEST_PLACES, start.scale());
        if (trials.isEmpty()) {
            return Optional.of(start);
        } else if (trials.size() == 1) {
            BigDecimal step = start.abs()
                    .movePointLeft(1)
                    .max(BigDecimal.ONE.movePointLeft(places / 2))
                    .setScale(places, RoundingMode.UP);
            return Optional.of(holds(draft, start.add(step)) ? start.add(step) : start.subtract(step));
        }

        // The two trials furthest apart give the slope with the least rounding in it.
        Trial low = Collections.min(trials, Comparator.comparing(Trial::value));
        Trial high = Collections.max(trials, Comparator.comparing(Trial::value));
        BigDecimal rise = high.change().minus(low.change()).dollars();
        if (rise.signum() == 0) {
            throw TariffException.invalid(
                    "row",
                    "This cell has no effect on " + rate.label()
                            + " revenue in the simulated year. It may be of another schedule, month or part of the bill.");
        }
        Trial best = best(trials);
        BigDecimal guess = best.value()
                .subtract(best.change()
                        .dollars()
                        .multiply(high.value().subtract(low.value()))
                        .divide(rise, places, Money.ROUNDING));
        if (!holds(draft, guess)) {
            throw TariffException.invalid(
                    "row", "It would have to be about " + Words.number(guess) + ", which this cell cannot hold.");
        }
        boolean tried = trials.stream().anyMatch(trial -> trial.value().compareTo(guess) == 0);
        return tried || trials.size() >= MOST_TRIALS ? Optional.empty() : Optional.of(guess);
    }

    @Override
    public boolean includes(Member member) {
        return rate.equals(member.account().rateName());
    }

    @Override
    public String summary(List<Trial> trials) {
        Trial best = best(trials);
        return "At " + Words.number(best.value()) + ", " + rate.label() + " revenue is within "
                + Words.dollars(best.change().dollars().abs()) + " of the baseline's " + best.baseline() + ".";
    }

    @Override
    public void requireUsable(Report report) {
        if (report.billsLost() > 0) {
            throw TariffException.invalid(
                    "draft",
                    "The draft cannot bill " + Words.count(report.billsLost(), "account")
                            + " that the baseline can, so its revenue is not known. Run a comparison to see why.");
        }
    }

    private boolean holds(Tables draft, BigDecimal value) {
        try {
            cell.set(draft, value, "row");
            return true;
        } catch (TariffException outOfRange) {
            return false;
        }
    }
}
