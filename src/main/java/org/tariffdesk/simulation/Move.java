package org.tariffdesk.simulation;

import java.time.LocalDate;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/**
 * A switch that a customer chose.
 *
 * @param on the day that the switching rules gave for it
 * @param saving what the customer expected to save in an average month
 */
public record Move(LocalDate askedOn, LocalDate on, SupplyName from, SupplyName to, Money saving) {
    /** A billing period belongs to the month in which it ends, so one that starts after the first is next month's. */
    public LocalDate billedFrom() {
        return on.minusDays(1).withDayOfMonth(1).plusMonths(1);
    }

    @Override
    public String toString() {
        return from.label() + " to " + to.label() + " on " + Words.date(on) + ", to save " + saving + " a month";
    }
}
