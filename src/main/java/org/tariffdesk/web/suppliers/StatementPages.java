package org.tariffdesk.web.suppliers;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.receivables.Offers;
import org.tariffdesk.receivables.Period;
import org.tariffdesk.receivables.Posting;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
import org.tariffdesk.receivables.Statement;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;

/** One receivable with its entries, and the forms that put it right. */
@Controller
@RequestMapping("/receivables/{id:\\d+}")
class StatementPages {
    private static final RecordForm<ReceivableLedger.Decision> DECIDE =
            new RecordForm<>("decide", "Buy or decline", "Record the decision", ReceivableLedger.Decision.class);
    private static final RecordForm<ReceivableLedger.Reversal> REVERSE =
            new RecordForm<>("reverse", "Reverse an entry", "Reverse it", ReceivableLedger.Reversal.class);
    private static final RecordForm<ReceivableLedger.Cancellation> CANCEL =
            new RecordForm<>("cancel", "Cancel", "Cancel the receivable", ReceivableLedger.Cancellation.class);
    private static final RecordForm<Purchases.Rebill> REBILL =
            new RecordForm<>("rebill", "Rebill", "Rebill it", Purchases.Rebill.class);

    public record Facts(
            BillingFacts.Program program,
            String supplier,
            String account,
            List<String> bills,
            Money faceValue,
            Money price,
            @Label("Open") @Nullable Money open) {}

    public record Line(
            String entry,
            LocalDate date,
            Money amount,
            @Label("To the supplier") String payment,
            @Label("Who and why") String why) {}

    private final ReceivableLedger ledger;
    private final Purchases purchases;
    private final Suppliers suppliers;

    StatementPages(ReceivableLedger ledger, Purchases purchases, Suppliers suppliers) {
        this.ledger = ledger;
        this.purchases = purchases;
        this.suppliers = suppliers;
    }

    @GetMapping
    String receivable(@AuthenticationPrincipal User user, @PathVariable long id, Model model) {
        Statement statement = ledger.statement(id);
        Board board = describe(
                new Board("Receivable " + id, "receivables"),
                "",
                statement,
                suppliers.directory().name(statement.receivable().supplier()),
                ReceivablePages.PATH);
        if (user.has(Role.REGISTRAR)) {
            forms(statement, ReceivablePages.PATH + "/" + id, model).forEach(board::with);
        }
        return board.show(model);
    }

    @PostMapping("/{task}")
    String change(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String task,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        String path = ReceivablePages.PATH + "/" + id;
        String actor = user.name();
        typed.set("enter_receivable", Long.toString(id));
        return switch (task) {
            case "decide" ->
                DECIDE.submit(
                        flash, path, typed, decision -> new Attempt.Done(path, ledger.decide(actor, id, decision)));
            case "enter" ->
                ReceivablePages.ENTER.submit(
                        flash, path, typed, entry -> new Attempt.Done(path, ledger.enter(actor, entry)));
            case "reverse" ->
                REVERSE.submit(
                        flash, path, typed, reversal -> new Attempt.Done(path, ledger.reverse(actor, id, reversal)));
            case "cancel" ->
                CANCEL.submit(
                        flash,
                        path,
                        typed,
                        cancellation -> new Attempt.Done(path, ledger.cancel(actor, id, cancellation)));
            case "rebill" ->
                REBILL.submit(flash, path, typed, bill -> {
                    Offers.Result result = purchases.rebill(actor, id, bill);
                    return new Attempt.Done(ReceivablePages.PATH + "/" + result.receivable(), result.why());
                });
            default -> throw new NotFound("such form");
        };
    }

