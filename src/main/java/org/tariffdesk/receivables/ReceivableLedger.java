package org.tariffdesk.receivables;

import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What the Company does with a receivable once it is screened, and how each act is put right. */
@Service
public class ReceivableLedger {
    public enum Event implements Term {
        COLLECTED,
        WRITTEN_OFF,
        RECOVERED,
        DISPUTED,
        UPHELD,
        WAIVED;

        Posting.Kind kind() {
            return Posting.Kind.valueOf(name());
        }
    }

    public record Entry(
            @Label("Receivable") long receivable,

            @Label(
                    value = "Event",
                    hint =
                            "Recovered is collected after a write-off. The RES repays what is Disputed, and is paid again for what is then Upheld but not for what is Waived.")
            Event event,

            @Label("Date") LocalDate happenedOn,
            @Label("Amount ($)") Money amount,

            @Label(
                    value = "Reason for the entry",
                    hint = "Needed for a dispute and its outcome, and then the supplier is told it.")
            @Nullable
            String reason) {
        public Entry(long receivable, Event event, LocalDate happenedOn, Money amount) {
            this(receivable, event, happenedOn, amount, null);
        }
    }

    public enum Verdict implements Term {
        BUY,
        DECLINE
    }

    /** On a receivable that is held for review, or a severable one. */
    public record Decision(
            @Label("Decision") Verdict verdict,

            @Label(value = "Reason", hint = "The supplier is told it.")
            String reason) {}

    public record Reversal(
            @Label("Entry") long entry,

            @Label(value = "Reason", hint = "The supplier is told it, except for a collection or write-off.")
            String reason) {}

    public record Cancellation(
            @Label(value = "Reason", hint = "The supplier is told it.")
            String reason) {}

    static final String SUBJECT = "Receivables";

