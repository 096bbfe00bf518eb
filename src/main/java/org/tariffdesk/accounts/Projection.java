package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    private static final String OVERTAKEN = "Another change overtook it.";

    /** Null where only what is recorded counts. */
    private final @Nullable Inquiries inquiries;

    private final Directory directory;
    private final LocalDate until;
    private final List<SupplyChange> changes;
    private final History stored;

    private Projection(History stored, @Nullable Inquiries inquiries, Directory directory, LocalDate until) {
        this.stored = stored;
        this.inquiries = inquiries;
        this.directory = directory;
        this.until = until;
        this.changes = new ArrayList<>(stored.changes());
    }

    /** The stored changes keep their places in the list, and new ones follow them. */
    static History of(History stored, Inquiries inquiries, Directory directory, LocalDate until) {
        return new Projection(stored, inquiries, directory, until).run();
    }

    /** Where the recorded changes lead, with no suspension, lapse or other move that is not yet stored. */
    static History recorded(History stored) {
        return new Projection(stored, null, new Directory(List.of(), List.of()), LocalDate.MAX).run();
    }

    private History run() {
        boolean more = true;
        while (more) {
            more = step();
        }
        return now();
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
                changes.set(index, change.inEffect());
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
        Optional<Voided> voided = voidedOn(change, day);
        voided.ifPresent(why -> {
            List<String> rest = stored.pointsOf(change).stream()
                    .filter(point -> voidedOn(change.at(List.of(point)), day).isEmpty())
                    .toList();
            changes.set(
                    index,
                    change.closed(
                            SupplyChange.Status.CANCELLED,
                            later(why.on(), change.origin().requestedOn()),
                            AuditTrail.PRODUCT,
                            why.words()));
            if (!rest.isEmpty()) {
                changes.add(change.at(rest));
            }
        });
        return voided.isPresent();
    }

    /** When a pending change lost its purpose, if it had by {@code day}. */
    private Optional<Voided> voidedOn(SupplyChange change, LocalDate day) {
        LocalDate ends = stored.customer().endsOn();
        if (ends != null && !ends.isAfter(change.effectiveOn())) {
            return Optional.of(new Voided(ends.isBefore(day) ? ends : day, "The account closes first."));
        } else if (change.metering() && change.to().supplier() == null) {
            return Optional.of(new Voided(day, OVERTAKEN))
                    .filter(then -> !Objects.equals(
                            now().meteringProvider(day), change.from().supplier()));
        }
        List<History.Holding> holdings = now().holdings(day, stored.pointsOf(change));
        if (change.to().supplier() != null && change.kind() != SupplyChange.Kind.BILLING_CHANGE) {
            // A reversal may have left the customer with the supplier that was about to enroll it.
            boolean served = change.moves()
                    && holdings.stream().anyMatch(held -> held.arrangement().sameSupply(change.to()))
                    && changes.stream()
                            .noneMatch(other -> other.pending()
                                    && other.moves()
                                    && other.to().supplier() == null
                                    && other.touches(stored.pointsOf(change)));
            return served && change.kind() == SupplyChange.Kind.ENROLLMENT
                    ? Optional.of(new Voided(day, "The supplier already serves the customer."))
                    : directory
                            .suspendedFrom(change.to().supplier(), change.exposedFrom())
                            .filter(from -> !from.isAfter(day))
                            .map(from -> new Voided(from, "The supplier was suspended."));
        }
        return holdings.stream()
                .filter(holding -> overtakes(holding.arrangement(), change))
                .map(holding -> new Voided(holding.since(), OVERTAKEN))
                .findFirst();
    }

    private record Voided(LocalDate on, String words) {}

    /** A customer's own choice of another Company supply outlasts a return or a lapse. Nothing else outlasts a move. */
    static boolean overtakes(Arrangement held, SupplyChange change) {
        boolean moved = !held.sameSupply(change.from());
        return moved
                && (held.supplier() != null
                        || change.origin().sender() != null
                        || held.supply().equals(change.to().supply()));
    }

    private Stream<SupplyChange> automatic() {
        if (inquiries == null) {
            return Stream.empty();
        }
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
                        // Demand that was metered since may have ended the supply too.
                        .or(() -> stored.demand().isEmpty()
                                ? Optional.empty()
                                : fallback(
                                        holding, until, Fallback.Cause.CONTRACT_PERIOD_ENDS, SupplyChange.Kind.LAPSE))
                        .filter(change -> change.effectiveOn().isAfter(from))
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
                .flatMap(supplier -> Optional.ofNullable(supplier.agreementEndsOn(
                                option, requireNonNull(inquiries).now()))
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
                SupplyChange.Origin.of(inquiry.on(day), AuditTrail.PRODUCT));
    }

    private Optional<LocalDate> suspendedOn(History.Holding holding) {
        return Optional.ofNullable(holding.arrangement().supplier())
                .flatMap(supplier -> directory.suspendedFrom(supplier, knownFrom(holding)))
                .filter(day -> !day.isAfter(until));
    }

    /** An imported supply had survived whatever came before the import, and so has one whose automatic end was reversed. */
    private LocalDate knownFrom(History.Holding holding) {
        return changes.stream()
                .filter(change -> change.touches(holding.points()))
                .flatMap(change -> change.status() == SupplyChange.Status.REVERSED && change.automatic()
                        ? Stream.of(requireNonNull(change.closedOn()).plusDays(1))
                        : Stream.of(change.exposedFrom())
                                .filter(day -> !change.origin().note().isEmpty()
                                        && change.stands()
                                        && change.kind() != SupplyChange.Kind.BILLING_CHANGE
                                        && change.effectiveOn().equals(holding.since())))
                .reduce(later(holding.since(), stored.knownOn()), Projection::later);
    }

    private Inquiry inquiry(History.Holding holding, LocalDate day) {
        return requireNonNull(inquiries).about(stored.customer().schedule(), stored.facts(holding, day), day);
    }

    private static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }
}
