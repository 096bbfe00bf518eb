package org.tariffdesk.simulation;

import java.math.BigDecimal;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Money;

/**
 * The accounts that share a class, a rate zone, a band of usage or a declared fact's value. Those that could not be
 * billed are in none, so the groups of one kind add up to the report's totals.
 *
 * @param by "Class", "Rate zone", "Usage" or a fact's title
 * @param order its place among all the groups
 */
public record Group(
        String by,
        String label,
        int order,
        int accounts,
        int accountsChanged,
        BigDecimal kwh,
        Money baseline,
        Money draft) {
    public Report.Total total() {
        return new Report.Total(label, baseline, draft);
    }

    Group plus(Group other) {
        return new Group(
                by,
                label,
                order,
                accounts + other.accounts,
                accountsChanged + other.accountsChanged,
                Decimals.plain(kwh.add(other.kwh)),
                baseline.plus(other.baseline),
                draft.plus(other.draft));
    }
}
