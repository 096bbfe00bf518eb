package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.retail.MeterExchange;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.switching.PartialNotice;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.switching.SwitchRefusal;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Dates an enrollment, a drop or a meter exchange that has passed the account checks. */
final class DasrMoves {
    private final DasrSubject subject;
    private final Inquiry inquiry;

    DasrMoves(DasrSubject subject) {
        this.subject = subject;
        inquiry = subject.inquiry();
    }

    DasrOutcome enroll(boolean movingIn) {
        BillingMethod option = requireNonNull(subject.request().billing());
        Set<RefusalName> faults = new TreeSet<>(Term.ORDER);
        faults.addAll(new DasrBilling(subject).faults(option));
        if (subject.partOfLoad() && !mayShare()) {
            faults.add(Rejection.ACCOUNT_NOT_ELIGIBLE);
            return new DasrOutcome(
                    List.copyOf(faults), List.of(), "The account is not set up for partial requirements.");
        }
        Inquiry asHeld = subject.others().stream().findFirst().map(subject::on).orElse(inquiry);
        boolean taken = subject.pending().anyMatch(change -> change.kind() == SupplyChange.Kind.ENROLLMENT);
        Dasr dated = Dasr.dated(
                movingIn && !taken ? asHeld.apart() : asHeld,
                new Dasr.Asked(
                        DasrAction.ENROLL,
                        movingIn ? null : subject.request().requestedDate(),
                        !movingIn && subject.request().offCycle(),
                        taken,
                        subject.history().meteringProvider(subject.today()) != null));
        dated.rejections().forEach(rejection -> faults.add(Rejection.of(rejection)));
        if (dated.effectiveOn() == null) {
            if (movingIn) {
                // Its dates were worked out apart, but a refusal must be heard.
                Refusals.of(asHeld, Refusals.Kind.ENROLLMENT, Supply.RES)
                        .forEach(bar -> inquiry.explain().refuse(bar.reason()));
            }
            return DasrOutcome.rejected(List.copyOf(faults));
        }
        Money fee = dated.fee();
        String note = "";
        for (History.Holding held : movingIn ? List.<History.Holding>of() : subject.others()) {
            Switch answer = switchToRes(held, dated.effectiveOn());
            fee = fee == null ? answer.fee() : fee;
            if (!answer.allowed()) {
                note = note.isEmpty() ? (why(answer) + answer.caution()).strip() : note;
                answer.refusals()
                        .forEach(refusal ->
                                faults.add(refusal instanceof Declared ? refusal : Rejection.ACCOUNT_NOT_ELIGIBLE));
            }
        }
        if (!faults.isEmpty()) {
            return new DasrOutcome(List.copyOf(faults), List.of(), note);
        }
        SupplyChange.Timing timing = movingIn
                ? subject.firstDay()
                : new SupplyChange.Timing(
                        dated.effectiveOn(), dated.customerRescindBy(), dated.supplierRescindBy(), fee);
        return subject.changes(
                SupplyChange.Kind.ENROLLMENT,
                subject.others(),
                held -> new Arrangement(Supply.RES, subject.sender().duns(), option, Placement.ELECTED),
                timing);
    }

    /** An account that is marked for partial requirements has given its notice and signed its agreement. */
    private boolean mayShare() {
        boolean marked = subject.history().customer().partialRequirements();
        return (marked ? inquiry.apart() : inquiry)
                        .ask(PartialNotice.QUESTION, new PartialNotice.Asked(PartialNotice.Step.BEGIN, marked))
                        .allowed()
                && marked;
    }

    /** The tariff has one rejection for all of these. Each fits the 80 characters that an 814 gives it. */
    private static String why(Switch answer) {
        if (answer.refusals().contains(SwitchRefusal.SAME_SUPPLIER)) {
            return "The customer has just left this RES, and may return only if that was an error.";
        }
        return answer.earliestOn() == null
                ? ""
                : "A minimum term allows no switch before " + Words.date(answer.earliestOn()) + ".";
    }

