package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** What an agent records for a caller: a switch or a drop, a rescission, or an unscheduled return. */
@Service
public class Switches {
    public record Wanted(
            @Label("Switch to") SupplyName to,
            @Label("Service point") @Nullable String point,

            @Label(value = "Not before", hint = "The first day allowed if not given.") @Nullable
            LocalDate requestedDate,

            @Label(value = "Off cycle", hint = "On that date itself, where the account may.")
            boolean offCycle) {}

    public record Return(
            @Label("Service point") @Nullable String point,

            @Label(value = "The RES stopped serving on", hint = "Today if not given.") @Nullable
            LocalDate stoppedOn) {}

    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final Decisions decisions;

    Switches(Accounts accounts, Suppliers suppliers, Inquiries inquiries, Decisions decisions) {
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.decisions = decisions;
    }

    /** To one of the Company's supplies. Returns the change's id. */
    @Transactional
    public long record(User agent, String number, Wanted wanted) {
        if (wanted.to() == Supply.RES) {
            throw new Refused("to", "A switch to a RES is made by that supplier's enrollment.");
        }
        History history = accounts.require(number);
        History.Holding from = holding(history, wanted.point(), DeskActions.Action.SWITCH, inquiries.today());
        SupplyChange drop = drop(history, from.points()).orElse(null);
        Inquiry inquiry = accounts.inquiry(history, from, inquiries.today());
        Money fee = null;
        LocalDate setFor = null;
        if (wanted.requestedDate() != null || wanted.offCycle()) {
            Dasr dated = Dasr.dated(
                    inquiry, new Dasr.Asked(DasrAction.DROP, wanted.requestedDate(), wanted.offCycle(), false, false));
            if (dated.effectiveOn() == null) {
                throw new Refused("requestedDate", Inquiries.refusals(inquiry));
            }
            fee = dated.fee();
            setFor = dated.effectiveOn();
        }
        Prospect prospect =
                setFor == null ? Prospect.next(history, from, inquiry) : Prospect.on(setFor, history, from, inquiry);
        LocalDate soonest = drop == null
                ? null
                : prospect.inquiry()
                        .apart()
                        .ask(Switch.QUESTION, prospect.switchTo(wanted.to(), setFor, false, false))
                        .effectiveOn();
        if (drop != null && soonest != null && soonest.isAfter(drop.effectiveOn())) {
            // Too late for the day of the drop, so it is a switch from the supply that the drop leads to.
            setFor = soonest;
            History.Holding dropped = History.Holding.after(drop, from.points());
            prospect = Prospect.on(
                    soonest,
                    history,
                    dropped,
                    inquiry.about(history.facts(dropped, dropped.since())).on(dropped.since()));
        } else if (drop != null && setFor == null) {
            // The RES serves out its time, and the customer then goes straight to its choice.
            setFor = drop.effectiveOn();
            prospect = Prospect.on(setFor, history, from, inquiry);
        }
        Switch.Asked asked = prospect.switchTo(wanted.to(), setFor, false, false);
        Switch answer = prospect.inquiry().ask(Switch.QUESTION, asked);
        if (answer.previousSupplyMatters() != null && !answer.allowed()) {
            throw new Refused(Inquiries.refusals(inquiry) + answer.caution());
        }
        Inquiries.require(answer.allowed(), inquiry);
        LocalDate day = requireNonNull(answer.effectiveOn());
        LocalDate ends = history.customer().endsOn();
        if (ends != null && !day.isBefore(ends)) {
            throw new Refused("The account closes on " + Words.date(ends) + ", before the switch could take effect.");
        }
        decisions.ask(
                agent,
                history.customer().number(),
                AccountQuestions.json(Switch.QUESTION, prospect.inquiry(), asked),
                List.of());
        fee = fee != null ? fee : answer.fee();
        SupplyChange.Timing timing = answer.rescindBy() == null
                ? AccountQuestions.withdrawable(day, fee, inquiry)
                : new SupplyChange.Timing(day, answer.rescindBy(), null, fee);
        return accounts.add(
                history,
                history.change(
                        from.arrangement().supplier() == null ? SupplyChange.Kind.SWITCH : SupplyChange.Kind.DROP,
                        from,
                        Arrangement.company(wanted.to(), Placement.ELECTED),
                        timing,
                        SupplyChange.Origin.of(inquiry, agent.name())));
    }

    /** At the customer's request. */
    @Transactional
    public void rescind(User agent, String number, long id) {
        History history = accounts.require(number);
        SupplyChange change = Corrections.find(history, id);
        LocalDate today = inquiries.today();
        AccountQuestions.require(
                DeskActions.Action.RESCISSION,
                history,
                Waiting.of(history.undoable(change), change.timing().customerRescindBy()),
                accounts.inquiry(history, change.from().supply(), today));
        accounts.record(
                history,
                null,
                List.of(change.closed(
                        SupplyChange.Status.RESCINDED, today, agent.name(), "At the customer's request.")));
    }

