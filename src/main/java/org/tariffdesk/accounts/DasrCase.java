package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.BillingRefusal;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.retail.MeterExchange;
import org.tariffdesk.retail.MoveIn;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Supply;

/** One DASR from a known supplier against one locked account. It works out the outcome and stores nothing. */
final class DasrCase {
    private final DasrRequest request;
    private final Supplier sender;
    private final History history;
    private final Inquiry inquiry;
    private final String actor;
    private final LocalDate today;
    private final List<String> scope;
    private final boolean metering;
    private final List<History.Holding> holdings;

    DasrCase(DasrRequest request, Supplier sender, History history, Inquiry inquiry, String actor) {
        this.request = request;
        this.sender = sender;
        this.history = history;
        this.inquiry = inquiry;
        this.actor = actor;
        today = inquiry.at().on();
        scope = history.scope(request.servicePoint());
        metering = sender.kind() == SupplierKind.MSP;
        LocalDate day = Collections.max(List.of(today, history.customer().since()));
        holdings = metering ? List.of(history.metered(day)) : history.holdings(day, scope);
    }

    /** The service points in the request that the sender serves. */
    List<String> served() {
        return own().stream().flatMap(holding -> holding.points().stream()).toList();
    }

    /** {@code arranged} is whether the Company agreed to a meter exchange at short notice. */
    DasrOutcome outcome(RequestKind action, boolean arranged) {
        boolean movingIn = action == RequestKind.ENROLL && movingIn();
        List<SupplyChange> ownPending = pending()
                .filter(change -> sender.duns().equals(change.origin().sender()))
                .filter(change -> action == RequestKind.RESCIND || action == actionOf(change))
                .toList();
        List<Rejection> faults = inquiry.ask(
                        DasrChecks.ACCOUNT,
                        new DasrChecks.Target(
                                action,
                                found(action, movingIn),
                                scope.size() < history.points().size(),
                                metering || Dasr.massMarket(inquiry.apart()),
                                action == RequestKind.ENROLL ? others().isEmpty() : !own().isEmpty(),
                                !ownPending.isEmpty(),
                                !metering && history.customer().partialRequirements() && !request.writtenNotice()))
                .rejections();
        if (!faults.isEmpty()) {
            return DasrOutcome.rejected(faults);
        }
        return switch (action) {
            case ENROLL -> metering ? exchange(DasrAction.ENROLL, movingIn, arranged) : enroll(movingIn);
            case DROP -> metering ? exchange(DasrAction.DROP, false, arranged) : drop();
            case RESCIND -> rescind(ownPending);
            case CHANGE_BILLING -> changeBilling();
            case START_DEMAND_RESPONSE, END_DEMAND_RESPONSE -> DasrOutcome.of(List.of());
        };
    }

    private DasrChecks.Found found(RequestKind action, boolean movingIn) {
        if (scope.isEmpty()) {
            return DasrChecks.Found.NO_SERVICE_POINT;
        }
        return switch (history.customer().statusOn(today)) {
            case ACTIVE -> DasrChecks.Found.ACTIVE;
            case TERMINATED -> DasrChecks.Found.TERMINATED;
            case INACTIVE -> DasrChecks.Found.NOT_ACTIVE;
            case NOT_YET_IN_SERVICE ->
                movingIn || action == RequestKind.RESCIND ? DasrChecks.Found.MOVING_IN : DasrChecks.Found.NOT_ACTIVE;
        };
    }

    /** Only an account that is about to start, or was opened after it started, and is still as it was opened. */
    private boolean movingIn() {
        LocalDate start = history.customer().openedOn();
        if (start == null
                || holdings.stream()
                        .anyMatch(held -> !held.since().equals(start)
                                || held.arrangement().supplier() != null)) {
            return false;
        }
        LocalDate created =
                requireNonNullElse(history.customer().createdOn(), Collections.min(List.of(start, history.knownOn())));
        var asked = new MoveIn.Asked(start, created, request.writtenNotice());
        boolean fromFirstDay = inquiry.apart().ask(MoveIn.QUESTION, asked).fromFirstDay();
        // For an account that is past its first read, the move-in rules explain nothing.
        if (fromFirstDay
                || new MeterReads(inquiry).between(start.plusDays(1), today).isEmpty()) {
            inquiry.ask(MoveIn.QUESTION, asked);
        }
        return fromFirstDay;
    }

