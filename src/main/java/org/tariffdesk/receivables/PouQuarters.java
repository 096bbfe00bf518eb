package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.PouAllotment;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Pays for POU receivables, a quarter at a time (Supplier Terms §7.D). A quarter cannot be paid again, so it is shown first. */
@Service
public class PouQuarters {
    public record Quarter(
            @Label("Year") @Within(min = 2007, max = 2198) int year,
            @Label("Quarter") @Within(min = 1, max = 4) int quarter) {
        public Quarter {
            if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR || quarter < 1 || quarter > 4) {
                throw TariffException.invalid("quarter", "Give a year with four digits, and a quarter from 1 to 4.");
            }
        }

        LocalDate lastDay() {
            return YearMonth.of(year, quarter * 3).atEndOfMonth();
        }
    }

    public record Paid(
            @Label("Quarter ending") LocalDate lastDay,
            @Label("Paid on") LocalDate paidOn,
            @Label("Total") Money total,
            @Label("A limit is reached") boolean limitReached) {}

    public record Share(
            @Label("Receivable") long receivable,
            @Label("Supplier") String supplier,
            @Label("Account") String account,
            @Label("Price") Money price,
            @Label("Bought") boolean bought,
            @Label("Payment") Money payment) {}

    /** {@code confirmation} stands for these very shares, and is what pays them. */
    public record Plan(
            String summary,
            LocalDate lastDay,
            Money total,
            boolean limitReached,
            List<Share> shares,
            String confirmation) {}

    private final JdbcClient jdbc;
    private final ReceivableLedger ledger;
    private final Journal journal;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    PouQuarters(
            JdbcClient jdbc,
            ReceivableLedger ledger,
            Journal journal,
            Suppliers suppliers,
            Inquiries inquiries,
            AuditTrail audit) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.journal = journal;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    public List<Paid> paid() {
        return jdbc.sql("select * from pou_quarter order by last_day desc")
                .query(Rows.of(Paid.class))
                .list();
    }

    /** What paying would do, for every receivable that was offered by the quarter's end and is still waiting. */
    public Plan plan(Quarter quarter) {
        LocalDate end = quarter.lastDay();
        if (!inquiries.today().isAfter(end)) {
            throw new Refused(
                    "quarter", "A quarter is paid once it has ended, so that every supplier shares in any limit.");
        } else if (paid().stream().anyMatch(paid -> !paid.lastDay().isBefore(end))) {
            throw new Refused("quarter", "This quarter, or a later one, has been paid.");
        }
        List<Receivable> claims = offeredBy(end, Receivable.Status.AWAITING_PAYMENT);
        List<Money> earlier = jdbc.sql(
                        "select payment from receivable where program = 'POU' and purchase_year = ? and status = 'BOUGHT'")
                .param(quarter.year())
                .query((row, n) -> Money.of(row.getBigDecimal(1)))
                .list();
        PouAllotment allotment = inquiries
                .now()
                .on(end)
                .ask(
                        PouAllotment.QUESTION,
                        new PouAllotment.Asked(
                                earlier.stream().reduce(Money.ZERO, Money::plus),
                                earlier.size(),
                                claims.stream()
                                        .map(claim -> new PouAllotment.Claim(claim.supplier(), claim.price()))
                                        .toList()));
        List<Share> shares = IntStream.range(0, claims.size())
                .mapToObj(i -> {
                    Receivable claim = claims.get(i);
                    PouAllotment.Award award = allotment.awards().get(i);
                    return new Share(
                            claim.id(),
                            claim.supplier(),
                            claim.account(),
                            claim.price(),
                            award.bought(),
                            award.payment());
                })
                .toList();
        int undecided = offeredBy(end, Receivable.Status.HELD).size()
                + offeredBy(end, Receivable.Status.AWAITING_DECISION).size();
        return new Plan(
                allotment.summary()
                        + (undecided == 0
                                ? ""
                                : " This leaves " + Words.count(undecided, "undecided receivable")
                                        + " to a later quarter."),
                end,
                allotment.total(),
                allotment.limitReached(),
                shares,
                Hashes.of(end + " " + shares));
    }

    @Transactional
    public Plan pay(String actor, Quarter quarter, String confirmation) {
        journal.takeTurn();
        suppliers.directory().suppliers().stream().map(Supplier::duns).sorted().forEachOrdered(suppliers::lock);
        Plan plan = plan(quarter);
        if (!plan.confirmation().equals(confirmation)) {
            throw new Refused(
                    "Nothing was paid, since this is not the payment that was shown. Look at the quarter again.");
        }
        Act act = new Act(actor, inquiries.today(), "");
        String name = "quarter to " + Words.date(plan.lastDay());
        for (Share share : plan.shares()) {
            Receivable claim = journal.find(share.receivable()).orElseThrow();
            if (share.bought()) {
                journal.buy(
                        claim, share.payment(), act.on(), quarter.year(), act.because("Paid with the " + name + "."));
                journal.tell(
                        claim,
                        act,
                        "Receivable " + claim.id() + " is bought for " + share.payment() + " with the " + name + "."
                                + (plan.limitReached()
                                        ? " A yearly limit is reached, so suppliers share ratably."
                                        : ""));
            } else {
                journal.note(claim, Posting.Kind.OVER_THE_LIMIT, act);
                journal.mark(claim, Receivable.Status.OVER_THE_LIMIT);
                journal.tell(
                        claim,
                        act,
                        "Receivable " + claim.id()
                                + " is not bought, since a yearly limit is reached. It may be offered again.");
            }
        }
        Rows.insert(jdbc, "pou_quarter", new Paid(plan.lastDay(), act.on(), plan.total(), plan.limitReached()))
                .update();
        audit.record(
                actor,
                AuditTrail.Event.RECEIVABLES_CHANGED,
                ReceivableLedger.SUBJECT,
                Words.capitalized(name) + ". " + plan.summary());
        return plan;
    }

    private List<Receivable> offeredBy(LocalDate day, Receivable.Status status) {
        return ledger.waiting(status).stream()
                .filter(claim -> claim.program() == BillingFacts.Program.POU
                        && !claim.offeredOn().isAfter(day))
                .toList();
    }
}