    /** One that is dated too long ago is stored as held. */
    @Transactional
    public long unscheduledReturn(User agent, String number, Return stopped) {
        History history = accounts.require(number);
        LocalDate today = inquiries.today();
        LocalDate day = requireNonNullElse(stopped.stoppedOn(), today);
        History.Holding from = holding(history, stopped.point(), DeskActions.Action.UNSCHEDULED_RETURN, today);
        if (day.isAfter(today) || !history.holdings(day, from.points()).equals(List.of(from))) {
            throw new Refused("stoppedOn", "Give a day since the account's last change, up to today.");
        }
        Inquiry inquiry = accounts.inquiry(history, from, day);
        Fallback fallback =
                inquiry.ask(Fallback.QUESTION, new Fallback.Asked(Fallback.Cause.SERVICE_ENDED_WITHOUT_NOTICE));
        Inquiries.require(fallback.to() != null, inquiry);
        if (day.equals(from.since()) && day.isAfter(history.customer().since())) {
            throw new Refused(
                    "stoppedOn",
                    "That is the RES's first day. If it never served the customer, reverse the change that brought it.");
        }
        SupplyChange change = history.change(
                SupplyChange.Kind.UNSCHEDULED_RETURN,
                from,
                Arrangement.company(requireNonNull(fallback.to()), fallback.placement()),
                SupplyChange.Timing.on(day),
                SupplyChange.Origin.of(inquiry.on(today), agent.name()));
        if (history.changes().stream()
                .anyMatch(other -> other.status() == SupplyChange.Status.HELD
                        && other.effectiveOn().equals(day)
                        && other.points().equals(change.points()))) {
            throw new Refused("stoppedOn", "A return on this day is already held for review.");
        }
        return accounts.add(
                history,
                new Doubts(inquiry.apart().on(today))
                        .date(Doubts.Entered.UNSCHEDULED_RETURN, day, today)
                        .map(why -> change.closed(SupplyChange.Status.HELD, today, agent.name(), why))
                        .orElse(change));
    }

    /** Keeps the options that an agent read out, as a decision. Returns its id. */
    public long recordOptions(User agent, String number, @Nullable String point, LocalDate day) {
        History history = accounts.find(number, day, suppliers.directory()).orElseThrow(() -> Accounts.missing(number));
        History.Holding held = history.holdings(day, history.scope(point)).stream()
                .findFirst()
                .orElseThrow(() -> new Refused("No supply is on record for that day."));
        Prospect prospect = Prospect.next(history, held, accounts.inquiry(history, held, day));
        Long id = decisions
                .ask(
                        agent,
                        history.customer().number(),
                        AccountQuestions.json(SupplyOptions.QUESTION, prospect.inquiry(), prospect.options()),
                        List.of())
                .id();
        if (id == null) {
            throw new Refused("There is no answer to record for that day.");
        }
        return id;
    }

    private History.Holding holding(
            History history, @Nullable String point, DeskActions.Action action, LocalDate today) {
        List<String> scope = history.scope(point);
        List<History.Holding> holdings = history.holdings(today, scope);
        var waiting = new Waiting(
                moves(history, scope).findAny().isPresent(),
                drop(history, scope).isPresent(),
                null);
        Inquiry inquiry = accounts.inquiry(
                history,
                holdings.isEmpty()
                        ? history.customer().supply()
                        : holdings.get(0).arrangement().supply(),
                today);
        AccountQuestions.require(action, history, waiting, inquiry);
        if (scope.isEmpty()) {
            throw new Refused("point", "The account has no such service point.");
        } else if (holdings.size() != 1) {
            throw holdings.isEmpty()
                    ? new Refused("No supply is on record for today.")
                    : new Refused("point", "The service points are supplied differently, so choose one.");
        }
        Inquiries.require(
                inquiry.ask(
                                DasrChecks.ACCOUNT,
                                new DasrChecks.Target(
                                        RequestKind.DROP,
                                        DasrChecks.Found.ACTIVE,
                                        scope.size() < history.points().size(),
                                        Dasr.massMarket(inquiry.apart()),
                                        true,
                                        false,
                                        false))
                        .passes(),
                inquiry);
        return holdings.get(0);
    }

    private static Stream<SupplyChange> moves(History history, List<String> scope) {
        return history.changes().stream().filter(change -> change.pending() && change.moves() && change.touches(scope));
    }

    /** The RES's own drop, if nothing else is waiting. */
    private static Optional<SupplyChange> drop(History history, List<String> scope) {
        return moves(history, scope)
                        .allMatch(change -> change.kind() == SupplyChange.Kind.DROP
                                && change.origin().sender() != null)
                ? moves(history, scope).findFirst()
                : Optional.empty();
    }
}