    private DasrOutcome enroll(boolean movingIn) {
        BillingMethod option = requireNonNull(request.billing());
        Set<Rejection> faults = new TreeSet<>(billingFaults(option));
        boolean taken = pending().anyMatch(change -> change.kind() == SupplyChange.Kind.ENROLLMENT);
        Dasr dated = (movingIn && !taken ? inquiry.apart() : inquiry)
                .ask(
                        Dasr.QUESTION,
                        new Dasr.Asked(
                                DasrAction.ENROLL,
                                movingIn ? null : request.requestedDate(),
                                !movingIn && request.offCycle(),
                                taken,
                                history.meteringProvider(today) != null));
        dated.rejections().forEach(rejection -> faults.add(Rejection.of(rejection)));
        if (dated.effectiveOn() == null) {
            return DasrOutcome.rejected(List.copyOf(faults));
        }
        Money fee = dated.fee();
        for (History.Holding held : movingIn ? List.<History.Holding>of() : others()) {
            Switch answer = switchToRes(held, dated.effectiveOn());
            fee = fee == null ? answer.fee() : fee;
            if (!answer.allowed()) {
                faults.add(Rejection.ACCOUNT_NOT_ELIGIBLE);
            }
        }
        if (!faults.isEmpty()) {
            return DasrOutcome.rejected(List.copyOf(faults));
        }
        SupplyChange.Timing timing = movingIn
                ? firstDay()
                : new SupplyChange.Timing(
                        dated.effectiveOn(), dated.customerRescindBy(), dated.supplierRescindBy(), fee);
        return changes(
                SupplyChange.Kind.ENROLLMENT,
                others(),
                held -> new Arrangement(Supply.RES, sender.duns(), option, Placement.ELECTED),
                timing);
    }

    /** The term that counts is that of the supply which the enrollment would really follow. */
    private Switch switchToRes(History.Holding held, LocalDate day) {
        History.Holding before = pending()
                .filter(change -> change.touches(held.points())
                        && change.effectiveOn().isBefore(day)
                        && change.kind() != SupplyChange.Kind.BILLING_CHANGE)
                .findFirst()
                .map(change -> new History.Holding(change.to(), change.effectiveOn(), held.points()))
                .orElse(held);
        Inquiry then = AccountQuestions.switchingOn(
                day, Supply.RES, before, on(before).on(Collections.max(List.of(today, before.since()))));
        return then.ask(Switch.QUESTION, AccountQuestions.switchTo(Supply.RES, before, then));
    }

    private DasrOutcome drop() {
        Dasr dated = inquiry.ask(
                Dasr.QUESTION,
                new Dasr.Asked(DasrAction.DROP, request.requestedDate(), request.offCycle(), false, false));
        if (dated.effectiveOn() == null) {
            return DasrOutcome.rejected(
                    dated.rejections().stream().map(Rejection::of).toList());
        }
        Fallback fallback =
                on(own().get(0)).ask(Fallback.QUESTION, new Fallback.Asked(Fallback.Cause.DROPPED_WITH_NOTICE));
        Supply to = fallback.to();
        if (to == null) {
            return DasrOutcome.notEligible("");
        }
        Inquiry returning = on(own().get(0)).apart();
        Money fee = dated.fee() != null
                ? dated.fee()
                : returning
                        .ask(Switch.QUESTION, AccountQuestions.switchTo(to, own().get(0), returning))
                        .fee();
        return changes(
                SupplyChange.Kind.DROP,
                own(),
                held -> Arrangement.company(to, fallback.placement()),
                new SupplyChange.Timing(dated.effectiveOn(), null, dated.supplierRescindBy(), fee));
    }

    private DasrOutcome changeBilling() {
        BillingMethod option = requireNonNull(request.billing());
        List<Rejection> faults = billingFaults(option);
        if (!faults.isEmpty()) {
            return DasrOutcome.rejected(faults);
        }
        SupplyChange.Timing timing =
                AccountQuestions.withdrawable(new MeterReads(inquiry).onOrAfter(today.plusDays(1)), null, inquiry);
        return changes(
                SupplyChange.Kind.BILLING_CHANGE,
                own(),
                held -> held.arrangement().billed(option),
                new SupplyChange.Timing(timing.effectiveOn(), null, timing.supplierRescindBy(), null));
    }

    private DasrOutcome exchange(DasrAction action, boolean movingIn, boolean arranged) {
        boolean taken = pending().anyMatch(change -> change.to().supplier() != null);
        Function<History.Holding, Arrangement> to =
                held -> held.arrangement().meteredBy(action == DasrAction.ENROLL ? sender.duns() : null);
        if (movingIn && !taken) {
            return changes(SupplyChange.Kind.METERING_CHANGE, holdings, to, firstDay());
        }
        MeterExchange answer = inquiry.ask(
                MeterExchange.QUESTION, new MeterExchange.Asked(action, request.requestedDate(), arranged, taken));
        return answer.effectiveOn() == null
                ? DasrOutcome.rejected(answer.rejections())
                : changes(
                        SupplyChange.Kind.METERING_CHANGE,
                        holdings,
                        to,
                        AccountQuestions.withdrawable(answer.effectiveOn(), null, inquiry));
    }

