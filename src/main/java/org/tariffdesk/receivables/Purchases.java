package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.History;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Takes in what a RES offers, cancels or rebills. Its row is locked meanwhile, so no bill is bought twice. */
@Service
public class Purchases {
    /** A registrar's corrected bill for a UCB/POR receivable. */
    public record Rebill(
            @Label("Service from") @Nullable LocalDate serviceFrom,
            @Label("Service until") LocalDate serviceUntil,
            @Label("Due on") LocalDate dueOn,

            @Label(value = "Supply charges ($)", hint = "Below zero for a credit.")
            @Within(min = -1_000_000_000, max = 1_000_000_000)
            Money supplyCharges,

            @Label("Disputed ($)") @Nullable Money disputed,

            @Label(value = "Reason", hint = "The supplier is told it.")
            String reason) {}

    /** {@code own} is false for a registrar who acts for the supplier. */
    private record Sender(String actor, Supplier supplier, boolean own, Directory directory) {}

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Screening screening;
    private final Journal journal;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    Purchases(
            JdbcClient jdbc,
            Accounts accounts,
            Suppliers suppliers,
            Screening screening,
            Journal journal,
            Inquiries inquiries,
            AuditTrail audit) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.screening = screening;
        this.journal = journal;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    @Transactional
    public List<Offers.Result> ucb(String actor, String duns, List<Offers.UcbBill> bills) {
        return take(
                actor, duns, bills.stream().map(List::of).toList(), (offer, one) -> screening.ucb(offer, one.get(0)));
    }

    /** The bills of one account, or of one of its service points, are one receivable. */
    @Transactional
    public List<Offers.Result> pou(String actor, String duns, List<Offers.PouBill> bills) {
        return take(
                actor,
                duns,
                List.copyOf(bills.stream()
                        .collect(Collectors.groupingBy(
                                bill -> bill.account() + " " + bill.point() + " " + bill.correction() + " "
                                        + bill.corrects(),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()),
                screening::pou);
    }

    @Transactional
    public Offers.Result rebill(String actor, long id, Rebill bill) {
        Receivable old = journal.lock(id);
        if (old.program() != BillingFacts.Program.UCB_POR) {
            throw new Refused("A POU receivable is rebilled by a statement whose Correction column says Rebill.");
        }
        Offers.Result result = ucb(
                        actor,
                        old.supplier(),
                        List.of(new Offers.UcbBill(
                                old.account(),
                                bill.serviceFrom(),
                                bill.serviceUntil(),
                                bill.dueOn(),
                                bill.supplyCharges(),
                                bill.disputed(),
                                Offers.Correction.REBILL,
                                id,
                                bill.reason())))
                .get(0);
        if (result.outcome() == Offers.Outcome.REFUSED) {
            throw new Refused(result.why());
        }
        return result;
    }

    public List<Receivable> of(Supplier supplier, @Nullable Long before) {
        return new Search()
                .where("supplier = ?", supplier.duns())
                .page(jdbc, "select * from receivable", before, Rows.of(Receivable.class));
    }

    /** Newest first, a page at a time. */
    public List<Receivable> search(
            @Nullable String account, Receivable.@Nullable Status status, @Nullable Long before) {
        return new Search()
                .where("status = ?", status == null ? null : status.name())
                .where("account = ?", account)
                .page(jdbc, "select * from receivable", before, Rows.of(Receivable.class));
    }

    private <R extends Offers.Row> List<Offers.Result> take(
            String actor,
            String duns,
            List<List<R>> claims,
            BiFunction<Screening.Offer, List<R>, Screening.Passed> screen) {
        Sender sender =
                new Sender(actor, suppliers.lock(duns), suppliers.logins(duns).contains(actor), suppliers.directory());
        List<Offers.Result> results = new ArrayList<>(
                claims.stream().map(claim -> answer(sender, claim, screen)).toList());
        // A correction may wait on a later row, or clear the way for an earlier one. Sending the file again must find
        // nothing left to do.
        Set<String> corrected = claims.stream()
                .map(claim -> claim.get(0))
                .filter(row -> row.correction() != null)
                .map(Offers.Row::account)
                .collect(Collectors.toSet());
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int i = 0; i < results.size(); i++) {
                if (results.get(i).outcome() == Offers.Outcome.REFUSED
                        && corrected.contains(results.get(i).account())) {
                    results.set(i, answer(sender, claims.get(i), screen));
                    moved |= results.get(i).outcome() != Offers.Outcome.REFUSED;
                }
            }
        }
        audit.record(
                actor, AuditTrail.Event.RECEIVABLES_CHANGED, sender.supplier().subject(), Offers.summary(results));
        return List.copyOf(results);
    }

