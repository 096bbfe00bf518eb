package org.tariffdesk.web.suppliers;

import java.math.BigDecimal;
import java.util.List;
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
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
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
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.accounts.Uploads;

@Controller
@RequestMapping("/receivables")
class ReceivablePages {
    private static final String PATH = "/receivables";
    private static final RecordForm<ReceivableLedger.Choice> DECIDE = new RecordForm<>(
            "decide", "Decide on a severable receivable", "Record the decision", ReceivableLedger.Choice.class);
    private static final RecordForm<ReceivableLedger.Quarter> PAY =
            new RecordForm<>("pay", "Pay a quarter of POU", "Pay the quarter", ReceivableLedger.Quarter.class);
    private static final RecordForm<ReceivableLedger.Entry> ENTER =
            new RecordForm<>("enter", "Enter a collection or write-off", "Enter it", ReceivableLedger.Entry.class);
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

    private final ReceivableLedger ledger;
    private final Reports reports;
    private final Inquiries inquiries;

    ReceivablePages(ReceivableLedger ledger, Reports reports, Inquiries inquiries) {
        this.ledger = ledger;
        this.reports = reports;
        this.inquiries = inquiries;
    }

    @GetMapping
    String receivables(
            @AuthenticationPrincipal User user, @RequestParam MultiValueMap<String, String> typed, Model model) {
        Period period = period(typed, model);
        List<Receivable> undecided = ledger.waiting(Receivable.Status.AWAITING_DECISION);
        List<Receivable> unpaid = ledger.waiting(Receivable.Status.AWAITING_PAYMENT);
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
        board.with(new Board.Section(
                        "",
                        "POU: " + Words.count(unpaid.size(), "receivable") + " waiting for payment, priced at "
                                + unpaid.stream().map(Receivable::price).reduce(Money.ZERO, Money::plus) + ", and "
                                + undecided.size() + " waiting for a decision.",
                        List.of(),
                        List.of()))
                .with(RecordTable.of(
                        "Severable receivables to decide",
                        "None is waiting.",
                        Reports.Undecided.class,
                        undecided.stream().map(reports::undecided).toList()))
                .with(RecordTable.of(
                        "UCB/POR remittances coming due",
                        "None is coming due.",
                        Reports.Remittance.class,
                        reports.remittances()))
                .with(RecordTable.of(
                        "POU quarters paid", "None has been paid yet.", ReceivableLedger.Paid.class, ledger.quarters()))
                .with(report(period.year()))
                .with(YEAR.view(PATH, model, period).reading());
        model.addAttribute("download", PATH + "/pou-report.csv?year=" + period.year());
        if (user.has(Role.REGISTRAR)) {
            if (!undecided.isEmpty()) {
                board.with(DECIDE.view(PATH + "/decide", model)
                        .choices(
                                "receivable",
                                undecided.stream()
                                        .map(one -> new Input.Choice(
                                                Long.toString(one.id()), one.id() + ": account " + one.account()))
                                        .toList()));
            }
            board.with(PAY.view(PATH + "/pay", model))
                    .with(ENTER.view(PATH + "/enter", model))
                    .with(RecordForm.View.plain(
                            "Import collections and write-offs",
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

    @PostMapping("/{task}")
    String change(
            @AuthenticationPrincipal User user,
            @PathVariable String task,
            @RequestParam MultiValueMap<String, String> typed,
            @RequestParam(required = false) @Nullable MultipartFile file,
            RedirectAttributes flash) {
        var saving = new Saving(flash, PATH, typed);
        return switch (task) {
            case "decide" -> saving.form(DECIDE, choice -> ledger.decide(user.name(), choice));
            case "enter" -> saving.form(ENTER, entry -> ledger.enter(user.name(), entry));
            case "pay" ->
                PAY.submit(
                        flash,
                        PATH,
                        typed,
                        quarter -> new Attempt.Done(
                                PATH, ledger.pay(user.name(), quarter).summary()));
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

    private Period period(MultiValueMap<String, String> typed, Model model) {
        if (typed.containsKey("report_year")) {
            try {
                model.addAttribute("kept", YEAR.kept(typed));
                return YEAR.use(typed, period -> period);
            } catch (Refused refused) {
                model.addAttribute("refused", refused);
            }
        }
        return new Period(inquiries.today().getYear(), null, null);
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