    private DasrOutcome rescind(List<SupplyChange> own) {
        if (own.stream()
                .anyMatch(change ->
                        !scope.containsAll(change.points().isEmpty() ? history.pointNumbers() : change.points()))) {
            return DasrOutcome.notEligible("The waiting request covers other service points too.");
        }
        boolean inTime = own.stream()
                .allMatch(change -> AccountQuestions.allows(
                        DeskActions.Action.RESCISSION,
                        history,
                        true,
                        change.timing().supplierRescindBy(),
                        inquiry));
        return inTime
                ? DasrOutcome.of(own.stream()
                        .map(change -> change.became(SupplyChange.Status.RESCINDED, today))
                        .toList())
                : DasrOutcome.notEligible("");
    }

    /** Asked apart, since the reasons would tell the supplier of the customer's payment history. */
    private List<Rejection> billingFaults(BillingMethod option) {
        LocalDate ends = sender.agreementEndsOn(option, inquiry);
        LocalDate signed = ends != null && !today.isBefore(ends) ? null : sender.signedOn(option);
        Inquiry apart =
                holdings.isEmpty() ? inquiry.apart() : on(holdings.get(0)).apart();
        // The limit on arrears is for a RES's existing customers, which a customer of another RES is not.
        Inquiry asCustomer = apart.about(apart.account().toBuilder()
                .supply(own().isEmpty() ? null : apart.account().supply())
                .partialRequirements(apart.account().partialRequirements() || leavesPointsToOthers())
                .build());

        boolean authorized = Collections.disjoint(
                List.of(BillingRefusal.NO_AGREEMENT, BillingRefusal.AGREEMENT_NOT_YET_EFFECTIVE),
                apart.ask(
                                BillingOption.QUESTION,
                                new BillingOption.Asked(
                                        option, List.of(new ServicePoint(Rate.DS_1, null)), null, false, false, signed))
                        .refusals());
        return inquiry.ask(
                        DasrChecks.BILLING,
                        new DasrChecks.Billed(
                                option,
                                authorized,
                                AccountQuestions.shownToQualify(history, option, asCustomer),
                                sender.homesAllIn() && sender.inUcbPor(inquiry),
                                AccountQuestions.shownToQualify(
                                        history,
                                        BillingMethod.UCB_POR,
                                        apart.about(apart.account().toBuilder()
                                                .supply(Supply.RES)
                                                .build()))))
                .rejections();
    }

    private boolean leavesPointsToOthers() {
        return history.holdings(today).stream()
                .anyMatch(holding -> !sender.duns().equals(holding.arrangement().supplier())
                        && !scope.containsAll(holding.points()));
    }

    private SupplyChange.Timing firstDay() {
        LocalDate start = requireNonNull(history.customer().openedOn());
        return start.isAfter(today)
                ? AccountQuestions.withdrawable(start, null, inquiry)
                : SupplyChange.Timing.on(start);
    }

    private DasrOutcome changes(
            SupplyChange.Kind kind,
            List<History.Holding> from,
            Function<History.Holding, Arrangement> to,
            SupplyChange.Timing timing) {
        SupplyChange.Origin origin = SupplyChange.Origin.of(inquiry, actor, sender.duns());
        return DasrOutcome.of(from.stream()
                .map(held -> history.change(kind, held, to.apply(held), timing, origin))
                .toList());
    }

    private Inquiry on(History.Holding held) {
        return inquiry.about(inquiry.account().toBuilder()
                .supply(held.arrangement().supply())
                .build());
    }

    private List<History.Holding> own() {
        return holdings.stream()
                .filter(held -> sender.duns().equals(held.arrangement().supplier()))
                .toList();
    }

    private List<History.Holding> others() {
        return holdings.stream().filter(held -> !own().contains(held)).toList();
    }

    private Stream<SupplyChange> pending() {
        return history.changes().stream()
                .filter(change -> change.pending() && change.metering() == metering && change.touches(scope));
    }

    private static RequestKind actionOf(SupplyChange change) {
        return change.kind() == SupplyChange.Kind.BILLING_CHANGE
                ? RequestKind.CHANGE_BILLING
                : change.to().supplier() == null ? RequestKind.DROP : RequestKind.ENROLL;
    }
}
