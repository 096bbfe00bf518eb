package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Supplier;

/** A DASR with the part of the account that it concerns: its service points, who holds them and what is waiting. */
record DasrSubject(
        DasrRequest request,
        Supplier sender,
        History history,
        Inquiry inquiry,
        String actor,
        List<String> scope,
        List<History.Holding> holdings) {

    static DasrSubject of(DasrRequest request, Supplier sender, History history, Inquiry inquiry, String actor) {
        List<String> scope = history.scope(request.servicePoint());
        LocalDate day =
                Collections.max(List.of(inquiry.at().on(), history.customer().since()));
        return new DasrSubject(
                request,
                sender,
                history,
                inquiry,
                actor,
                scope,
                sender.kind() == SupplierKind.MSP ? List.of(history.metered(day)) : history.holdings(day, scope));
    }

    LocalDate today() {
        return inquiry.at().on();
    }

    boolean metering() {
        return sender.kind() == SupplierKind.MSP;
    }

    /** Written notice is of backdating on an account that is still as it was opened, and otherwise of a shared load. */
    boolean partOfLoad() {
        return !metering()
                && (history.customer().partialRequirements()
                        || request.partOfLoad()
                        || (request.writtenNotice() && request.action() == RequestKind.ENROLL && !justOpened()));
    }

    /** Still on the supply that it was opened with. */
    boolean asOpened() {
        LocalDate start = history.customer().openedOn();
        return holdings.stream()
                        .allMatch(held ->
                                held.since().equals(start) && held.arrangement().supplier() == null)
                && start != null;
    }

    /** As opened, and not yet past its first read or the day that it was put on record. */
    boolean justOpened() {
        if (!asOpened()) {
            return false;
        }
        LocalDate start = requireNonNull(history.customer().openedOn());
        LocalDate from = Collections.max(
                List.of(start, requireNonNullElse(history.customer().createdOn(), start)));
        return new MeterReads(inquiry).between(from.plusDays(1), today()).isEmpty();
    }

    SupplyChange.Timing firstDay() {
        LocalDate start = requireNonNull(history.customer().openedOn());
        return start.isAfter(today())
                ? AccountQuestions.withdrawable(start, null, inquiry)
                : SupplyChange.Timing.on(start);
    }

    DasrOutcome changes(
            SupplyChange.Kind kind,
            List<History.Holding> from,
            Function<History.Holding, Arrangement> to,
            SupplyChange.Timing timing) {
        SupplyChange.Origin origin =
                SupplyChange.Origin.of(inquiry, actor).from(sender.duns(), Dasrs.kept(request.reference()));
        return DasrOutcome.of(from.stream()
                .map(held -> history.change(kind, held, to.apply(held), timing, origin))
                .toList());
    }

    Inquiry on(History.Holding held) {
        return inquiry.about(history.facts(held, today()));
    }

    List<History.Holding> own() {
        return holdings.stream()
                .filter(held -> sender.duns().equals(held.arrangement().supplier()))
                .toList();
    }

    List<History.Holding> others() {
        return holdings.stream().filter(held -> !own().contains(held)).toList();
    }

    Stream<SupplyChange> pending() {
        return history.changes().stream()
                .filter(change -> change.pending() && change.metering() == metering() && change.touches(scope));
    }
}
