package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tariffdesk.billing.Price;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Voltage;

/**
 * A figure for a table of the rulebook, from a day on.
 *
 * @param key the terms that it is for, by column title; a column left out means any
 * @param amounts for the table's first outcomes, in order
 * @param basis the row whose clause gave the figure
 */
public record ProposedRow(
        String table, Occasion from, Map<String, Set<Term>> key, List<BigDecimal> amounts, Reason basis) {
    static final String PRICES = "Prices";
    static final String VOLTAGE = "Voltage";

    public static ProposedRow price(Price price, Occasion from, BigDecimal amount, Reason basis) {
        return new ProposedRow(PRICES, from, Map.of("Price", Set.of(price)), List.of(amount), basis);
    }

    public ProposedRow classifications(Collection<? extends ClassificationName> classifications) {
        return with("Classification", classifications);
    }

    public ProposedRow voltage(Voltage voltage) {
        return with(VOLTAGE, List.of(voltage));
    }

    public ProposedRow zones(Collection<RateZone> zones) {
        return with("Rate zone", zones);
    }

    /** "Summer (¢/kWh); BGS-2; Primary". */
    public String subject() {
        return key.isEmpty()
                ? table
                : key.values().stream()
                        .map(terms -> String.join(", ", Terms.labels(terms)))
                        .collect(joining("; "));
    }

    ProposedRow with(String column, Collection<? extends Term> terms) {
        Map<String, Set<Term>> changed = new LinkedHashMap<>(key);
        changed.compute(column, (title, old) -> terms.isEmpty() ? null : new LinkedHashSet<>(terms));
        return new ProposedRow(table, from, Collections.unmodifiableMap(changed), amounts, basis);
    }
}
