package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;

/**
 * Carries a history forward one event at a time: pending changes take effect or fall away, and returns and lapses
 * happen on their own days. It stores nothing, so it serves both for catching up and for looking ahead.
 */
final class Projection {
    private final Inquiries inquiries;
    private final Directory directory;
    private final LocalDate until;
    private final List<SupplyChange> changes;
    private final History stored;

    private Projection(History stored, Inquiries inquiries, Directory directory, LocalDate until) {
        this.stored = stored;
        this.inquiries = inquiries;
        this.directory = directory;
        this.until = until;
        this.changes = new ArrayList<>(stored.changes());
    }

    /** The stored changes keep their places in the list, and new ones follow them. */
    static History of(History stored, Inquiries inquiries, Directory directory, LocalDate until) {
        Projection projection = new Projection(stored, inquiries, directory, until);
        boolean more = true;
        while (more) {
            more = projection.step();
        }
        return projection.now();
    }

    private History now() {
        return stored.with(changes);
    }

    private boolean step() {
        Comparator<SupplyChange> byDate = Comparator.comparing(SupplyChange::effectiveOn);
        Optional<SupplyChange> due = changes.stream()
                .filter(change -> change.pending() && !change.effectiveOn().isAfter(until))
                .min(byDate);
        Optional<SupplyChange> automatic = automatic()
                .filter(change -> stored.customer().statusOn(change.effectiveOn()) != AccountStatus.TERMINATED)
                .min(byDate);
        if (due.isPresent() && (automatic.isEmpty() || byDate.compare(due.get(), automatic.get()) <= 0)) {
            SupplyChange change = due.get();
            int index = changes.indexOf(change);
            if (!cancelIfVoid(index, change.effectiveOn())) {
                changes.set(index, change.became(SupplyChange.Status.IN_EFFECT, change.effectiveOn()));
            }
        } else if (automatic.isPresent()) {
            changes.add(automatic.get());
        } else {
            for (int i = 0; i < changes.size(); i++) {
                if (changes.get(i).pending()) {
                    cancelIfVoid(i, until);
                }
            }
            return false;
        }
        return true;
    }

    /** Where only some of its service points have moved on, the change goes ahead anew for the others. */
    private boolean cancelIfVoid(int index, LocalDate day) {
        SupplyChange change = changes.get(index);
        Optional<LocalDate> voided = voidedOn(change, day);
        voided.ifPresent(on -> {
            List<String> rest = stored.pointsOf(change).stream()
                    .filter(point -> voidedOn(change.at(List.of(point)), day).isEmpty())
                    .toList();
            changes.set(index, change.became(SupplyChange.Status.CANCELLED, on));
            if (!rest.isEmpty()) {
                changes.add(change.at(rest));
            }
        });
        return voided.isPresent();
    }

    /** When a pending change lost its purpose, if it had by {@code day}. */
    private Optional<LocalDate> voidedOn(SupplyChange change, LocalDate day) {
        if (stored.customer().statusOn(day) == AccountStatus.TERMINATED) {
            return Optional.of(requireNonNullElse(stored.customer().closedOn(), day));
        } else if (change.metering() && change.to().supplier() == null) {
            return Optional.of(day)
                    .filter(then -> !Objects.equals(
                            now().meteringProvider(then), change.from().supplier()));
        } else if (change.kind() == SupplyChange.Kind.ENROLLMENT || change.metering()) {
            return Optional.ofNullable(change.to().supplier())
                    .flatMap(supplier ->
                            directory.suspendedFrom(supplier, change.origin().requestedOn()))
                    .filter(from -> !from.isAfter(day));
        }
        return now().holdings(day, stored.pointsOf(change)).stream()
                .filter(holding -> overtakes(holding.arrangement(), change))
                .map(History.Holding::since)
                .findFirst();
    }

    /** A customer's own choice of another Company supply outlasts a return or a lapse. Nothing else outlasts a move. */
    static boolean overtakes(Arrangement held, SupplyChange change) {
        boolean moved = !held.supply().equals(change.from().supply())
                || !Objects.equals(held.supplier(), change.from().supplier());
        return moved
                && (held.supplier() != null
                        || change.origin().sender() != null
                        || held.supply().equals(change.to().supply()));
    }

