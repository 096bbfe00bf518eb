package org.tariffdesk.receivables;

import java.io.InputStream;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.PouAllotment;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** What the Company does with a receivable once it is screened: decides, pays, collects and writes off. */
@Service
public class ReceivableLedger {
    public enum Event implements Term {
        COLLECTED,
        WRITTEN_OFF,
        RECOVERED
    }

    public record Entry(
            @Label("Receivable") long receivable,

            @Label(value = "Event", hint = "Recovered is collected after a write-off.")
            Event event,

            @Label("Date") LocalDate happenedOn,
            @Label("Amount ($)") Money amount) {}

    public record Choice(
            @Label("Severable receivable") long receivable,

            @Label(value = "Buy it", hint = "Otherwise it is declined.")
            boolean buy) {}

    public record Quarter(
            @Label("Year") @Within(min = 2007, max = 2198) int year,
            @Label("Quarter") @Within(min = 1, max = 4) int quarter) {
        LocalDate lastDay() {
            return YearMonth.of(year, quarter * 3).atEndOfMonth();
        }
    }

    public record Paid(
            @Label("Quarter ending") LocalDate lastDay,
            @Label("Paid on") LocalDate paidOn,
            @Label("Total") Money total,
            @Label("A limit is reached") boolean limitReached) {}

    private static final String SUBJECT = "Receivables";

