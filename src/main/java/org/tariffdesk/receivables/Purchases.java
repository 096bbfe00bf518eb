package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.History;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.UnpaidBills;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.ReceivableScreening;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.retail.UcbPurchase;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Screens the receivables that a RES offers. Its row is locked meanwhile, so no bill is bought twice. */
@Service
public class Purchases {
    private record Held(
            long receivable, String point, @Nullable LocalDate serviceFrom, LocalDate serviceUntil, LocalDate dueOn)
            implements Offers.Bill {}

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    Purchases(JdbcClient jdbc, Accounts accounts, Suppliers suppliers, Inquiries inquiries, AuditTrail audit) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    @Transactional
    public List<Offers.Result> ucb(String actor, String duns, List<Offers.UcbBill> bills) {
        Supplier supplier = suppliers.lock(duns);
        Directory directory = suppliers.directory();
        return recorded(
                actor,
                supplier,
                bills.stream()
                        .map(bill -> screen(bill.account(), directory, history -> ucb(supplier, history, bill)))
                        .toList());
    }

    /** The bills of one account, or of one of its service points, are one receivable. */
    @Transactional
    public List<Offers.Result> pou(String actor, String duns, List<Offers.PouBill> bills) {
        Supplier supplier = suppliers.lock(duns);
        Directory directory = suppliers.directory();
        return recorded(
                actor,
                supplier,
                bills.stream()
                        .collect(Collectors.groupingBy(
                                bill -> bill.account() + " " + bill.point(), LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(claim ->
                                screen(claim.get(0).account(), directory, history -> pou(supplier, history, claim)))
                        .toList());
    }

    public List<Receivable> of(Supplier supplier, @Nullable Long before) {
        return new Search()
                .where("supplier = ?", supplier.duns())
                .page(jdbc, "select * from receivable", before, Rows.of(Receivable.class));
    }

    private Offers.Result screen(String number, Directory directory, Function<History, Offers.Result> screening) {
        try {
            return accounts.find(number, inquiries.today(), directory)
                    .map(screening)
                    .orElseGet(() -> notServed(number));
        } catch (TariffException e) {
            return Offers.Result.refused(number, e.problem());
        }
    }

    /** The same words whether or not the account exists. */
    private Offers.Result notServed(String number) {
        Inquiry inquiry = inquiries.now();
        inquiry.ask(
                ReceivableScreening.QUESTION,
                new ReceivableScreening.Asked(BillingFacts.Program.POU, false, false, false, false, false));
        return Offers.Result.refused(number, Inquiries.refusals(inquiry));
    }

    private Offers.Result ucb(Supplier supplier, History history, Offers.UcbBill bill) {
        Inquiry inquiry = accounts.inquiry(history, Supply.RES, inquiries.today());
        Optional<Tenancy> tenancy = tenancy(supplier, history, history.pointNumbers(), bill, inquiry);
        if (tenancy.isEmpty()) {
            return notServed(bill.account());
        }
        boolean onUcb = tenancy.get().billing() == BillingMethod.UCB_POR
                && supplier.inUcbPor(inquiry.on(dayServed(bill, inquiry)));
        Optional<String> earlier =
                offeredBefore(supplier, bill.account(), AccountData.ONLY_POINT, List.of(bill), inquiry);
        ReceivableScreening.Outcome outcome = inquiry.ask(
                        ReceivableScreening.QUESTION,
                        new ReceivableScreening.Asked(
                                BillingFacts.Program.UCB_POR, true, earlier.isPresent(), false, onUcb, false))
                .outcome();
        if (outcome != ReceivableScreening.Outcome.ELIGIBLE) {
            return refused(bill.account(), inquiry, earlier);
        }
        UcbPurchase purchase = inquiry.ask(
                UcbPurchase.QUESTION, new UcbPurchase.Asked(bill.supplyCharges(), bill.disputed(), bill.dueOn()));
        if (purchase.faceValue().equals(Money.ZERO)) {
            return Offers.Result.refused(bill.account(), "There are no undisputed charges to buy.");
        }
        LocalDate today = inquiry.at().on();
        return store(
                new Receivable(
                        0,
                        BillingFacts.Program.UCB_POR,
                        supplier.duns(),
                        bill.account(),
                        today,
                        purchase.faceValue(),
                        purchase.payment(),
                        purchase.uncollectibles(),
                        purchase.administration(),
                        Receivable.Status.BOUGHT,
                        // A bill that is offered after its remittance day is paid at once.
                        Collections.max(List.of(purchase.remitBy(), today)),
                        purchase.payment(),
                        today.getYear()),
                AccountData.ONLY_POINT,
                List.of(bill),
                outcome,
                purchase.remitBy().isBefore(today)
                        ? "The Company pays " + purchase.payment() + " for a face value of " + purchase.faceValue()
                                + " today, since the day to remit, " + Words.date(purchase.remitBy()) + ", has passed."
                        : purchase.summary());
    }

    private Offers.Result pou(Supplier supplier, History history, List<Offers.PouBill> listed) {
        LocalDate today = inquiries.today();
        Offers.PouBill last = Collections.max(listed, Comparator.comparing(Offers.PouBill::dueOn));
        String point = requireNonNull(last.point());
        List<String> scope = history.scope(point);
        Inquiry inquiry = accounts.inquiry(history, supply(history.holdings(today, scope)), today);
        BillPeriods periods = BillPeriods.of(inquiry);
        if (scope.isEmpty()
                || listed.stream()
                        .anyMatch(bill ->
                                tenancy(supplier, history, scope, bill, inquiry).isEmpty())) {
            return notServed(last.account());
        } else if (periods.anyOverlap(listed)) {
            return Offers.Result.refused(
                    last.account(),
                    "The statement lists the same billing period twice, or two that overlap."
                            + periods.assumed(listed));
        }
        List<Offers.PouBill> bills = periods.latestRun(listed);
        Optional<String> earlier = offeredBefore(supplier, last.account(), point, bills, inquiry);
        Tenancy tenancy = tenancy(supplier, history, scope, last, inquiry).orElseThrow();
        Function<List<String>, Pou.Asked> asked = points -> asked(supplier, history, tenancy, points, bills, inquiry);
        Pou whole = inquiry.ask(Pou.QUESTION, asked.apply(history.pointNumbers()));
        Pou severed = whole.eligible() ? whole : inquiry.apart().ask(Pou.QUESTION, asked.apply(scope));
        boolean hasFinal = tenancy.endedOn() == null
                || !last.serviceUntil().isBefore(new TimeLimits(inquiry).from(TimeLimit.FINAL_READ, tenancy.endedOn()));
        ReceivableScreening screening = inquiry.ask(
                ReceivableScreening.QUESTION,
                new ReceivableScreening.Asked(
                        BillingFacts.Program.POU,
                        true,
                        earlier.isPresent(),
                        hasFinal,
                        whole.eligible(),
                        severed.eligible()));
        if (screening.outcome() == ReceivableScreening.Outcome.REFUSED
                || severed.faceValue() == null
                || severed.payment() == null) {
            return refused(last.account(), inquiry, earlier);
        }
        Receivable.Status status = screening.outcome() == ReceivableScreening.Outcome.ELIGIBLE
                ? Receivable.Status.AWAITING_PAYMENT
                : Receivable.Status.AWAITING_DECISION;
        return store(
                new Receivable(
                        0,
                        BillingFacts.Program.POU,
                        supplier.duns(),
                        last.account(),
                        today,
                        severed.faceValue(),
                        severed.payment(),
                        Money.ZERO,
                        Money.ZERO,
                        status,
                        null,
                        null,
                        null),
                point,
                bills,
                screening.outcome(),
                screening.summary()
                        + (status == Receivable.Status.AWAITING_DECISION
                                ? " It decides by "
                                        + Words.date(new TimeLimits(inquiry).due(TimeLimit.POU_SCREENING, today)) + "."
                                : "")
                        + periods.leftOut(listed.size() - bills.size()));
    }

    private static Pou.Asked asked(
            Supplier supplier,
            History history,
            Tenancy tenancy,
            List<String> points,
            List<Offers.PouBill> bills,
            Inquiry inquiry) {
        return new Pou.Asked(
                tenancy.billing(),
                history.customer().statusOn(inquiry.at().on()) == AccountStatus.ACTIVE,
                supplier.inUcbPor(inquiry),
                supplier.pouSignedOn() != null,
                bills.stream().allMatch(Offers.PouBill::collectionEffortsMade),
                null,
                history.servicePoints(inquiry.at().on(), points),
                bills.stream()
                        .map(bill -> new UnpaidBills.Bill(
                                bill.dueOn(), bill.supplyCharges().dollars(), bill.disputed()))
                        .toList());
    }

    /** A Company supply only if every service point is back on one. */
    private static SupplyName supply(List<History.Holding> holdings) {
        List<SupplyName> supplies =
                holdings.stream().map(held -> held.arrangement().supply()).toList();
        return supplies.isEmpty() || supplies.contains(Supply.RES) ? Supply.RES : supplies.get(0);
    }

    private static Optional<Tenancy> tenancy(
            Supplier supplier, History history, List<String> scope, Offers.Bill bill, Inquiry inquiry) {
        if (bill.serviceUntil().isAfter(inquiry.at().on()) || bill.dueOn().isBefore(bill.serviceUntil())) {
            return Optional.empty();
        }
        return Tenancy.of(history, scope, supplier.duns(), dayServed(bill, inquiry));
    }

    /** A day that is surely in the bill's period, although its last read may come after the scheduled switch. */
    private static LocalDate dayServed(Offers.Bill bill, Inquiry inquiry) {
        return new TimeLimits(inquiry.apart()).from(TimeLimit.FINAL_READ, bill.serviceUntil());
    }

    /** Names the receivable that already holds any of the bills' service. */
    private Optional<String> offeredBefore(
            Supplier supplier, String account, String point, List<? extends Offers.Bill> bills, Inquiry inquiry) {
        BillPeriods periods = BillPeriods.of(inquiry);
        return jdbc
                .sql(
                        "select * from receivable_bill where supplier = ? and account = ? order by receivable, service_until")
                .params(supplier.duns(), account)
                .query(Rows.of(Held.class))
                .list()
                .stream()
                .filter(held -> held.point().isEmpty()
                        || point.isEmpty()
                        || held.point().equals(point))
                .flatMap(held -> bills.stream()
                        .filter(bill -> periods.overlap(held, bill))
                        .map(bill -> "Receivable " + held.receivable() + " has the bill for service "
                                + (held.serviceFrom() == null ? "" : "from " + Words.date(held.serviceFrom()) + " ")
                                + "until " + Words.date(held.serviceUntil()) + ", due on " + Words.date(held.dueOn())
                                + "."
                                + periods.assumed(List.of(held, bill))))
                .findFirst();
    }

    private static Offers.Result refused(String account, Inquiry inquiry, Optional<String> earlier) {
        return Offers.Result.refused(
                account,
                Inquiries.refusals(inquiry) + earlier.map(words -> " " + words).orElse(""));
    }

    private Offers.Result store(
            Receivable receivable,
            String point,
            List<? extends Offers.Bill> bills,
            ReceivableScreening.Outcome outcome,
            String why) {
        long id = Inserts.id(Rows.insert(jdbc, "receivable", receivable));
        bills.forEach(bill -> jdbc.sql("insert into receivable_bill values (?, ?, ?, ?, ?, ?, ?)")
                .params(receivable.supplier(), receivable.account(), point, bill.serviceUntil(), bill.dueOn(), id)
                .param(bill.serviceFrom())
                .update());
        return new Offers.Result(receivable.account(), outcome, id, receivable.faceValue(), receivable.price(), why);
    }

    private List<Offers.Result> recorded(String actor, Supplier supplier, List<Offers.Result> results) {
        audit.record(actor, AuditTrail.Event.RECEIVABLES_CHANGED, supplier.subject(), Offers.summary(results));
        return results;
    }
}
