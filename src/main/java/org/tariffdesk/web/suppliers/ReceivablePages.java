package org.tariffdesk.web.suppliers;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.receivables.PouQuarters;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
import org.tariffdesk.receivables.Remittances;
import org.tariffdesk.receivables.Reports;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.accounts.Uploads;

@Controller
@RequestMapping("/receivables")
class ReceivablePages {
    static final String PATH = "/receivables";
    static final RecordForm<ReceivableLedger.Entry> ENTER = new RecordForm<>(
            "enter", "Enter a collection, write-off or dispute", "Enter it", ReceivableLedger.Entry.class);
    private static final RecordForm<PouQuarters.Quarter> PAY =
            new RecordForm<>("pay", "Pay a quarter of POU", "Show the payments first", PouQuarters.Quarter.class);
    private static final RecordForm<Wanted> FIND =
            new RecordForm<>("find", "Find an account's receivables", "Find them", Wanted.class);
    private static final RecordForm<Period> YEAR =
            new RecordForm<>("report", "Reports for a year", "Show the reports", Period.class);

    public record Period(
            @Label("Report year") @Within(min = 2007, max = 2198)
            int year,

            @Label(
                    value = "UCB/POR administrative cost ($)",
                    hint = "Give it, and the interest, for the reconciliations.")
            @Nullable
            Money cost,

            @Label(value = "Interest (% a year)", hint = "The Commission's rate.") @Within(max = 100) @Nullable
            BigDecimal interest) {}

    public record Wanted(@Label("Account") @Nullable String account) {
        public Wanted {
            account = account == null ? null : Customer.number("account", account);
        }
    }

    private final ReceivableLedger ledger;
    private final Purchases purchases;
    private final PouQuarters quarters;
    private final Remittances remittances;
    private final Reports reports;
    private final Inquiries inquiries;

    ReceivablePages(
            ReceivableLedger ledger,
            Purchases purchases,
            PouQuarters quarters,
            Remittances remittances,
            Reports reports,
            Inquiries inquiries) {
        this.ledger = ledger;
        this.purchases = purchases;
        this.quarters = quarters;
        this.remittances = remittances;
        this.reports = reports;
        this.inquiries = inquiries;
    }

    @GetMapping
    String receivables(
            @AuthenticationPrincipal User user,
            @RequestParam MultiValueMap<String, String> typed,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        Period period = asked(YEAR, typed, model, new Period(inquiries.today().getYear(), null, null));
        Wanted wanted = asked(FIND, typed, model, new Wanted(null));
        Board board = new Board("Receivables", "receivables");
        if (period.cost() != null && period.interest() != null) {
            Inquiry inquiry = inquiries.now();
            UcbReconciliation.Asked figures = reports.ucb(period.year(), period.cost(), period.interest());
            UcbReconciliation answer = inquiry.ask(UcbReconciliation.QUESTION, figures);
            board.with(new Board.Section(
                    "UCB/POR reconciliations for " + period.year(),
                    answer.summary(),
                    inquiry.explain().reasons(),
                    Stream.of(figures, answer)
                            .flatMap(part -> RecordTable.details(part).stream())
                            .toList()));
        }
        String account = wanted.account();
        List<Receivable> page = purchases.search(account, null, before);
        String older = Paging.older(page, Receivable::id);
        RecordTable listed = RecordTable.of(
                        account == null ? "Latest receivables" : "Receivables of account " + account,
                        "There are none.",
                        Receivable.class,
                        page,
                        ReceivablePages::link,
                        "id",
                        "program",
                        "supplier",
                        "account",
                        "faceValue",
                        "status")
                .then(older == null || account == null ? older : older + "&find_account=" + account);
        (account == null && before == null ? work(board) : board)
                .with(listed)
                .with(report(period.year()))
                .with(FIND.view(PATH, model, wanted).reading())
                .with(YEAR.view(PATH, model, period).reading());
        model.addAttribute("download", PATH + "/pou-report.csv?year=" + period.year());
        if (user.has(Role.REGISTRAR)) {
            board.with(PAY.view(PATH + "/pay", model))
                    .with(ENTER.view(PATH + "/enter", model))
                    .with(RecordForm.View.plain(
                            "Import collections, write-offs and disputes",
                            PortalPages.columns(ReceivableLedger.Entry.class),
                            "Import them",
                            PATH + "/import",
                            "File of entries"));
        }
        return board.show(model);
    }

    @GetMapping("/pou-report.csv")
    ResponseEntity<byte[]> download(@RequestParam int year) {
        return Downloads.of(
                "pou-report-" + year + ".csv",
                MediaType.valueOf("text/csv;charset=UTF-8"),
                report(year).csv());
    }