    private final JdbcClient jdbc;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    ReceivableLedger(JdbcClient jdbc, Inquiries inquiries, AuditTrail audit) {
        this.jdbc = jdbc;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    /** Oldest first. */
    public List<Receivable> waiting(Receivable.Status status) {
        return jdbc.sql(
                        "select * from receivable where program = 'POU' and purchase_year is null and status = ? order by id")
                .param(status.name())
                .query(Rows.of(Receivable.class))
                .list();
    }

    public List<Paid> quarters() {
        return jdbc.sql("select * from pou_quarter order by last_day desc")
                .query(Rows.of(Paid.class))
                .list();
    }

    @Transactional
    public void decide(String actor, Choice choice) {
        if (lock(choice.receivable()).status() != Receivable.Status.AWAITING_DECISION) {
            throw new Refused("receivable", "This receivable is not waiting for a decision.");
        }
        mark(choice.receivable(), choice.buy() ? Receivable.Status.AWAITING_PAYMENT : Receivable.Status.DECLINED);
        audit.record(
                actor,
                AuditTrail.Event.RECEIVABLES_CHANGED,
                SUBJECT,
                "Severable receivable " + choice.receivable() + (choice.buy() ? " accepted" : " declined"));
    }

    /** Pays, once, for every POU receivable that was offered by the quarter's end and is still waiting. */
    @Transactional
    public PouAllotment pay(String actor, Quarter quarter) {
        jdbc.sql("select name from job where name = 'pou' for update")
                .query(String.class)
                .single();
        LocalDate today = inquiries.today();
        if (!today.isAfter(quarter.lastDay())) {
            throw new Refused(
                    "quarter", "A quarter is paid once it has ended, so that every supplier shares in any limit.");
        } else if (quarters().stream().anyMatch(paid -> !paid.lastDay().isBefore(quarter.lastDay()))) {
            throw new Refused("quarter", "This quarter, or a later one, has been paid.");
        }
        List<Receivable> claims = waiting(Receivable.Status.AWAITING_PAYMENT).stream()
                .filter(claim -> !claim.offeredOn().isAfter(quarter.lastDay()))
                .toList();
        List<Money> earlier = jdbc.sql("select payment from receivable where program = 'POU' and purchase_year = ?")
                .param(quarter.year())
                .query((row, n) -> Money.of(row.getBigDecimal(1)))
                .list();
        PouAllotment allotment = inquiries
                .now()
                .on(quarter.lastDay())
                .ask(
                        PouAllotment.QUESTION,
                        new PouAllotment.Asked(
                                earlier.stream().reduce(Money.ZERO, Money::plus),
                                earlier.size(),
                                claims.stream()
                                        .map(claim -> new PouAllotment.Claim(claim.supplier(), claim.price()))
                                        .toList()));
        for (int i = 0; i < claims.size(); i++) {
            PouAllotment.Award award = allotment.awards().get(i);
            if (award.bought()) {
                jdbc.sql(
                                "update receivable set status = 'BOUGHT', pay_on = ?, payment = ?, purchase_year = ? where id = ?")
                        .params(
                                today,
                                award.payment().dollars(),
                                quarter.year(),
                                claims.get(i).id())
                        .update();
            } else {
                mark(claims.get(i).id(), Receivable.Status.OVER_THE_LIMIT);
            }
        }
        Rows.insert(
                        jdbc,
                        "pou_quarter",
                        new Paid(quarter.lastDay(), today, allotment.total(), allotment.limitReached()))
                .update();
        audit.record(
                actor,
                AuditTrail.Event.RECEIVABLES_CHANGED,
                SUBJECT,
                "Quarter to " + Words.date(quarter.lastDay()) + ". " + allotment.summary());
        return allotment;
    }

    /** A whole file of entries, or none of it. Returns how many were new. */
    @Transactional
    public long enter(String actor, String name, InputStream content) {
        AtomicLong added = new AtomicLong();
        RecordFile.each(name, content, Entry.class, entry -> added.addAndGet(add(entry) ? 1 : 0));
        audit.record(
                actor,
                AuditTrail.Event.RECEIVABLES_CHANGED,
                SUBJECT,
                Words.count(added.get(), "collection or write-off") + " from " + name);
        return added.get();
    }

    @Transactional
    public void enter(String actor, Entry entry) {
        if (add(entry)) {
            audit.record(
                    actor,
                    AuditTrail.Event.RECEIVABLES_CHANGED,
                    SUBJECT,
                    "Receivable " + entry.receivable() + ". " + entry.event().label() + ": " + entry.amount());
        }
    }

    private boolean add(Entry entry) {
        Receivable receivable = lock(entry.receivable());
        List<Entry> earlier = jdbc.sql("select * from receivable_event where receivable = ?")
                .param(receivable.id())
                .query(Rows.of(Entry.class))
                .list();
        if (earlier.contains(entry)) {
            return false;
        }
        Function<Event, Money> total = event -> earlier.stream()
                .filter(one -> one.event() == event)
                .map(Entry::amount)
                .reduce(Money.ZERO, Money::plus);
        Money open = entry.event() == Event.RECOVERED
                ? total.apply(Event.WRITTEN_OFF).minus(total.apply(Event.RECOVERED))
                : receivable.faceValue().minus(total.apply(Event.COLLECTED)).minus(total.apply(Event.WRITTEN_OFF));
        if (receivable.status() != Receivable.Status.BOUGHT) {
            throw TariffException.invalid("receivable", "The Company has not bought this receivable.");
        } else if (entry.happenedOn().isBefore(receivable.offeredOn())
                || entry.happenedOn().isAfter(inquiries.today())) {
            throw TariffException.invalid(
                    "happenedOn", "Give a day from " + Words.date(receivable.offeredOn()) + " to today.");
        } else if (earlier.stream()
                .anyMatch(
                        one -> one.event() == entry.event() && one.happenedOn().equals(entry.happenedOn()))) {
            throw TariffException.invalid("happenedOn", "Another amount is already entered for this event and day.");
        } else if (entry.amount().compareTo(open) > 0) {
            throw TariffException.invalid("amount", "Only " + open + " is left for this.");
        }
        Rows.insert(jdbc, "receivable_event", entry).update();
        return true;
    }

    private Receivable lock(long id) {
        return jdbc.sql("select * from receivable where id = ? for update")
                .param(id)
                .query(Rows.of(Receivable.class))
                .optional()
                .orElseThrow(() -> TariffException.invalid("receivable", "There is no receivable " + id + "."));
    }

    /** The bills of one that is not bought go back to the supplier, who may offer them again. */
    private void mark(long id, Receivable.Status status) {
        jdbc.sql("update receivable set status = ? where id = ?")
                .params(status.name(), id)
                .update();
        if (status != Receivable.Status.AWAITING_PAYMENT) {
            jdbc.sql("delete from receivable_bill where receivable = ?")
                    .param(id)
                    .update();
        }
    }
}
