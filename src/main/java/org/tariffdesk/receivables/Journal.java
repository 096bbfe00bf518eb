package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** Writes every entry, and keeps each receivable's status and payment in step. Callers hold the supplier's lock. */
@Component
class Journal {
    private static final String MOVED = "Moved from receivable ";

    private final JdbcClient jdbc;
    private final Suppliers suppliers;
    private final Notices notices;
    private final Inquiries inquiries;

    Journal(JdbcClient jdbc, Suppliers suppliers, Notices notices, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.suppliers = suppliers;
        this.notices = notices;
        this.inquiries = inquiries;
    }

    Optional<Receivable> find(long id) {
        return jdbc.sql("select * from receivable where id = ?")
                .param(id)
                .query(Rows.of(Receivable.class))
                .optional();
    }

    /** As it is once its supplier is locked. */
    Receivable lock(long id) {
        suppliers.lock(
                find(id).orElseThrow(() -> TariffException.invalid("receivable", "There is no receivable " + id + "."))
                        .supplier());
        return find(id).orElseThrow();
    }

    /** For work on several suppliers' receivables, so that two such jobs never wait for each other's supplier. */
    void takeTurn() {
        jdbc.sql("select name from job where name = 'pou' for update")
                .query(String.class)
                .single();
    }

    Balance balance(Receivable receivable) {
        return new Balance(jdbc.sql("select * from receivable_entry where receivable = ? order by id")
                .param(receivable.id())
                .query(Rows.of(Posting.class))
                .list());
    }

    Dealings dealings(Receivable receivable) {
        return dealings(receivable.supplier(), receivable.account());
    }

    Dealings dealings(String duns, String account) {
        return new Dealings(
                jdbc.sql("select * from receivable where account = ? and supplier = ? order by id")
                        .params(account, duns)
                        .query(Rows.of(Receivable.class))
                        .list(),
                jdbc.sql(
                                "select * from receivable_bill where account = ? and supplier = ? order by receivable, service_until")
                        .params(account, duns)
                        .query(Rows.of(Period.class))
                        .list(),
                BillPeriods.of(inquiries.now()));
    }

    Receivable offer(Receivable offered, List<Period> bills, Act act) {
        Receivable stored =
                find(Inserts.id(Rows.insert(jdbc, "receivable", offered))).orElseThrow();
        bills.forEach(bill -> jdbc.sql("insert into receivable_bill values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        stored.supplier(),
                        stored.account(),
                        bill.point(),
                        bill.serviceUntil(),
                        bill.dueOn(),
                        stored.id())
                .param(bill.serviceFrom())
                .update());
        note(stored, Posting.Kind.OFFERED, act);
        return stored;
    }

    /** An entry that moves no money. */
    void note(Receivable receivable, Posting.Kind kind, Act act) {
        post(Posting.of(receivable, kind, act, act.on(), act.on().getYear(), receivable.faceValue()));
    }

    void mark(Receivable receivable, Receivable.Status status) {
        jdbc.sql("update receivable set status = ? where id = ?")
                .params(status.name(), receivable.id())
                .update();
    }

    /** Under UCB/POR, at the price that it was offered at. */
    Posting buyBill(Receivable receivable, Period bill, Act act) {
        return buy(
                receivable,
                receivable.price(),
                new TimeLimits(inquiries.now()).from(TimeLimit.UCB_REMITTANCE, bill.dueOn()),
                act.on().getYear(),
                act);
    }

    /** {@code year} is the one whose limits it counts toward. */
    Posting buy(Receivable receivable, Money payment, LocalDate payOn, int year, Act act) {
        Posting purchase = Posting.of(
                        receivable,
                        Posting.Kind.BOUGHT,
                        act,
                        act.on(),
                        reportYear(receivable, year, act),
                        receivable.faceValue())
                .paying(receivable.uncollectibles(), receivable.administration(), payment, payOn);
        post(purchase);
        jdbc.sql("update receivable set status = 'BOUGHT', pay_on = ?, purchase_year = ? where id = ?")
                .param(purchase.payOn())
                .params(year, receivable.id())
                .update();
        if (receivable.replaces() != null) {
            carryCollections(receivable, act);
        }
        return purchase;
    }

    /** A collection or a step in a dispute. Disputed charges leave, and come back, at the discount that they were bought at. */
    Posting enter(Receivable receivable, Posting.Kind kind, LocalDate day, Money amount, Act act) {
        Posting entry = Posting.of(receivable, kind, act, day, reportYear(receivable, day.getYear(), act), amount);
        if (kind == Posting.Kind.DISPUTED || kind == Posting.Kind.UPHELD) {
            Balance balance = balance(receivable);
            Money change = kind == Posting.Kind.UPHELD ? amount : Money.ZERO.minus(amount);
            // From the new totals, so that disputes which come to the whole bill repay exactly its price.
            Money owned = balance.owned().plus(change);
            Money uncollectibles =
                    share(receivable.uncollectibles(), owned, receivable).minus(balance.sum(Posting::uncollectibles));
            Money payment = share(receivable.price(), owned, receivable).minus(balance.sum(Posting::payment));
            entry = entry.paying(
                    uncollectibles,
                    change.minus(payment).minus(uncollectibles),
                    payment,
                    requireNonNull(receivable.payOn()));
        }
        post(entry);
        return entry;
    }