    /** The term that counts is that of the supply which the enrollment would really follow. */
    private Switch switchToRes(History.Holding held, LocalDate day) {
        History.Holding before = subject.pending()
                .filter(change ->
                        change.touches(held.points()) && change.effectiveOn().isBefore(day) && change.moves())
                .max(Comparator.comparing(SupplyChange::effectiveOn).thenComparing(SupplyChange::id))
                .map(change -> History.Holding.after(subject.history().actual(change), held.points()))
                .orElse(held);
        LocalDate askedOn = Collections.max(List.of(subject.today(), before.since()));
        // A shared load closes only the giving of all of it to a RES, which this enrollment does not do.
        Inquiry then = inquiry.about(subject.history().facts(before, askedOn).toBuilder()
                        .partialRequirements(false)
                        .build())
                .on(askedOn);
        Prospect prospect = Prospect.on(day, subject.history(), before, then);
        boolean same = subject.sender().duns().equals(before.previous().supplier());
        return prospect.inquiry()
                .ask(
                        Switch.QUESTION,
                        prospect.switchTo(
                                Supply.RES, day, same, subject.request().returnedInError()));
    }

    DasrOutcome drop() {
        Dasr dated = Dasr.dated(
                subject.on(subject.own().get(0)),
                new Dasr.Asked(
                        DasrAction.DROP,
                        subject.request().requestedDate(),
                        subject.request().offCycle(),
                        false,
                        false));
        if (dated.effectiveOn() == null) {
            return DasrOutcome.rejected(
                    dated.rejections().stream().map(Rejection::of).toList());
        }
        List<SupplyChange> changes = new ArrayList<>();
        for (History.Holding held : subject.own()) {
            Prospect prospect = Prospect.on(dated.effectiveOn(), subject.history(), held, subject.on(held));
            // Asked as of the year that is tested, since the test's reason gives a date in it.
            Inquiry then = prospect.peaksYear() == null
                    ? prospect.inquiry()
                    : prospect.inquiry().on(dated.effectiveOn());
            Fallback fallback = then.ask(Fallback.QUESTION, new Fallback.Asked(Fallback.Cause.DROPPED_WITH_NOTICE));
            SupplyName to = fallback.to();
            if (to == null) {
                return DasrOutcome.notEligible("");
            }
            Money fee = dated.fee() != null
                    ? dated.fee()
                    : prospect.inquiry()
                            .apart()
                            .ask(Switch.QUESTION, prospect.switchTo(to, null, false, false))
                            .fee();
            changes.addAll(subject.changes(
                            SupplyChange.Kind.DROP,
                            List.of(held),
                            from -> Arrangement.company(to, fallback.placement()),
                            new SupplyChange.Timing(dated.effectiveOn(), null, dated.supplierRescindBy(), fee))
                    .changes());
        }
        return DasrOutcome.of(changes);
    }

    DasrOutcome exchange(DasrAction action, boolean movingIn, boolean arranged) {
        boolean taken = subject.pending().anyMatch(change -> change.to().supplier() != null);
        Function<History.Holding, Arrangement> to = held -> held.arrangement()
                .meteredBy(action == DasrAction.ENROLL ? subject.sender().duns() : null);
        if (movingIn && !taken) {
            return subject.changes(SupplyChange.Kind.METERING_CHANGE, subject.holdings(), to, subject.firstDay());
        }
        MeterExchange answer = inquiry.ask(
                MeterExchange.QUESTION,
                new MeterExchange.Asked(action, subject.request().requestedDate(), arranged, taken));
        return answer.effectiveOn() == null
                ? DasrOutcome.rejected(answer.rejections())
                : subject.changes(
                        SupplyChange.Kind.METERING_CHANGE,
                        subject.holdings(),
                        to,
                        AccountQuestions.withdrawable(answer.effectiveOn(), null, inquiry));
    }
}
