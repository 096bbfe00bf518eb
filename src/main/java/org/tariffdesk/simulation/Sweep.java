package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.population.Member;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** One cell at evenly spaced values, both ends included. */
public record Sweep(VariedCell cell, BigDecimal from, BigDecimal to, int steps) implements CellStudy {
    public static final int USUAL_STEPS = 9;

    private static final int MOST_STEPS = 21;

    private static final int PLACES = 6;

    public Sweep {
        if (steps < 2 || steps > MOST_STEPS) {
            throw TariffException.invalid("steps", "Give from 2 to " + MOST_STEPS + " values.");
        } else if (to.compareTo(from) <= 0) {
            throw TariffException.invalid("to", "This must be above " + Words.number(from) + ".");
        }
    }

    /** Throws if the cell cannot hold one of them. A whole-number cell may have fewer than {@code steps}. */
    public List<BigDecimal> values(Tables draft) {
        cell.set(draft, from, "from");
        cell.set(draft, to, "to");
        int places = cell.whole(draft) ? 0 : Math.max(PLACES, Math.max(from.scale(), to.scale()));
        return IntStream.range(0, steps)
                .mapToObj(step -> from.add(to.subtract(from)
                        .multiply(BigDecimal.valueOf(step))
                        .divide(BigDecimal.valueOf(steps - 1L), places, Money.ROUNDING)))
                .map(Decimals::plain)
                .distinct()
                .toList();
    }

    @Override
    public Optional<BigDecimal> next(Tables draft, List<Trial> trials) {
        return values(draft).stream().skip(trials.size()).findFirst();
    }

    @Override
    public boolean includes(Member member) {
        return true;
    }

    @Override
    public String summary(List<Trial> trials) {
        Trial first = trials.get(0);
        Trial last = trials.get(trials.size() - 1);
        return "From " + Words.number(first.value()) + " to " + Words.number(last.value())
                + ", the change in revenue goes from "
                + first.change() + " to " + last.change()
                + (first.accountsChanged() == last.accountsChanged()
                        ? ", with " + Words.count(last.accountsChanged(), "account") + " affected at either end."
                        : ", and the accounts affected from " + Words.number(first.accountsChanged()) + " to "
                                + Words.number(last.accountsChanged()) + ".");
    }
}