    private final JdbcClient jdbc;
    private final Journal journal;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    ReceivableLedger(JdbcClient jdbc, Journal journal, Inquiries inquiries, AuditTrail audit) {
        this.jdbc = jdbc;
        this.journal = journal;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    /** Oldest first. */
    public List<Receivable> waiting(Receivable.Status status) {
        return jdbc.sql("select * from receivable where status = ? order by id")
                .param(status.name())
                .query(Rows.of(Receivable.class))
                .list();
    }

    public Statement statement(long id) {
        Receivable receivable = journal.find(id).orElseThrow(() -> new NotFound("receivable " + id));
        return Statement.of(receivable, journal.dealings(receivable), journal.balance(receivable));
    }

    /** Each of these acts returns what it did, in words. */
    @Transactional
    public String decide(String actor, long id, Decision decision) {
        Receivable receivable = journal.lock(id);
        Act act = new Act(actor, inquiries.today(), Act.required(decision.reason()));
        if (receivable.status() != Receivable.Status.HELD
                && receivable.status() != Receivable.Status.AWAITING_DECISION) {
            throw new Refused("This receivable is not waiting for a decision.");
        } else if (decision.verdict() == Verdict.DECLINE) {
            journal.note(receivable, Posting.Kind.DECLINED, act);
            journal.mark(receivable, Receivable.Status.DECLINED);
            return told(receivable, act, "Receivable " + id + " is declined.");
        }
        boolean held = receivable.status() == Receivable.Status.HELD;
        Dealings dealings = journal.dealings(receivable);
        journal.requireUndisputed(dealings.versions(id));
        journal.note(receivable, held ? Posting.Kind.RELEASED : Posting.Kind.ACCEPTED, act);
        String replaced = held ? journal.supersede(receivable, Receivable.Status::stands, act) : "";
        String paid = " It is paid with its quarter's others.";
        if (receivable.program() == BillingFacts.Program.POU) {
            journal.mark(receivable, Receivable.Status.AWAITING_PAYMENT);
        } else {
            paid = journal.buyBill(receivable, dealings.bills(receivable).get(0), act.because(""))
                    .remitted();
        }
        return told(receivable, act, "Receivable " + id + (held ? " is released." : " is accepted.") + paid + replaced);
    }

    @Transactional
    public String cancel(String actor, long id, Cancellation cancellation) {
        Receivable receivable = journal.lock(id);
        Act act = new Act(actor, inquiries.today(), Act.required(cancellation.reason()));
        if (!receivable.status().stands()) {
            throw new Refused("This receivable is already "
                    + Words.uncapitalized(receivable.status().label()) + ".");
        }
        return told(receivable, act, journal.cancel(receivable, act));
    }

    /** Reversing a purchase cancels its receivable. Reversing a decision leaves it to be made again. */
    @Transactional
    public String reverse(String actor, long id, Reversal reversal) {
        Receivable receivable = journal.lock(id);
        Act act = new Act(actor, inquiries.today(), Act.required(reversal.reason()));
        Balance balance = journal.balance(receivable);
        Posting entry = Statement.reversible(receivable, balance).stream()
                .filter(one -> one.id() == reversal.entry())
                .findFirst()
                .orElseThrow(() -> new Refused(
                        "entry",
                        "Receivable " + id + " has no entry " + reversal.entry() + " that can still be reversed."));
        if (entry.kind() == Posting.Kind.BOUGHT) {
            return told(receivable, act, journal.cancel(receivable, act));
        } else if (!entry.kind().money()) {
            reopen(receivable, balance);
        } else if (!balance.holdsWithout(entry)) {
            throw new Refused("entry", "A later entry rests on this one. Reverse that first.");
        }
        String what = "On receivable " + id + ", entry " + entry.id() + " ("
                + entry.kind().label() + ", " + entry.amount() + ") is reversed."
                + journal.reverse(receivable, entry, act).remitted();
        return entry.kind().collection() ? audited(act, what) : told(receivable, act, what);
    }

    /** A whole file of entries, or none of it. Returns how many were new. One that has been reversed is not new. */
    @Transactional
    public long enter(String actor, String name, InputStream content) {
        journal.takeTurn();
        AtomicLong added = new AtomicLong();
        RecordFile.each(
                name,
                content,
                Entry.class,
                entry -> add(actor, entry, Balance::postings).ifPresent(what -> added.incrementAndGet()));
        audit.record(
                actor,
                AuditTrail.Event.RECEIVABLES_CHANGED,
                SUBJECT,
                Words.count(added.get(), "new row") + " from " + name);
        return added.get();
    }

    /** One entry, which may repeat one that was reversed. */
    @Transactional
    public String enter(String actor, Entry entry) {
        return add(actor, entry, Balance::standing)
                .map(what -> audited(new Act(actor, inquiries.today(), Act.optional(entry.reason())), what))
                .orElse("This adds nothing to what is already entered.");
    }

    private Optional<String> add(String actor, Entry entry, Function<Balance, List<Posting>> known) {
        Receivable receivable = journal.lock(entry.receivable());
        Balance balance = journal.balance(receivable);
        Posting.Kind kind = entry.event().kind();
        Predicate<Posting> thatDay = one -> one.kind() == kind
                && one.happenedOn().equals(entry.happenedOn())
                && (one.reason().isEmpty()
                        || Act.optional(entry.reason()).isEmpty()
                        || one.reason().equals(Act.optional(entry.reason())));
        if (entry.amount().cents() == 0
                || known.apply(balance).stream()
                        .anyMatch(thatDay.and(one -> one.amount().equals(entry.amount())))) {
            return Optional.empty();
        }
        Act act = new Act(
                actor, inquiries.today(), kind.dispute() ? Act.required(entry.reason()) : Act.optional(entry.reason()));
        if (receivable.status() != Receivable.Status.BOUGHT) {
            throw TariffException.invalid(
                    "receivable",
                    "The Company does not own this receivable. It is "
                            + Words.uncapitalized(receivable.status().label()) + ".");
        } else if (receivable.credit()) {
            throw TariffException.invalid("receivable", "This is a credit, so nothing is owed on it.");
        } else if (kind.dispute() && receivable.program() == BillingFacts.Program.POU) {
            throw TariffException.invalid(
                    "event", "A disputed bill is not eligible for POU, so cancel the receivable.");
        } else if (entry.happenedOn().isBefore(receivable.offeredOn())
                || entry.happenedOn().isAfter(act.on())) {
            throw TariffException.invalid(
                    "happenedOn", "Give a day from " + Words.date(receivable.offeredOn()) + " to today.");
        } else if (balance.standing().stream().anyMatch(thatDay)) {
            throw TariffException.invalid(
                    "happenedOn",
                    "Another amount is given for this event and day. To correct it, reverse it first. To add to it, give each its own reason.");
        } else if (entry.amount().compareTo(balance.room(kind)) > 0) {
            throw TariffException.invalid(
                    "amount",
                    "Only " + balance.room(kind) + " is left for this."
                            + (kind == Posting.Kind.DISPUTED && !balance.open().equals(balance.owned())
                                    ? " To dispute more, first reverse what was collected or written off."
                                    : ""));
        }
        String what = "On receivable " + receivable.id() + ", " + entry.amount() + " is "
                + Words.uncapitalized(kind.label()) + "."
                + journal.enter(receivable, kind, entry.happenedOn(), entry.amount(), act)
                        .remitted();
        if (kind.dispute()) {
            journal.tell(receivable, act, what);
        }
        return Optional.of(what);
    }

    private void reopen(Receivable receivable, Balance balance) {
        if (receivable.status() == Receivable.Status.DECLINED) {
            Dealings dealings = journal.dealings(receivable);
            dealings.versions(receivable.id()).stream()
                    .filter(other -> other.id() > receivable.id())
                    .findFirst()
                    .map(later -> "It has been rebilled as receivable " + later.id() + ".")
                    .or(() -> dealings.clash(dealings.bills(receivable), receivable.credit(), receivable.id()))
                    .ifPresent(words -> {
                        throw new Refused("entry", "Its service has been offered again. " + words);
                    });
        }
        journal.mark(
                receivable,
                balance.has(Posting.Kind.HELD) ? Receivable.Status.HELD : Receivable.Status.AWAITING_DECISION);
    }

    private String told(Receivable receivable, Act act, String what) {
        journal.tell(receivable, act, what);
        return audited(act, what);
    }

    private String audited(Act act, String what) {
        audit.record(act.actor(), AuditTrail.Event.RECEIVABLES_CHANGED, SUBJECT, (what + " " + act.reason()).strip());
        return what;
    }
}
