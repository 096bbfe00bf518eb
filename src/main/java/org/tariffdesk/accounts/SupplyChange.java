package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/**
 * One change to an account, from request to effect.
 *
 * @param id 0 for one that is foreseen and not yet stored
 * @param points empty for the whole account
 */
public record SupplyChange(
        long id,
        String account,
        Kind kind,
        List<String> points,
        Arrangement from,
        Arrangement to,
        Timing timing,
        Origin origin,
        Status status,
        @Nullable LocalDate closedOn,
        @Nullable String closedBy,
        @Nullable String closedWhy) {

    public enum Kind implements Term {
        ENROLLMENT,
        DROP,
        SWITCH,
        UNSCHEDULED_RETURN,
        LAPSE,
        BILLING_CHANGE,
        METERING_CHANGE,
        /** Made in the billing system, and learnt from its file. */
        IMPORTED_CHANGE
    }

    public enum Status implements Term {
        PENDING,
        IN_EFFECT,
        RESCINDED,
        CANCELLED,
        /** It was a mistake, and counts as never made. */
        REVERSED,
        /** It was recorded anew for another day. */
        MOVED,
        /** It counts for nothing until a registrar releases it. */
        HELD
    }

    public record Timing(
            LocalDate effectiveOn,
            @Nullable LocalDate customerRescindBy,
            @Nullable LocalDate supplierRescindBy,
            @Nullable Money fee) {
        static Timing on(LocalDate day) {
            return new Timing(day, null, null, null);
        }
    }

    /**
     * Who asked for a change, and why it was allowed.
     *
     * @param sender the supplier that asked, if one did
     * @param reference that of its request
     * @param note where the change came from, if no table row says
     */
    public record Origin(
            LocalDate requestedOn,
            String actor,
            @Nullable String sender,
            String rulebook,
            List<Reason> because,
            @Nullable String reference,
            String note) {
        static Origin of(Inquiry inquiry, String actor) {
            return new Origin(
                    inquiry.at().on(),
                    actor,
                    null,
                    inquiry.rulebook().version(),
                    inquiry.explain().reasons(),
                    null,
                    "");
        }

        Origin from(String duns, String request) {
            return new Origin(requestedOn, actor, duns, rulebook, because, request, note);
        }

        Origin noting(String words) {
            return new Origin(requestedOn, actor, sender, rulebook, because, reference, words);
        }
    }

    public LocalDate effectiveOn() {
        return timing.effectiveOn();
    }

    public boolean pending() {
        return status == Status.PENDING;
    }

    public boolean metering() {
        return kind == Kind.METERING_CHANGE;
    }

    /** Whether it waits or is in effect. */
    public boolean stands() {
        return closedOn == null;
    }

    /** Whether it moves the supply, and not only the billing or the metering. */
    boolean moves() {
        return !metering() && kind != Kind.BILLING_CHANGE;
    }

    /**
     * The first day on which a suspension or a lapse bears on it. What was imported or put right has outlasted all that
     * came before, and a suspension that was lifted on that very day.
     */
    LocalDate exposedFrom() {
        return origin.note().isEmpty()
                ? origin.requestedOn()
                : origin.requestedOn().plusDays(1);
    }

    boolean automatic() {
        return origin.actor().equals(AuditTrail.PRODUCT);
    }

    /** As it looked on a day, which may be before it was rescinded. */
    public boolean waitingOn(LocalDate day) {
        return !day.isBefore(origin.requestedOn())
                && day.isBefore(effectiveOn())
                && (closedOn == null || day.isBefore(closedOn));
    }

    /** Whether the customer's time to rescind was running on a day, which may be after the change took effect. */
    public boolean rescindableOn(LocalDate day) {
        LocalDate by = timing.customerRescindBy();
        return by != null
                && !day.isBefore(origin.requestedOn())
                && !day.isAfter(by)
                && (closedOn == null || day.isBefore(closedOn));
    }

    boolean touches(Collection<String> others) {
        return points.isEmpty() || !Collections.disjoint(points, others);
    }

    /** The same request for some service points only, as a change that is not yet stored. */
    SupplyChange at(List<String> some) {
        return new SupplyChange(
                0, account, kind, some, from, to, timing, origin, status, closedOn, closedBy, closedWhy);
    }

    SupplyChange leaving(Arrangement held) {
        return new SupplyChange(
                id, account, kind, points, held, to, timing, origin, status, closedOn, closedBy, closedWhy);
    }

    SupplyChange inEffect() {
        return new SupplyChange(
                id, account, kind, points, from, to, timing, origin, Status.IN_EFFECT, null, null, null);
    }

    SupplyChange closed(Status how, LocalDate day, String actor, String why) {
        return new SupplyChange(id, account, kind, points, from, to, timing, origin, how, day, actor, why);
    }

    /** The same request made anew, for {@code day}. It is stored as waiting, and takes effect as any other. */
    SupplyChange again(LocalDate day, LocalDate today, String note) {
        Origin anew = new Origin(
                today, origin.actor(), origin.sender(), origin.rulebook(), origin.because(), origin.reference(), note);
        Timing when = new Timing(day, timing.customerRescindBy(), timing.supplierRescindBy(), timing.fee());
        return new SupplyChange(0, account, kind, points, from, to, when, anew, Status.PENDING, null, null, null);
    }

    /** "Enrollment: BGS to Sample Energy (dual billing)". */
    public String words(Directory directory) {
        return kind.label() + ": " + side(from, directory) + " to " + side(to, directory)
                + (points.isEmpty() ? "" : ", service point " + Words.and(points));
    }

    public String side(Arrangement side, Directory directory) {
        return metering() && side.supplier() == null ? "Company metering" : side.words(directory);
    }
}
