package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.question.Inquiry;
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
        SupplyChange.Origin origin = SupplyChange.Origin.of(inquiry, actor, sender.duns());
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
