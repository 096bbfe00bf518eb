package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.SelfManager;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.eligibility.UnpaidBills;
import org.tariffdesk.population.Member;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Question;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.retail.SingleBill;
import org.tariffdesk.switching.Commitment;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.switching.PartialNotice;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** Every question that a population has the facts to ask. A supplier's own standing is taken to be in order. */
final class Probes {
    static final List<Question<?, ?>> STANDING = List.of(
            Assignment.QUESTION, NewService.QUESTION, SelfManager.QUESTION, Fallback.QUESTION, SingleBill.QUESTION);
    static final List<Question<?, ?>> TIMED =
            List.of(Switch.QUESTION, Commitment.QUESTION, Dasr.QUESTION, PartialNotice.QUESTION);
    static final List<Question<?, ?>> OWING = List.of(BillingOption.QUESTION, Pou.QUESTION);
    private static final int LONG_AGO_YEARS = 20;
    private static final Money ANY_BILL = Money.ofCents(10_000);

    /** The account's supply, or its default if it has none recorded, with its default and what either side opens to it. */
    record Choices(@Nullable SupplyName current, @Nullable SupplyName byDefault, List<SupplyName> open) {}

    private final LocalDate day;
    private final Account account;
    private final List<Probe> probes = new ArrayList<>();

    Probes(LocalDate day, Account account) {
        this.day = day;
        this.account = account;
    }

    static Probe.Asking<Assignment.Asked, Assignment> assignment(LocalDate day, Account account) {
        return new Probe.Asking<>(Assignment.QUESTION, day, account, new Assignment.Asked(false));
    }

    /** What turns on the account's own facts alone. */
    List<Probe> standing(Choices choices) {
        probes.add(new Probe(Flip.Decision.OPTIONS, "", assignment(day, account)));
        probes.add(new Probe(Flip.Decision.DEFAULT_SUPPLY, "", assignment(day, account)));
        SupplyName current = choices.current();
        if (account.peakKw() != null) {
            add(Flip.Decision.SELF_MANAGER, "", current, SelfManager.QUESTION, new SelfManager.Asked(null));
        }
        if (current == null) {
            return probes;
        }
        for (SupplyName supply : Stream.concat(Stream.of(current), choices.open().stream())
                .distinct()
                .toList()) {
            for (NewService.Applicant applicant : NewService.Applicant.values()) {
                add(
                        Flip.Decision.NEW_SERVICE,
                        "on " + supply.label() + " (" + Words.uncapitalized(applicant.label()) + ")",
                        current,
                        NewService.QUESTION,
                        new NewService.Asked(applicant, supply, supply));
            }
        }
        for (Fallback.Cause cause : Fallback.Cause.values()) {
            if ((current == Supply.RES) != (cause == Fallback.Cause.CONTRACT_PERIOD_ENDS)) {
                add(
                        Flip.Decision.FALLBACK,
                        "(" + Words.uncapitalized(cause.label()) + ")",
                        current,
                        Fallback.QUESTION,
                        new Fallback.Asked(cause));
            }
        }
        for (SingleBill.Capacity capacity :
                current == Supply.RES ? List.of(SingleBill.Capacity.values()) : List.<SingleBill.Capacity>of()) {
            add(
                    Flip.Decision.SINGLE_BILL,
                    "(" + Words.uncapitalized(capacity.label()) + ")",
                    current,
                    SingleBill.QUESTION,
                    new SingleBill.Asked(capacity, day, ANY_BILL, null, null, null, null, null));
        }
        return probes;
    }

    /** What turns on its meter reads and its time on its supply too. */
    List<Probe> timed(Choices choices, Tenure tenure, @Nullable LocalDate ratesFiledOn) {
        SupplyName current = choices.current();
        SupplyName usual = current == Supply.RES ? choices.byDefault() : Supply.RES;
        if (usual != null) {
            add(Flip.Decision.FREE_TO_SWITCH, "", current, Switch.QUESTION, tenure.switchTo(usual, ratesFiledOn));
        }
        choices.open().stream()
                .filter(to -> !to.equals(usual) && !to.equals(current))
                .forEach(to -> add(
                        Flip.Decision.SWITCH,
                        "to " + to.label(),
                        current,
                        Switch.QUESTION,
                        tenure.switchTo(to, ratesFiledOn)));
        add(
                Flip.Decision.TERM,
                "",
                current,
                Commitment.QUESTION,
                new Commitment.Asked(requireNonNull(tenure.since()), tenure.placement(), tenure.previous(), null));
        add(
                Flip.Decision.ENROLLMENT,
                "",
                current,
                Dasr.QUESTION,
                new Dasr.Asked(DasrAction.ENROLL, null, false, false, false));
        if (current == Supply.RES) {
            add(
                    Flip.Decision.DROP,
                    "",
                    current,
                    Dasr.QUESTION,
                    new Dasr.Asked(DasrAction.DROP, null, false, false, false));
        }
        add(
                Flip.Decision.PARTIAL_REQUIREMENTS,
                "",
                current,
                PartialNotice.QUESTION,
                new PartialNotice.Asked(
                        account.partialRequirements() ? PartialNotice.Step.END : PartialNotice.Step.BEGIN, true));
        return probes;
    }

    /** What turns on its arrears too. */
    List<Probe> owing(Choices choices, Member.Arrears arrears) {
        List<ServicePoint> points = List.of(new ServicePoint(account.requireRateName(), account.monthlyPeakKw()));
        for (BillingMethod method : BillingMethod.values()) {
            Flip.Decision decision = method == BillingMethod.UCB_POR
                    ? Flip.Decision.UCB_POR
                    : method == BillingMethod.DUAL ? Flip.Decision.DUAL_BILLING : Flip.Decision.SINGLE_BILLING;
            add(
                    decision,
                    "",
                    choices.current(),
                    BillingOption.QUESTION,
                    new BillingOption.Asked(
                            method,
                            points,
                            arrears.daysPastDue(),
                            arrears.disputed(),
                            false,
                            day.minusYears(LONG_AGO_YEARS)));
        }
        if (arrears.unpaidResBillDue() != null) {
            List<UnpaidBills.Bill> bills =
                    List.of(new UnpaidBills.Bill(arrears.unpaidResBillDue(), ANY_BILL.dollars(), false));
            add(
                    Flip.Decision.POU,
                    "",
                    choices.current(),
                    Pou.QUESTION,
                    new Pou.Asked(BillingMethod.DUAL, true, false, true, true, null, points, bills));
        }
        return probes;
    }

    private <Q extends Record, A extends Answer> void add(
            Flip.Decision decision, String about, @Nullable SupplyName supply, Question<Q, A> question, Q details) {
        probes.add(new Probe(
                decision,
                about,
                new Probe.Asking<>(
                        question, day, account.toBuilder().supply(supply).build(), details)));
    }
}
