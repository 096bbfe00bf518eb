package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Term;

/** What {@code options.drl} and its tables work with. */
public final class OptionFacts {
    private OptionFacts() {}

    public enum Status implements Term {
        NOT_COMPETITIVE,
        COMPETITIVE,
        NOT_COVERED,
        NOT_IN_FORCE
    }

    public enum Access implements Term {
        OPEN,
        NEEDS_AN_INTERVAL_METER,
        CLOSED
    }

    public record Customer(Occasion at, Rate rate, boolean declared) implements Case {}

    public record Standing(Status status, boolean meterPresumed, Reason reason) {}

    public record Demand(Occasion at, Rate rate, Supply supply) implements Case {}

    public record DemandLimit(BigDecimal kw, Rate optionsOf, Reason reason) {}

    /** The account has passed its rider's demand limit, and may stay on it only until {@code leaveOn}. */
    public record Outgrown(Rate optionsOf, LocalDate leaveOn) {}

    public record EligibleAs(Rate rate, boolean intervalMeter) {}

    public record Choice(Occasion at, Rate rate, boolean competitive, boolean partial, Supply supply) implements Case {}

    /** What the table says of a supply, before the account's meter is looked at. */
    public record Offer(Supply supply, Access access, boolean byDefault, Reason reason) {}

    /** Where this account stands with a supply. */
    public record Option(Supply supply, Access access, boolean byDefault, Reason reason) {}
}