    /** Every refusal comes before the first write. */
    private <R extends Offers.Row> Offers.Result answer(
            Sender sender, List<R> claim, BiFunction<Screening.Offer, List<R>, Screening.Passed> screen) {
        R last = Collections.max(claim, Comparator.comparing(Offers.Row::serviceUntil));
        Act act = new Act(sender.actor(), inquiries.today(), Act.optional(last.reason()));
        Supplier supplier = sender.supplier();
        Dealings dealings = journal.dealings(supplier.duns(), last.account());
        java.util.function.Supplier<Offers.Result> storing;
        try {
            Receivable old = last.correction() == null ? null : corrected(dealings, claim, last);
            Long replaces = old == null ? null : old.id();
            journal.requireUndisputed(dealings.versions(replaces));
            if (old != null && last.correction() == Offers.Correction.CANCEL) {
                storing = () -> new Offers.Result(
                        old.account(),
                        Offers.Outcome.CANCELLED,
                        old.id(),
                        old.faceValue(),
                        old.price(),
                        journal.cancel(old, act));
            } else {
                claim.forEach(bill -> requirePossible(bill, act.on()));
                History history = accounts.find(last.account(), act.on(), sender.directory())
                        .orElseThrow(screening::notServed);
                Screening.Passed passed =
                        screen.apply(new Screening.Offer(supplier, history, dealings, replaces), claim);
                requireNew(dealings, passed.receivable(), last);
                storing = () -> store(passed, act);
            }
        } catch (TariffException e) {
            return Offers.Result.refused(last.account(), e.problem());
        }
        Offers.Result result = storing.get();
        if (!sender.own() && (last.correction() != null || result.outcome() == Offers.Outcome.HELD)) {
            long id = requireNonNull(result.receivable());
            journal.tell(
                    journal.find(id).orElseThrow(),
                    act,
                    (result.outcome() == Offers.Outcome.CANCELLED
                                    ? ""
                                    : "The Company entered receivable " + id + " for the supplier. ")
                            + result.why());
        }
        return result;
    }

    /** A cancellation that gives no number means the first bill like it, so that sending it again cannot reach a rebill. */
    private static Receivable corrected(Dealings dealings, List<? extends Offers.Row> claim, Offers.Row last) {
        Long named = last.corrects();
        boolean cancel = last.correction() == Offers.Correction.CANCEL;
        Optional<Receivable> found;
        if (named != null) {
            found = dealings.find(named).filter(one -> one.program() == last.program());
        } else if (cancel) {
            found = dealings.endingWith(last.program(), Period.of(last))
                    .filter(one -> one.status() != Receivable.Status.OVER_THE_LIMIT
                            && (one.program() == BillingFacts.Program.POU
                                    || one.faceValue().equals(last.undisputed())))
                    .findFirst();
        } else {
            found = dealings.rebilledBy(
                    last.program(),
                    claim.stream().map(Period::of).toList(),
                    last.program() == BillingFacts.Program.UCB_POR
                            && last.undisputed().cents() < 0);
        }
        Receivable old = found.orElseThrow(() -> TariffException.invalid(
                null,
                named != null
                        ? "This RES has no " + last.program().label() + " receivable " + named + " on this account."
                        : "No receivable has this " + (cancel ? "bill" : "period")
                                + ". Give its number under Corrects receivable."));
        if (cancel && !old.status().stands()) {
            throw TariffException.invalid(
                    null,
                    "Receivable " + old.id() + " is already "
                            + Words.uncapitalized(old.status().label())
                            + ". To cancel another, give its number under Corrects receivable.");
        }
        return old;
    }

    private static void requirePossible(Offers.Bill bill, LocalDate today) {
        if (bill.serviceUntil().isAfter(today)) {
            throw TariffException.invalid(
                    null, "Service until, " + Words.date(bill.serviceUntil()) + ", is still to come.");
        } else if (bill.dueOn().isBefore(bill.serviceUntil())) {
            throw TariffException.invalid(
                    null, "The bill is due on " + Words.date(bill.dueOn()) + ", before its service ends.");
        }
    }

    /** A file that is sent again must not bring back what has since been cancelled, declined or rebilled. */
    private static void requireNew(Dealings dealings, Receivable offered, Offers.Row last) {
        dealings.endingWith(offered.program(), Period.of(last))
                .filter(one -> one.faceValue().equals(offered.faceValue()))
                .filter(one -> last.correction() == null
                        ? one.status() != Receivable.Status.OVER_THE_LIMIT
                        : one.replaces() != null
                                && (last.corrects() == null || one.replaces().equals(last.corrects())))
                .findFirst()
                .ifPresent(same -> {
                    throw TariffException.invalid(
                            null,
                            "This was sent before, as receivable " + same.id() + ", which is "
                                    + Words.uncapitalized(same.status().label()) + "."
                                    + (same.status().stands()
                                            ? ""
                                            : " To offer it afresh, send a Rebill with " + same.id()
                                                    + " under Corrects receivable."));
                });
    }

    private Offers.Result store(Screening.Passed passed, Act act) {
        Receivable receivable = journal.offer(passed.receivable(), passed.bills(), act);
        Offers.Outcome outcome = Offers.Outcome.ELIGIBLE;
        String why = passed.why();
        String unusual = (passed.unusual() + " " + journal.waived(receivable)).strip();
        if (receivable.status() == Receivable.Status.AWAITING_DECISION) {
            // A registrar looks at this one anyway.
            outcome = Offers.Outcome.DISCRETIONARY;
            why = (why + " " + unusual).strip();
        } else if (!unusual.isEmpty()) {
            outcome = Offers.Outcome.HELD;
            why = "It is held, and not bought until a registrar releases it. " + unusual;
            journal.note(receivable, Posting.Kind.HELD, new Act(AuditTrail.PRODUCT, act.on(), unusual));
            journal.mark(receivable, Receivable.Status.HELD);
        }
        why += journal.supersede(
                receivable,
                outcome == Offers.Outcome.HELD ? Receivable.Status.HELD::equals : Receivable.Status::stands,
                act);
        if (outcome == Offers.Outcome.ELIGIBLE && receivable.program() == BillingFacts.Program.UCB_POR) {
            journal.buyBill(receivable, passed.bills().get(0), act.because(""));
        }
        return new Offers.Result(
                receivable.account(), outcome, receivable.id(), receivable.faceValue(), receivable.price(), why);
    }
}
