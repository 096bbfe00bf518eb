package org.tariffdesk.switching;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.FeeName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What {@code switch.drl}, {@code terms.drl} and their tables work with. */
public final class SwitchFacts {
    public static final String ONLY_FROM_A_RES =
            "An unscheduled return is from a RES, so the previous supply cannot be another.";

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

    /** The days in which the customer may take back a switch on this path. */
    public record Rescindable(int days) {}

    /** Where the customer was before, if that is known, and whether it asks for the RES that it left. */
    public record Origin(@Nullable SupplyName previous, boolean sameSupplier, boolean inError) {
        /** Only a RES's customer is returned without notice or in error, or has a RES to go back to. */
        static Origin known(@Nullable SupplyName previous, Placement placement, boolean sameSupplier, boolean inError) {
            boolean returned = placement == Placement.UNSCHEDULED_RETURN;
            if (returned && previous != null && previous != Supply.RES) {
                throw TariffException.invalid("previousSupply", ONLY_FROM_A_RES);
            }
            boolean fromRes = previous == null && (returned || sameSupplier || inError);
            return new Origin(fromRes ? Supply.RES : previous, sameSupplier, inError);
        }

        public Return of(Switching asked) {
            return new Return(
                    asked.at(),
                    asked.from(),
                    asked.placement(),
                    previous,
                    asked.to(),
                    sameSupplier && asked.to() == Supply.RES,
                    inError);
        }
    }

    public record Return(
            Occasion at,
            SupplyName supply,
            Placement placement,
            @Nullable SupplyName previous,
            SupplyName to,
            boolean sameSupplier,
            boolean inError)
            implements Case {}

    public record ElectionWindow(
            Return of,
            int reads,
            boolean fullMonths,
            @Nullable RefusalName refusal,
            Reason reason) {
        /** For a customer whose service began on {@code since}. */
        public Election from(LocalDate since, MeterReads calendar) {
            if (fullMonths && calendar.longPast(since, reads)) {
                return new Election(of, null, false, refusal, reason.with("date", "already past"));
            }
            LocalDate last = fullMonths ? calendar.afterFullMonths(since, reads) : calendar.nthAfter(since, reads);
            return new Election(
                    of,
                    last,
                    last == null || !of.at().on().isAfter(last),
                    refusal,
                    reason.with("date", last == null ? "a day not yet scheduled" : last));
        }
    }

    /** One customer's time to choose again. {@code lastDay} is null where the known reads do not give it. */
    public record Election(
            Return of,
            @Nullable LocalDate lastDay,
            boolean open,
            @Nullable RefusalName refusal,
            Reason reason) {
        /** The sheet is older than its refusals, and has no column for what would change them. */
        public Reason refusing() {
            return new Reason(
                    reason.rule(),
                    reason.says(),
                    reason.source(),
                    reason.assumptions(),
                    "The customer can choose another supplier, or ask again once any minimum term is over.");
        }
    }

    public record Held(LocalDate until, Reason reason) {}

    public record Enrolling(Occasion at, boolean ratesFiled) implements Case {}

    public record OpenEnrollment(
            @Nullable Integer opensAfter, @Nullable Integer days, Reason reason) {

        /** For a row that gives both figures. The filing calendar counts it the same way. */
        public Window after(LocalDate filedOn, BusinessDays businessDays) {
            LocalDate opens = businessDays.after(filedOn, requireNonNull(opensAfter));
            LocalDate closes = opens.plusDays(requireNonNull(days));
            return new Window(opens, closes, reason.with("opens", opens).with("closes", closes));
        }
    }

    public record Window(LocalDate opens, LocalDate closes, Reason reason) {}

    /** The day that the switch would take effect if nothing refused it. */
    public record Proposed(LocalDate day) {}

    public record Effective(Occasion at, SupplyName supply, LocalDate day) {}

    public record RescindBy(LocalDate day) {}

    public record AskBy(LocalDate day) {}

    public record NotBefore(LocalDate day) {}

    public record FreeToLeave(LocalDate day) {}
}
