package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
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

    public record Customer(Occasion at, RateName rate, boolean declared) implements Case {}

    public record Standing(Status status, boolean meterPresumed, Reason reason) {}

    public record Demand(Occasion at, RateName rate, SupplyName supply) implements Case {}

    public record DemandLimit(BigDecimal kw, RateName optionsOf, Reason reason) {}

    /** The account has passed its rider's demand limit, and may stay on it only until {@code leaveOn}. */
    public record Outgrown(RateName optionsOf, LocalDate leaveOn) {}

    public record EligibleAs(RateName rate, boolean intervalMeter) {}

    public record Choice(Occasion at, RateName rate, boolean competitive, boolean partial, SupplyName supply)
            implements Case {}

    /** What the table says of a supply, before the account's meter is looked at. */
    public record Offer(SupplyName supply, Access access, boolean byDefault, Reason reason) {}

    /** Where this account stands with a supply. */
    public record Option(SupplyName supply, Access access, boolean byDefault, Reason reason) {}

    public record SharingRider(SupplyName supply) {}
}
