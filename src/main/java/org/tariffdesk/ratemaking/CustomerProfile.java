package org.tariffdesk.ratemaking;

import java.math.BigDecimal;
import java.time.Month;
import java.util.Comparator;
import java.util.List;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Occasion;

/**
 * One of the homes on which Rider PER measures a yearly cost increase. The limit on that increase is
 * {@link Parameter#RESIDENTIAL_INCREASE_LIMIT}.
 *
 * @param kwh usage in each billing month, from January
 */
public record CustomerProfile(int number, List<BigDecimal> kwh) {
    /** The profiles in force, by number; none under a schedule that has no Rider PER. */
    public static List<Cited<CustomerProfile>> all(Rulebook rulebook, Occasion at) {
        return rulebook.sheet("Customer profiles", CustomerProfile.class).entries().stream()
                .filter(entry -> entry.row().inForce(at))
                .sorted(Comparator.comparingInt(entry -> entry.value().number()))
                .map(entry -> new Cited<>(entry.value(), rulebook.reason(entry.row(), at)))
                .toList();
    }

    public BigDecimal kwhIn(Month month) {
        return kwh.get(month.getValue() - 1);
    }
}
