package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/**
 * What a file's row does to a stored account. Its details are replaced. Its supply is set against the history, which
 * is only added to. This stores nothing.
 */
final class Revision {
    private static final String OLD_FILE = "It takes back what an earlier file changed, so it may be an old file.";

    private final History history;
    private final Customer row;
    private final Arrangement wanted;
    private final SupplyChange.Origin origin;
    private final Doubts doubts;
    private final Directory directory;
    private final LocalDate today;
    private final List<SupplyChange> changes = new ArrayList<>();
    private final List<Edits.Difference> dated = new ArrayList<>();
    private Customer.Supplied first;
    private Customer revised;
    private Optional<String> doubt = Optional.empty();
    private Optional<String> unused = Optional.empty();

    Revision(History history, Customer row, SupplyChange.Origin origin, Doubts doubts, Directory directory) {
        this.history = history;
        this.row = row;
        this.origin = origin;
        this.doubts = doubts;
        this.directory = directory;
        wanted = row.supplied().arrangement();
        today = origin.requestedOn();
        first = history.customer().supplied();
        revised = closing();
        if (!row.supplied().equals(history.row(today).supplied())) {
            supply();
            metering();
        }
        revised = revised.with(first);
    }

    Customer revised() {
        return revised;
    }

    List<SupplyChange> changes() {
        return changes;
    }

    /** The changes in words. */
    List<Edits.Difference> dated() {
        return dated;
    }

    /** Why a registrar must look first. */
    Optional<String> doubt() {
        return doubt;
    }

    /** Why the row's supply is passed over. */
    Optional<String> unused() {
        return unused;
    }

    /** A termination with no date is dated today, or it would take back all the service before it. */
    private Customer closing() {
        Customer stored = history.customer();
        boolean wasClosed = stored.statusOn(today) == AccountStatus.TERMINATED;
        Customer next = row.status() == AccountStatus.TERMINATED && row.closedOn() == null
                ? row.with(row.status(), wasClosed ? stored.closedOn() : today)
                : row;
        if (wasClosed && next.statusOn(today) != AccountStatus.TERMINATED) {
            doubt(Optional.of("It would reopen a terminated account."));
        } else if (next.closedOn() != null && !next.closedOn().equals(stored.closedOn())) {
            doubt(doubts.date(Doubts.Entered.IMPORTED_DATE, next.closedOn(), today));
        }
        return next;
    }

    private void supply() {
        LocalDate day = row.since();
        List<SupplyChange> moves = history.changes().stream()
                .filter(change -> change.moves() && change.stands())
                .sorted(Comparator.comparing(SupplyChange::effectiveOn))
                .toList();
        List<SupplyChange> made =
                moves.stream().filter(change -> !change.pending()).toList();
        Optional<SupplyChange> latest =
                moves.stream().filter(change -> change.to().sameSupply(wanted)).reduce((older, newer) -> newer);
        boolean asAtFirst = first.arrangement().sameSupply(wanted);
        if ((asAtFirst && day.equals(first.since()))
                || moves.stream()
                        .anyMatch(change -> change.to().sameSupply(wanted)
                                && change.effectiveOn().equals(day))) {
            known(made, asAtFirst && day.equals(first.since()));
        } else if ((asAtFirst || first.since().isAfter(today))
                && made.stream().allMatch(change -> change.effectiveOn().equals(first.since()))
                && correctsTheStart(day)) {
            restart(moves, day);
        } else if (latest.isPresent() && redates(latest.get(), made, day)) {
            doubt(doubts.date(Doubts.Entered.MOVED_DATE, day, latest.get().effectiveOn()));
            redate(latest.get(), day);
        } else {
            add(moves, made);
        }
    }

    /** The row names a spell that is on record. */
    private void known(List<SupplyChange> made, boolean isFirst) {
        LocalDate day = row.since();
        Optional<History.Holding> held = history.holdings(Collections.max(List.of(today, first.since()))).stream()
                .filter(one ->
                        one.arrangement().sameSupply(wanted) && one.since().equals(day))
                .findFirst();
        List<SupplyChange> later = made.stream()
                .filter(change -> !change.effectiveOn().isBefore(day)
                        && !(change.effectiveOn().equals(day) && change.to().sameSupply(wanted)))
                .toList();
        if (isFirst && later.isEmpty()) {
            first = corrected(day);
        }
        if (held.isPresent()) {
            billing(held.get());
        } else if (!later.isEmpty()
                && later.stream().allMatch(change -> change.kind() == SupplyChange.Kind.IMPORTED_CHANGE)) {
            doubt(Optional.of(OLD_FILE));
            later.forEach(change -> takeBack(change, "A later file does not have it."));
            dated.add(new Edits.Difference("Supply", words(history.row(today)), words(row)));
        } else if (!later.isEmpty()) {
            behind();
        }
    }

