package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.History;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.UnpaidBills;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.BillReview;
import org.tariffdesk.retail.ReceivableScreening;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.retail.UcbPurchase;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Puts a supplier's bills to the tariff's tests. A refusal is thrown, in words for the supplier. Nothing is stored. */
@Component
class Screening {
    /** An offer as it stands against the supplier's earlier ones. */
    record Offer(
            Supplier supplier,
            History history,
            Dealings dealings,
            @Nullable Long replaces) {}

    /**
     * @param receivable not stored yet
     * @param unusual why it should be looked at first; empty if it need not be
     */
    record Passed(Receivable receivable, List<Period> bills, String why, String unusual) {}

    private static final int EARLIER_BILLS = 12;

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Inquiries inquiries;

    Screening(JdbcClient jdbc, Accounts accounts, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.inquiries = inquiries;
    }

    /** The same words whether or not the account exists. */
    TariffException notServed() {
        Inquiry inquiry = inquiries.now();
        inquiry.ask(ReceivableScreening.QUESTION, ReceivableScreening.Asked.NOT_SERVED);
        return refusal(inquiry, Optional.empty());
    }

    Passed ucb(Offer offer, Offers.UcbBill bill) {
        LocalDate today = inquiries.today();
        Inquiry inquiry = accounts.inquiry(offer.history(), Supply.RES, today);
        Tenancy tenancy = tenancy(offer, offer.history().pointNumbers(), bill, inquiry);
        boolean onUcb = tenancy.billing() == BillingMethod.UCB_POR
                && offer.supplier().inUcbPor(inquiry.on(dayServed(bill, inquiry)));
        List<Period> bills = List.of(Period.of(bill));
        Optional<String> earlier =
                offer.dealings().clash(bills, bill.undisputed().cents() < 0, offer.replaces());
        if (inquiry.ask(ReceivableScreening.QUESTION, ReceivableScreening.Asked.ucb(earlier.isPresent(), onUcb))
                        .outcome()
                != ReceivableScreening.Outcome.ELIGIBLE) {
            throw refusal(inquiry, earlier);
        }
        UcbPurchase purchase = inquiry.ask(
                UcbPurchase.QUESTION, new UcbPurchase.Asked(bill.supplyCharges(), bill.disputed(), bill.dueOn()));
        if (purchase.faceValue().equals(Money.ZERO)) {
            throw TariffException.invalid(null, "There are no undisputed charges to buy.");
        }
        return new Passed(
                new Receivable(
                        0,
                        BillingFacts.Program.UCB_POR,
                        offer.supplier().duns(),
                        bill.account(),
                        today,
                        purchase.faceValue(),
                        purchase.payment(),
                        purchase.uncollectibles(),
                        purchase.administration(),
                        Receivable.Status.BOUGHT,
                        null,
                        null,
                        null,
                        offer.replaces()),
                bills,
                // A bill that is offered after its remittance day is paid at once.
                purchase.remitBy().isBefore(today) && purchase.faceValue().cents() > 0
                        ? "The Company pays " + purchase.payment() + " for a face value of " + purchase.faceValue()
                                + " today, since the day to remit, " + Words.date(purchase.remitBy()) + ", has passed."
                        : purchase.summary(),
                unusual(List.of(bill), inquiry));
    }

