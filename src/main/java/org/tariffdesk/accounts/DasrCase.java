package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.retail.MoveIn;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Words;

/** One DASR from a known supplier against one locked account. It works out the outcome and stores nothing. */
final class DasrCase {
    private final DasrSubject subject;
    private final Inquiry inquiry;

    DasrCase(DasrRequest request, Supplier sender, History history, Inquiry inquiry, String actor) {
        subject = DasrSubject.of(request, sender, history, inquiry, actor);
        this.inquiry = inquiry;
    }

    /** The service points in the request that the sender serves. */
    List<String> served() {
        return subject.own().stream()
                .flatMap(holding -> holding.points().stream())
                .toList();
    }

    /** {@code arranged} is whether the Company agreed to a meter exchange at short notice. */
    DasrOutcome outcome(RequestKind action, boolean arranged) {
        boolean movingIn = action == RequestKind.ENROLL && movingIn();
        List<SupplyChange> ownPending = subject.pending()
                .filter(change -> subject.sender().duns().equals(change.origin().sender()))
                .filter(change -> action == RequestKind.RESCIND || action == actionOf(change))
                .toList();
        List<RefusalName> faults = inquiry.ask(
                        DasrChecks.ACCOUNT,
                        new DasrChecks.Target(
                                action,
                                found(action, movingIn),
                                subject.scope().size()
                                        < subject.history().points().size(),
                                subject.metering() || Dasr.massMarket(inquiry.apart()),
                                action == RequestKind.ENROLL
                                        ? subject.others().isEmpty()
                                        : !subject.own().isEmpty(),
                                !ownPending.isEmpty(),
                                subject.partOfLoad() && !subject.request().writtenNotice()))
                .rejections();
        if (!faults.isEmpty()) {
            return DasrOutcome.rejected(faults);
        }
        DasrMoves moves = new DasrMoves(subject);
        DasrOutcome outcome = switch (action) {
            case ENROLL ->
                subject.metering() ? moves.exchange(DasrAction.ENROLL, movingIn, arranged) : moves.enroll(movingIn);
            case DROP -> subject.metering() ? moves.exchange(DasrAction.DROP, false, arranged) : moves.drop();
            case RESCIND -> rescind(ownPending);
            case CHANGE_BILLING -> new DasrBilling(subject).change();
            case START_DEMAND_RESPONSE, END_DEMAND_RESPONSE -> DasrOutcome.of(List.of());
        };
        LocalDate ends = subject.history().customer().endsOn();
        return ends != null
                        && outcome.changes().stream()
                                .anyMatch(change ->
                                        change.stands() && !change.effectiveOn().isBefore(ends))
                ? DasrOutcome.notEligible(
                        "The account closes on " + Words.date(ends) + ", before this could take effect.")
                : outcome;
    }

    private DasrChecks.Found found(RequestKind action, boolean movingIn) {
        if (subject.scope().isEmpty()) {
            return DasrChecks.Found.NO_SERVICE_POINT;
        }
        return switch (subject.history().customer().statusOn(subject.today())) {
            case ACTIVE -> DasrChecks.Found.ACTIVE;
            case TERMINATED -> DasrChecks.Found.TERMINATED;
            case INACTIVE -> DasrChecks.Found.NOT_ACTIVE;
            case NOT_YET_IN_SERVICE ->
                movingIn || action == RequestKind.RESCIND ? DasrChecks.Found.MOVING_IN : DasrChecks.Found.NOT_ACTIVE;
        };
    }

    /** Only an account that is about to start, or was opened after it started, and only if no later day is asked for. */
    private boolean movingIn() {
        LocalDate start = subject.history().customer().openedOn();
        LocalDate wanted = subject.request().requestedDate();
        if (start == null || !subject.asOpened() || (wanted != null && wanted.isAfter(start))) {
            return false;
        }
        LocalDate created = requireNonNullElse(
                subject.history().customer().createdOn(),
                Collections.min(List.of(start, subject.history().knownOn())));
        var asked = new MoveIn.Asked(start, created, subject.request().writtenNotice());
        boolean fromFirstDay = inquiry.apart().ask(MoveIn.QUESTION, asked).fromFirstDay();
        // For an account that is past its first read, the move-in rules explain nothing.
        if (fromFirstDay || subject.justOpened()) {
            inquiry.ask(MoveIn.QUESTION, asked);
        }
        return fromFirstDay;
    }

    private DasrOutcome rescind(List<SupplyChange> own) {
        if (own.stream()
                .anyMatch(
                        change -> !subject.scope().containsAll(subject.history().pointsOf(change)))) {
            return DasrOutcome.notEligible("The waiting request covers other service points too.");
        }
        boolean inTime = own.stream()
                .allMatch(change -> AccountQuestions.allows(
                        DeskActions.Action.RESCISSION,
                        subject.history(),
                        Waiting.of(true, change.timing().supplierRescindBy()),
                        inquiry));
        return inTime
                ? DasrOutcome.of(own.stream()
                        .map(change -> change.closed(
                                SupplyChange.Status.RESCINDED, subject.today(), subject.actor(), DasrOutcome.BY_SENDER))
                        .toList())
                : DasrOutcome.notEligible("");
    }

    private static RequestKind actionOf(SupplyChange change) {
        return change.kind() == SupplyChange.Kind.BILLING_CHANGE
                ? RequestKind.CHANGE_BILLING
                : change.to().supplier() == null ? RequestKind.DROP : RequestKind.ENROLL;
    }
}