    /** Whether another first day puts a slip right. A RES keeps the days that it has served, since its bills rest on them. */
    private boolean correctsTheStart(LocalDate day) {
        return first.supplier() == null
                || first.since().isAfter(today)
                || day.isBefore(first.since())
                || (day.equals(row.openedOn())
                        && first.since().equals(history.customer().openedOn()))
                || doubts.date(Doubts.Entered.MOVED_DATE, day, first.since()).isEmpty();
    }

    /** What was to happen on the first day follows it. */
    private void restart(List<SupplyChange> moves, LocalDate day) {
        doubt(doubts.date(Doubts.Entered.IMPORTED_DATE, day, first.since()));
        Stream.concat(moves.stream(), history.changes().stream().filter(change -> change.stands() && !change.moves()))
                .filter(change -> change.effectiveOn().equals(first.since())
                        || change.effectiveOn().isBefore(day))
                .forEach(change -> redate(change, day));
        first = first.since().isAfter(today) ? row.supplied() : corrected(day);
    }

    /** An agent may have asked the customer what the file does not know, so a blank keeps what came before. */
    private Customer.Supplied corrected(LocalDate since) {
        boolean silent = row.previousSupplier() == null
                && (row.previousSupply() == null
                        || row.previousSupply().equals(first.previousSupply())
                        || (row.previousSupply() == Supply.RES
                                && first.previousSupply() == null
                                && first.previousSupplier() != null));
        Customer.Supplied before = silent ? first : row.supplied();
        return new Customer.Supplied(
                first.supply(),
                since,
                row.placement(),
                first.supplier(),
                first.billing(),
                first.meteringProvider(),
                before.previousSupply(),
                before.previousSupplier(),
                before.previousBilling());
    }

    /** The meter is read a few days either side of its scheduled day, so a file may date a recorded change anew. */
    private boolean redates(SupplyChange change, List<SupplyChange> made, LocalDate day) {
        return day.isAfter(first.since())
                && made.stream()
                        .allMatch(other -> other.equals(change)
                                || history.replaced(other)
                                || (other.effectiveOn().isBefore(day)
                                        && other.effectiveOn().isBefore(change.effectiveOn())));
    }

    private void redate(SupplyChange change, LocalDate day) {
        // A drop that the change replaced would otherwise come back to life for the days between.
        history.changes().stream()
                .filter(other -> other.equals(change)
                        || (change.moves()
                                && history.replaced(other)
                                && other.effectiveOn().equals(change.effectiveOn())))
                .filter(other -> changes.stream().noneMatch(done -> done.id() == other.id()))
                .forEach(other -> {
                    changes.add(other.closed(
                            SupplyChange.Status.MOVED,
                            today,
                            origin.actor(),
                            "The billing system dates it " + Words.date(day) + ". " + origin.note()));
                    changes.add(history.actual(other).again(day, today, origin.note()));
                });
        dated.add(new Edits.Difference(
                "Date of a change",
                change.words(directory) + ", on " + Words.date(change.effectiveOn()),
                Words.date(day)));
    }

