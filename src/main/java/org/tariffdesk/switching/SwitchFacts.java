package org.tariffdesk.switching;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.FeeName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What {@code switch.drl}, {@code terms.drl} and their tables work with. */
public final class SwitchFacts {
    private SwitchFacts() {}

    public enum Timing implements Term {
        NEXT_READ,
        OPEN_ENROLLMENT,
        CONTRACT_START,
        ALREADY_ON_IT
    }

    public record Switching(
            Occasion at,
            SupplyName from,
            SupplyName to,
            Placement placement,
            @Nullable LocalDate since,
            boolean ratesFiled) {
        /** The day that service began, for a term that runs from it. */
        public LocalDate began() {
            if (since == null) {
                throw TariffException.invalid(
                        "since", "Give the day that " + from.label() + " service began, since it has a minimum term.");
            } else if (since.isAfter(at.on())) {
                throw TariffException.invalid("since", "Service cannot have begun after " + Words.date(at.on()) + ".");
            }
            return since;
        }
    }

    public record Path(Occasion at, SupplyName from, SupplyName to) implements Case {}

    public record Route(
            Timing timing,
            @Nullable DasrAction notice,
            boolean termHolds,
            @Nullable Integer daysAhead,
            @Nullable FeeName fee,
            Reason reason) {}

    public record Tenure(Occasion at, SupplyName supply, Placement placement, boolean starting) implements Case {}

    public record MinimumTerm(boolean starting, int months, boolean toContractEnd, Reason reason) {}

    public record Return(Occasion at, SupplyName supply, Placement placement) implements Case {}

    public record ElectionWindow(int reads, Reason reason) {}

    public record GracePeriod() {}

    public record Held(LocalDate until, Reason reason) {}

    public record Enrolling(Occasion at, boolean ratesFiled) implements Case {}

    public record OpenEnrollment(
            @Nullable Integer opensAfter, @Nullable Integer days, Reason reason) {}

    public record Window(LocalDate opens, LocalDate closes, Reason reason) {}

    /** The day that the switch would take effect if nothing refused it. */
    public record Proposed(LocalDate day) {}

    public record Effective(Occasion at, SupplyName supply, LocalDate day) {}

    public record NotBefore(LocalDate day) {}

    public record FreeToLeave(LocalDate day) {}
}