    Passed pou(Offer offer, List<Offers.PouBill> listed) {
        LocalDate today = inquiries.today();
        History history = offer.history();
        List<String> scope = history.scope(listed.get(0).point());
        Inquiry inquiry = accounts.inquiry(history, supply(history.holdings(today, scope)), today);
        BillPeriods periods = BillPeriods.of(inquiry);
        listed.forEach(bill -> tenancy(offer, scope, bill, inquiry));
        if (periods.anyOverlap(listed)) {
            throw TariffException.invalid(
                    null,
                    "The statement lists the same billing period twice, or two that overlap."
                            + periods.assumed(listed));
        }
        List<Offers.PouBill> bills = periods.latestRun(listed);
        List<Period> stored = bills.stream().map(Period::of).toList();
        Optional<String> earlier = offer.dealings().clash(stored, false, offer.replaces());
        Offers.PouBill last = bills.get(0);
        Tenancy tenancy = tenancy(offer, scope, last, inquiry);
        Pou whole = inquiry.ask(Pou.QUESTION, asked(offer, tenancy, history.pointNumbers(), bills, inquiry));
        Pou severed = whole.eligible()
                ? whole
                : inquiry.apart().ask(Pou.QUESTION, asked(offer, tenancy, scope, bills, inquiry));
        boolean hasFinal = tenancy.endedOn() == null
                || !last.serviceUntil().isBefore(new TimeLimits(inquiry).from(TimeLimit.FINAL_READ, tenancy.endedOn()));
        ReceivableScreening screening = inquiry.ask(
                ReceivableScreening.QUESTION,
                ReceivableScreening.Asked.pou(earlier.isPresent(), hasFinal, whole, severed));
        if (screening.outcome() == ReceivableScreening.Outcome.REFUSED
                || severed.faceValue() == null
                || severed.payment() == null) {
            throw refusal(inquiry, earlier);
        } else if (severed.payment().cents() <= 0) {
            throw TariffException.invalid(
                    null, "The bills come to " + severed.faceValue() + ", which leaves nothing to pay for.");
        }
        boolean eligible = screening.outcome() == ReceivableScreening.Outcome.ELIGIBLE;
        List<LocalDate> leftOut = requireNonNullElse(severed.leftOut(), List.of());
        return new Passed(
                new Receivable(
                        0,
                        BillingFacts.Program.POU,
                        offer.supplier().duns(),
                        last.account(),
                        today,
                        severed.faceValue(),
                        severed.payment(),
                        Money.ZERO,
                        Money.ZERO,
                        eligible ? Receivable.Status.AWAITING_PAYMENT : Receivable.Status.AWAITING_DECISION,
                        null,
                        null,
                        null,
                        offer.replaces()),
                stored.stream()
                        .filter(bill -> !leftOut.contains(bill.serviceUntil()) || bill.equals(stored.get(0)))
                        .toList(),
                screening.summary()
                        + (eligible
                                ? ""
                                : " It decides by "
                                        + Words.date(new TimeLimits(inquiry).due(TimeLimit.POU_SCREENING, today)) + ".")
                        + leftOut.stream()
                                .map(day -> " It leaves out the bill for service until " + Words.date(day)
                                        + ", which the RES must collect itself.")
                                .collect(joining())
                        + periods.leftOut(listed.size() - bills.size()),
                unusual(bills, inquiry));
    }

    private String unusual(List<? extends Offers.Row> bills, Inquiry inquiry) {
        List<Money> earlier = jdbc.sql(
                        "select face_value from receivable where account = ? and program = 'UCB_POR' and status = 'BOUGHT' and face_value > 0 order by id desc limit "
                                + EARLIER_BILLS)
                .param(bills.get(0).account())
                .query((row, n) -> Money.of(row.getBigDecimal(1)))
                .list();
        return bills.stream()
                .flatMap(bill -> inquiry
                        .apart()
                        .ask(
                                BillReview.QUESTION,
                                new BillReview.Asked(
                                        bill.program(),
                                        bill.serviceFrom(),
                                        bill.serviceUntil(),
                                        bill.dueOn(),
                                        bill.undisputed(),
                                        earlier))
                        .doubts()
                        .stream())
                .distinct()
                .collect(joining(" "));
    }

    private static Pou.Asked asked(
            Offer offer, Tenancy tenancy, List<String> points, List<Offers.PouBill> bills, Inquiry inquiry) {
        return new Pou.Asked(
                tenancy.billing(),
                offer.history().customer().statusOn(inquiry.at().on()) == AccountStatus.ACTIVE,
                offer.supplier().inUcbPor(inquiry),
                offer.supplier().pouSignedOn() != null,
                bills.stream().allMatch(Offers.PouBill::collectionEffortsMade),
                null,
                offer.history().servicePoints(inquiry.at().on(), points),
                bills.stream()
                        .map(bill -> new UnpaidBills.Bill(
                                bill.dueOn(),
                                bill.supplyCharges().dollars(),
                                bill.disputed(),
                                bill.serviceFrom(),
                                bill.serviceUntil()))
                        .toList());
    }

    /** A Company supply only if every service point is back on one. */
    private static SupplyName supply(List<History.Holding> holdings) {
        List<SupplyName> supplies =
                holdings.stream().map(held -> held.arrangement().supply()).toList();
        return supplies.isEmpty() || supplies.contains(Supply.RES) ? Supply.RES : supplies.get(0);
    }

    private Tenancy tenancy(Offer offer, List<String> scope, Offers.Bill bill, Inquiry inquiry) {
        return Tenancy.of(offer.history(), scope, offer.supplier().duns(), dayServed(bill, inquiry))
                .filter(any -> !scope.isEmpty())
                .orElseThrow(this::notServed);
    }

    /** A day that is surely in the bill's period, although its last read may come after the scheduled switch. */
    private static LocalDate dayServed(Offers.Bill bill, Inquiry inquiry) {
        return new TimeLimits(inquiry.apart()).from(TimeLimit.FINAL_READ, bill.serviceUntil());
    }

    private static TariffException refusal(Inquiry inquiry, Optional<String> earlier) {
        return TariffException.invalid(
                null,
                Inquiries.refusals(inquiry)
                        + earlier.map(words -> " " + words + " To change it, send a Rebill.")
                                .orElse(""));
    }
}