    @GetMapping("/quarters/{year}/{quarter}")
    String plan(@AuthenticationPrincipal User user, @PathVariable int year, @PathVariable int quarter, Model model) {
        PouQuarters.Quarter asked = new PouQuarters.Quarter(year, quarter);
        PouQuarters.Plan plan = quarters.plan(asked);
        Board board = new Board("POU for the quarter to " + Words.date(plan.lastDay()), "receivables")
                .with(new Board.Section(
                        "", "Nothing is paid yet. If you confirm: " + plan.summary(), List.of(), List.of()))
                .with(RecordTable.of(
                        "Payments",
                        "No receivable is waiting.",
                        PouQuarters.Share.class,
                        plan.shares(),
                        one -> PATH + "/" + one.receivable()));
        if (user.has(Role.REGISTRAR)) {
            board.with(RecordForm.View.plain(
                            "Confirm",
                            "Neither this quarter nor an earlier one can then be paid again. One payment can still be taken back, by cancelling its receivable.",
                            "Pay " + plan.total(),
                            path(asked) + "?confirmation=" + plan.confirmation(),
                            "")
                    .opened());
        }
        return board.show(model);
    }

    @PostMapping("/quarters/{year}/{quarter}")
    String pay(
            @AuthenticationPrincipal User user,
            @PathVariable int year,
            @PathVariable int quarter,
            @RequestParam(defaultValue = "") String confirmation,
            RedirectAttributes flash) {
        return Attempt.of(
                flash,
                PATH,
                Map.of(),
                () -> new Attempt.Done(
                        PATH,
                        quarters.pay(user.name(), new PouQuarters.Quarter(year, quarter), confirmation)
                                .summary()));
    }

    @PostMapping("/{task}")
    String change(
            @AuthenticationPrincipal User user,
            @PathVariable String task,
            @RequestParam MultiValueMap<String, String> typed,
            @RequestParam(required = false) @Nullable MultipartFile file,
            RedirectAttributes flash) {
        return switch (task) {
            case "enter" ->
                ENTER.submit(flash, PATH, typed, entry -> new Attempt.Done(PATH, ledger.enter(user.name(), entry)));
            case "pay" ->
                PAY.submit(
                        flash,
                        PATH,
                        typed,
                        quarter -> new Attempt.Done(
                                path(quarter),
                                "Check the "
                                        + Words.count(
                                                quarters.plan(quarter).shares().size(), "receivable")
                                        + ", and then confirm."));
            case "import" ->
                Uploads.attempt(
                        flash,
                        PATH,
                        file,
                        (name, content) -> new Attempt.Done(
                                PATH, Words.count(ledger.enter(user.name(), name, content), "new row") + " entered."));
            default -> throw new NotFound("such form");
        };
    }

    /** What waits for a registrar, and the money that is to go out. */
    private Board work(Board board) {
        List<Receivable> held = ledger.waiting(Receivable.Status.HELD);
        List<Receivable> undecided = ledger.waiting(Receivable.Status.AWAITING_DECISION);
        List<Receivable> unpaid = ledger.waiting(Receivable.Status.AWAITING_PAYMENT);
        return board.with(new Board.Section(
                        "",
                        Words.count(held.size(), "receivable") + " held for review. POU: "
                                + Words.count(unpaid.size(), "receivable") + " waiting for payment, priced at "
                                + unpaid.stream().map(Receivable::price).reduce(Money.ZERO, Money::plus) + ", and "
                                + undecided.size() + " waiting for a decision.",
                        List.of(),
                        List.of()))
                .with(RecordTable.of(
                        "Held for review",
                        "None is held.",
                        Receivable.class,
                        held,
                        ReceivablePages::link,
                        "id",
                        "program",
                        "supplier",
                        "account",
                        "offeredOn",
                        "faceValue"))
                .with(RecordTable.of(
                        "Severable receivables to decide",
                        "None is waiting.",
                        Reports.Undecided.class,
                        undecided.stream().map(reports::undecided).toList(),
                        one -> PATH + "/" + one.id()))
                .with(RecordTable.of(
                        "Remittances coming due",
                        "None is coming due.",
                        Remittances.Remittance.class,
                        remittances.outstanding(),
                        "payOn",
                        "name",
                        "bills",
                        "due",
                        "owedBefore",
                        "amount",
                        "owedAfter"))
                .with(RecordTable.of(
                        "POU quarters paid", "None has been paid yet.", PouQuarters.Paid.class, quarters.paid()));
    }

    private static String link(Receivable receivable) {
        return PATH + "/" + receivable.id();
    }

    private static String path(PouQuarters.Quarter quarter) {
        return PATH + "/quarters/" + quarter.year() + "/" + quarter.quarter();
    }

    /** What was typed into a form that only reads. */
    private static <T extends Record> T asked(
            RecordForm<T> form, MultiValueMap<String, String> typed, Model model, T otherwise) {
        if (typed.keySet().stream().anyMatch(name -> name.startsWith(form.id() + "_"))) {
            try {
                model.addAttribute("kept", form.kept(typed));
                return form.use(typed, value -> value);
            } catch (Refused refused) {
                model.addAttribute("refused", refused);
            }
        }
        return otherwise;
    }

    private RecordTable report(int year) {
        List<Reports.PouLine> lines = reports.pou(year);
        return RecordTable.of(
                "POU annual report for " + year + ", due on " + Words.date(reports.pouReportDue(year)),
                "Nothing was bought, collected or written off in this year.",
                Reports.PouLine.class,
                lines);
    }
}