    Posting reverse(Receivable receivable, Posting entry, Act act) {
        Posting reversal = entry.reversal(act, reportYear(receivable, entry.reportYear(), act));
        post(reversal);
        return reversal;
    }

    /** Reverses all its money, and says what that does to the supplier's. */
    String cancel(Receivable receivable, Act act) {
        Balance balance = balance(receivable);
        note(receivable, Posting.Kind.CANCELLED, act);
        balance.standing().stream()
                .filter(entry -> entry.kind().money())
                .sorted(Comparator.comparing(Posting::id).reversed())
                .forEach(entry -> reverse(receivable, entry, act));
        mark(receivable, Receivable.Status.CANCELLED);
        Money paid = balance.sum(Posting::payment);
        return "Receivable " + receivable.id() + " is cancelled."
                + (paid.cents() == 0
                        ? ""
                        : Remittances.words(
                                Money.ZERO.minus(paid),
                                Collections.max(List.of(requireNonNull(receivable.payOn()), act.on()))));
    }

    /** Cancels the versions of a rebill that it takes the place of, and says so. */
    String supersede(Receivable rebill, Predicate<Receivable.Status> which, Act act) {
        return rebill.replaces() == null
                ? ""
                : dealings(rebill).versions(rebill.id()).stream()
                        .filter(other -> other.id() != rebill.id() && which.test(other.status()))
                        .map(other -> " " + cancel(other, act.because("Rebilled as receivable " + rebill.id() + ".")))
                        .collect(joining());
    }

    /** Otherwise a RES could be paid for disputed charges by billing them again (Supplier Terms §7.C). */
    void requireUndisputed(List<Receivable> versions) {
        for (Receivable version : versions) {
            Money disputed = balance(version).inDispute();
            if (disputed.cents() > 0) {
                throw TariffException.invalid(
                        null,
                        "Receivable " + version.id() + " has " + disputed
                                + " in dispute. The Company must first record that as upheld or waived.");
            }
        }
    }

    void tell(Receivable receivable, Act act, String what) {
        notices.write(Notice.of(
                receivable.supplier(),
                act.on(),
                Notice.Kind.RECEIVABLE,
                receivable.account(),
                act.on(),
                what + (act.reason().isEmpty() ? "" : " Reason: " + act.reason())));
    }

    /** Why a rebill must be looked at, if it may charge again what the Company has waived. */
    String waived(Receivable rebill) {
        return dealings(rebill).versions(rebill.replaces()).stream()
                .flatMap(other -> {
                    Money waived = balance(other).waived();
                    return Stream.of("The Company waived " + waived + " of receivable " + other.id() + ".")
                            .filter(words -> waived.cents() > 0
                                    && rebill.faceValue()
                                                    .compareTo(other.faceValue().minus(waived))
                                            > 0);
                })
                .collect(joining(" "));
    }

    /** What the customer paid on earlier versions, and what was written off, as far as there is room. */
    private void carryCollections(Receivable rebill, Act act) {
        List<Posting> loose = new ArrayList<>();
        for (Receivable other : dealings(rebill).versions(rebill.id())) {
            Balance balance = balance(other);
            // What did not fit a smaller version is still the customer's.
            balance.postings().stream()
                    .filter(entry -> entry.reverses() == null && entry.reason().startsWith(MOVED))
                    .forEach(moved -> {
                        for (int i = 0; i < loose.size(); i++) {
                            Posting entry = loose.get(i);
                            if (entry.kind() == moved.kind()
                                    && entry.happenedOn().equals(moved.happenedOn())
                                    && entry.amount().compareTo(moved.amount()) >= 0) {
                                loose.set(
                                        i,
                                        Posting.of(
                                                other,
                                                entry.kind(),
                                                act,
                                                entry.happenedOn(),
                                                entry.reportYear(),
                                                entry.amount().minus(moved.amount())));
                                return;
                            }
                        }
                    });
            loose.addAll(balance.undoneByCancelling());
        }
        loose.stream().sorted(Comparator.comparing(Posting::kind)).forEachOrdered(entry -> {
            Money amount =
                    Collections.min(List.of(entry.amount(), balance(rebill).room(entry.kind())));
            if (amount.cents() > 0) {
                enter(rebill, entry.kind(), entry.happenedOn(), amount, act.because(MOVED + entry.receivable() + "."));
            }
        });
    }

    /** Once a year's report is due it never changes, and what bears on it counts in the present year. */
    private int reportYear(Receivable receivable, int year, Act act) {
        if (year >= act.on().getYear()) {
            return year;
        }
        LocalDate due = receivable.program() == BillingFacts.Program.POU
                ? RetailSheets.pouReportDue(inquiries.now(), year)
                : inquiries
                        .now()
                        .ask(
                                UcbReconciliation.QUESTION,
                                new UcbReconciliation.Asked(
                                        year, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, BigDecimal.ZERO))
                        .fileBy();
        return act.on().isAfter(due) ? act.on().getYear() : year;
    }

    private void post(Posting entry) {
        Rows.insert(jdbc, "receivable_entry", entry).update();
        if (entry.payOn() != null) {
            jdbc.sql("update receivable set payment = coalesce(payment, 0) + ? where id = ?")
                    .params(entry.payment().dollars(), entry.receivable())
                    .update();
        }
    }

    private static Money share(Money whole, Money part, Receivable of) {
        return Money.of(
                whole.dollars().multiply(part.dollars()).divide(of.faceValue().dollars(), 2, Money.ROUNDING));
    }
}
