package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** The days of one stored bill. {@code point} is empty for the whole account. */
public record Period(
        @Label("Receivable") long receivable,
        @Label("Service point") String point,
        @Label("Service from") @Nullable LocalDate serviceFrom,
        @Label("Service until") LocalDate serviceUntil,
        @Label("Due on") LocalDate dueOn)
        implements Offers.Bill {

    /** One that is not stored yet. */
    static Period of(Offers.Row row) {
        return new Period(0, row.scope(), row.serviceFrom(), row.serviceUntil(), row.dueOn());
    }

    boolean sameDays(Period other) {
        return point.equals(other.point)
                && Objects.equals(serviceFrom, other.serviceFrom)
                && serviceUntil.equals(other.serviceUntil)
                && dueOn.equals(other.dueOn);
    }

    boolean sharesAPoint(Period other) {
        return point.isEmpty() || other.point.isEmpty() || point.equals(other.point);
    }

    public String words() {
        return "service " + (serviceFrom == null ? "" : "from " + Words.date(serviceFrom) + " ") + "until "
                + Words.date(serviceUntil) + ", due on " + Words.date(dueOn);
    }
}