    private void add(List<SupplyChange> moves, List<SupplyChange> made) {
        List<History.Holding> holdings = history.holdings(Collections.max(List.of(today, first.since())));
        LocalDate latest =
                Collections.max(holdings.stream().map(History.Holding::since).toList());
        LocalDate day = Collections.max(List.of(row.since(), latest));
        LocalDate ends = revised.endsOn();
        if (holdings.size() > 1
                && holdings.stream().anyMatch(held -> held.arrangement().sameSupply(wanted))) {
            // One row cannot describe an account that is split.
            return;
        } else if (ends != null && !day.isBefore(ends)) {
            unused =
                    Optional.of("The file has " + words(row) + ", but the account closed on " + Words.date(ends) + ".");
            return;
        } else if (row.since().isBefore(latest)
                && (holdings.get(0).arrangement().sameSupply(wanted)
                        || made.stream().anyMatch(change -> change.kind() != SupplyChange.Kind.IMPORTED_CHANGE))) {
            behind();
            return;
        }
        history.changes().stream()
                .filter(change -> change.moves()
                        && !change.stands()
                        && change.to().sameSupply(wanted)
                        && change.effectiveOn().equals(day))
                .findFirst()
                .ifPresent(stopped -> doubt(Optional.of("That change was "
                        + Words.uncapitalized(stopped.status().label()) + " here on " + Words.of(stopped.closedOn())
                        + ".")));
        doubt(
                day.equals(latest) && !day.isAfter(today)
                        ? Optional.of("It would leave the present supply with no day of service.")
                        : doubts.date(Doubts.Entered.IMPORTED_DATE, day, today));
        if (holdings.get(0).arrangement().sameSupply(wanted)) {
            doubt(Optional.of("It would begin the same supply afresh."));
        }
        moves.stream()
                .filter(change -> change.pending() && change.kind() == SupplyChange.Kind.IMPORTED_CHANGE)
                .forEach(change -> takeBack(change, "A later file has another change."));
        holdings.forEach(held -> changes.add(
                history.change(SupplyChange.Kind.IMPORTED_CHANGE, held, wanted, SupplyChange.Timing.on(day), origin)));
        dated.add(new Edits.Difference(
                "Supply", words(history.row(today)), wanted.words(directory) + " since " + Words.date(day)));
    }

    private void billing(History.Holding held) {
        List<SupplyChange> asked = history.changes().stream()
                .filter(change -> change.kind() == SupplyChange.Kind.BILLING_CHANGE
                        && change.stands()
                        && !change.effectiveOn().isBefore(held.since())
                        && !imported(change))
                .toList();
        if (wanted.billing() == held.arrangement().billing()
                || asked.stream()
                        .anyMatch(change -> change.pending() && change.to().billing() == wanted.billing())) {
            return;
        } else if (asked.stream()
                .anyMatch(change -> !change.pending() && change.from().billing() == wanted.billing())) {
            behind();
            return;
        }
        if (history.changes().stream()
                .anyMatch(change -> change.kind() == SupplyChange.Kind.BILLING_CHANGE
                        && change.stands()
                        && !change.effectiveOn().isBefore(held.since())
                        && change.from().billing() == wanted.billing())) {
            doubt(Optional.of(OLD_FILE));
        }
        changes.add(history.change(
                SupplyChange.Kind.BILLING_CHANGE,
                held,
                held.arrangement().billed(requireNonNull(wanted.billing())),
                fromToday(held),
                origin));
        dated.add(new Edits.Difference(
                "Billing option", Words.of(held.arrangement().billing()), Words.of(wanted.billing()) + " from today"));
    }

    private void metering() {
        History.Holding held = history.metered(Collections.max(List.of(today, first.since())));
        String provider = row.meteringProvider();
        if (Objects.equals(provider, held.arrangement().supplier())
                || !Objects.equals(first.meteringProvider(), history.customer().meteringProvider())) {
            return;
        }
        // The file may be just ahead of an exchange that was recorded here, or just behind it.
        if (history.changes().stream()
                .noneMatch(change -> change.metering()
                        && change.stands()
                        && !imported(change)
                        && Objects.equals((change.pending() ? change.to() : change.from()).supplier(), provider))) {
            SupplyChange change = history.change(
                    SupplyChange.Kind.METERING_CHANGE,
                    held,
                    held.arrangement().meteredBy(provider),
                    fromToday(held),
                    origin);
            changes.add(change);
            dated.add(new Edits.Difference(
                    "Metering provider",
                    change.side(change.from(), directory),
                    change.side(change.to(), directory) + " from today"));
        }
    }

    private SupplyChange.Timing fromToday(History.Holding held) {
        return SupplyChange.Timing.on(Collections.max(List.of(today, held.since())));
    }

    private void takeBack(SupplyChange change, String why) {
        changes.add(change.closed(SupplyChange.Status.REVERSED, today, origin.actor(), why + " " + origin.note()));
    }

    private void behind() {
        unused = Optional.of(
                "The file has " + words(row) + ", but the record here has " + words(history.row(today)) + ".");
    }

    private void doubt(Optional<String> why) {
        doubt = doubt.or(() -> why);
    }

    private static boolean imported(SupplyChange change) {
        return change.origin().sender() == null && !change.automatic();
    }

    private String words(Customer customer) {
        return customer.supplied().arrangement().words(directory) + " since " + Words.date(customer.since());
    }
}