    private Stream<SupplyChange> automatic() {
        History history = now();
        History.Holding metered = history.metered(until);
        return Stream.concat(
                        history.holdings(until).stream()
                                .flatMap(holding ->
                                        Stream.of(unscheduledReturn(holding), lapse(holding), agreementEnd(holding))),
                        Stream.of(suspendedOn(metered)
                                .map(day -> automatic(
                                        SupplyChange.Kind.METERING_CHANGE,
                                        metered,
                                        metered.arrangement().meteredBy(null),
                                        day,
                                        inquiry(metered, day)))))
                .flatMap(Optional::stream);
    }

    private Optional<SupplyChange> unscheduledReturn(History.Holding holding) {
        return suspendedOn(holding)
                .flatMap(day -> fallback(
                        holding,
                        day,
                        Fallback.Cause.SERVICE_ENDED_WITHOUT_NOTICE,
                        SupplyChange.Kind.UNSCHEDULED_RETURN));
    }

    private Optional<SupplyChange> lapse(History.Holding holding) {
        LocalDate from = knownFrom(holding);
        return from.isBefore(until)
                ? fallback(holding, from, Fallback.Cause.CONTRACT_PERIOD_ENDS, SupplyChange.Kind.LAPSE)
                : Optional.empty();
    }

    private Optional<SupplyChange> agreementEnd(History.Holding holding) {
        Arrangement held = holding.arrangement();
        BillingMethod option = held.billing();
        if (option == null) {
            return Optional.empty();
        }
        // Not before the change that put the account on this option, or the two would be applied out of order.
        LocalDate from = changes.stream()
                .filter(change -> change.status() == SupplyChange.Status.IN_EFFECT
                        && change.to().equals(held))
                .map(SupplyChange::effectiveOn)
                .filter(day -> !day.isAfter(until))
                .reduce(knownFrom(holding), Projection::later);
        return directory
                .find(held.supplier())
                .flatMap(supplier -> Optional.ofNullable(supplier.agreementEndsOn(option, inquiries.now()))
                        .map(end -> later(end, from))
                        .filter(day -> !day.isAfter(until))
                        .flatMap(day -> rebilled(holding, option, supplier, day)));
    }

    /** Empty if the sheet names an option that the supplier cannot offer either, which could send the account round for ever. */
    private Optional<SupplyChange> rebilled(
            History.Holding holding, BillingMethod ended, Supplier supplier, LocalDate day) {
        Inquiry inquiry = inquiry(holding, day);
        return Optional.of(RetailSheets.billingAfter(inquiry, ended))
                .filter(next -> next != ended && supplier.mayBill(next, inquiry))
                .map(next -> automatic(
                        SupplyChange.Kind.BILLING_CHANGE,
                        holding,
                        holding.arrangement().billed(next),
                        day,
                        inquiry));
    }

    private Optional<SupplyChange> fallback(
            History.Holding holding, LocalDate day, Fallback.Cause cause, SupplyChange.Kind kind) {
        Inquiry inquiry = inquiry(holding, day);
        Fallback fallback = inquiry.ask(Fallback.QUESTION, new Fallback.Asked(cause));
        if (fallback.to() == null
                || fallback.movesOn() == null
                || fallback.movesOn().isAfter(until)) {
            return Optional.empty();
        }
        return Optional.of(automatic(
                kind, holding, Arrangement.company(fallback.to(), fallback.placement()), fallback.movesOn(), inquiry));
    }

    private SupplyChange automatic(
            SupplyChange.Kind kind, History.Holding from, Arrangement to, LocalDate day, Inquiry inquiry) {
        return stored.change(
                kind,
                from,
                to,
                SupplyChange.Timing.on(day),
                SupplyChange.Origin.of(inquiry.on(day), AuditTrail.PRODUCT, null));
    }

    private Optional<LocalDate> suspendedOn(History.Holding holding) {
        return Optional.ofNullable(holding.arrangement().supplier())
                .flatMap(supplier -> directory.suspendedFrom(supplier, knownFrom(holding)))
                .filter(day -> !day.isAfter(until));
    }

    /** An imported supply had survived whatever came before the import. */
    private LocalDate knownFrom(History.Holding holding) {
        return later(holding.since(), stored.knownOn());
    }

    private Inquiry inquiry(History.Holding holding, LocalDate day) {
        return inquiries.about(stored.customer().schedule(), stored.facts(holding, day), day);
    }

    private static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }
}