    /** {@code path} is where the reader finds other receivables. */
    static Board describe(Board board, String title, Statement statement, String supplier, String path) {
        Receivable receivable = statement.receivable();
        boolean owed = receivable.status() == Receivable.Status.BOUGHT && !receivable.credit();
        Money paid = statement.paidByCustomer();
        board.with(new Board.Section(
                        title,
                        statement.summary()
                                + (receivable.status() == Receivable.Status.CANCELLED && paid.cents() > 0
                                        ? " " + refund(paid)
                                        : ""),
                        List.of(),
                        RecordTable.details(new Facts(
                                receivable.program(),
                                supplier,
                                receivable.account(),
                                statement.bills().stream()
                                        .map(bill -> "For " + bill.words()
                                                + (bill.point().isEmpty() ? "" : ", at service point " + bill.point()))
                                        .toList(),
                                receivable.faceValue(),
                                receivable.price(),
                                owed ? statement.open() : null))))
                .with(RecordTable.of(
                        "Entries",
                        "",
                        Line.class,
                        statement.entries().stream().map(StatementPages::line).toList()));
        return statement.versions().isEmpty()
                ? board
                : board.with(RecordTable.of(
                        "Other versions of this bill",
                        "",
                        Receivable.class,
                        statement.versions(),
                        one -> path + "/" + one.id(),
                        "id",
                        "offeredOn",
                        "faceValue",
                        "status"));
    }

    private static Line line(Posting entry) {
        return new Line(
                entry.id() + ". " + (entry.reverses() == null ? entry.kind().label() : "Reverses " + entry.reverses()),
                entry.happenedOn(),
                entry.amount(),
                entry.payOn() == null ? "" : entry.payment() + " on " + Words.date(entry.payOn()),
                Stream.of(
                                entry.actor()
                                        + (entry.recordedOn().equals(entry.happenedOn())
                                                ? ""
                                                : " on " + Words.date(entry.recordedOn())),
                                entry.reason())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(": ")));
    }

    private static String refund(Money paid) {
        return "The " + paid
                + " that the customer paid goes toward any rebill, and the rest is due back to the customer.";
    }

    private static List<RecordForm.View> forms(Statement statement, String path, Model model) {
        Receivable receivable = statement.receivable();
        Receivable.Status status = receivable.status();
        List<RecordForm.View> forms = new ArrayList<>();
        if (status == Receivable.Status.HELD || status == Receivable.Status.AWAITING_DECISION) {
            forms.add(DECIDE.view(path + "/decide", model).opened());
        } else if (status == Receivable.Status.BOUGHT && !receivable.credit()) {
            forms.add(ReceivablePages.ENTER.view(path + "/enter", model).choices("receivable", List.of()));
        }
        // A purchase is reversed under Cancel, which shows what follows.
        List<Input.Choice> reversible = statement.entries().stream()
                .filter(entry -> statement.reversible().contains(entry.id()) && entry.kind() != Posting.Kind.BOUGHT)
                .map(entry ->
                        new Input.Choice(Long.toString(entry.id()), line(entry).entry() + ", " + entry.amount()))
                .toList();
        if (!reversible.isEmpty()) {
            forms.add(REVERSE.view(path + "/reverse", model).choices("entry", reversible));
        }
        if (receivable.program() == BillingFacts.Program.UCB_POR) {
            Period bill = statement.bills().get(0);
            forms.add(REBILL.view(
                            path + "/rebill",
                            model,
                            new Purchases.Rebill(
                                    bill.serviceFrom(),
                                    bill.serviceUntil(),
                                    bill.dueOn(),
                                    receivable.faceValue(),
                                    null,
                                    ""))
                    .hint("This bill takes the place of the one that stands. It is screened like any other."));
        }
        if (status.stands()) {
            forms.add(CANCEL.view(path + "/cancel", model).hint(consequences(statement)));
        }
        return forms;
    }

    private static String consequences(Statement statement) {
        Money payment = requireNonNullElse(statement.receivable().payment(), Money.ZERO);
        Money paid = statement.paidByCustomer();
        return (payment.cents() > 0
                        ? payment + " comes off the supplier's remittances. "
                        : payment.cents() < 0
                                ? Money.ZERO.minus(payment) + " is added to the supplier's remittances. "
                                : "")
                + (paid.cents() > 0 ? refund(paid) + " " : "")
                + "Only a rebill brings it back.";
    }
}
