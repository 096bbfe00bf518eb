package org.tariffdesk.web.suppliers;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.receivables.Offers;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
import org.tariffdesk.receivables.Remittances;
import org.tariffdesk.receivables.Statement;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.accounts.Uploads;

/** One supplier's receivables, for its own users and for a registrar acting for it. */
@Controller
@RequestMapping("/portal/{duns}/receivables")
class PortalReceivables {
    private static final String CORRECTIONS = " The last three are only for a Cancel or a Rebill.";

    private final Suppliers suppliers;
    private final Purchases purchases;
    private final ReceivableLedger ledger;
    private final Remittances remittances;

    PortalReceivables(Suppliers suppliers, Purchases purchases, ReceivableLedger ledger, Remittances remittances) {
        this.suppliers = suppliers;
        this.purchases = purchases;
        this.ledger = ledger;
        this.remittances = remittances;
    }

    @GetMapping
    String receivables(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        String path = PortalPages.path(supplier, "receivables");
        List<Receivable> page = purchases.of(supplier, before);
        Board board = new Board(supplier, "receivables");
        if (model.getAttribute("screened") instanceof RecordTable screened) {
            board.with(screened);
        }
        return board.with(RecordTable.of(
                                "Receivables",
                                "There are none yet. Send a file of bills.",
                                Receivable.class,
                                page,
                                one -> (user.has(Role.SUPPLIER) ? path : ReceivablePages.PATH) + "/" + one.id(),
                                "id",
                                "program",
                                "account",
                                "faceValue",
                                "price",
                                "status",
                                "payOn",
                                "payment")
                        .then(Paging.older(page, Receivable::id)))
                .with(RecordTable.of(
                        "Remittances coming due",
                        "None is coming due.",
                        Remittances.Remittance.class,
                        remittances.outstanding(supplier),
                        "payOn",
                        "bills",
                        "due",
                        "owedBefore",
                        "amount",
                        "owedAfter"))
                .with(RecordForm.View.plain(
                        "Sell UCB/POR bills",
                        PortalPages.columns(Offers.UcbBill.class) + CORRECTIONS + " Charges below zero are a credit.",
                        "Sell the bills",
                        path + "?program=UCB_POR",
                        "File of bills"))
                .with(RecordForm.View.plain(
                        "Send a POU statement",
                        PortalPages.columns(Offers.PouBill.class) + CORRECTIONS,
                        "Screen the statement",
                        path + "?program=POU",
                        "Statement file"))
                .show(model);
    }

    @GetMapping("/{id}")
    String receivable(
            @AuthenticationPrincipal User user, @PathVariable String duns, @PathVariable long id, Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        Statement statement = ledger.statement(id).shownTo(supplier, suppliers.logins(supplier.duns()));
        return StatementPages.describe(
                        new Board(supplier, "receivables"),
                        "Receivable " + id,
                        statement,
                        supplier.name(),
                        PortalPages.path(supplier, "receivables"))
                .show(model);
    }

    @PostMapping
    String offer(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam BillingFacts.Program program,
            @RequestParam(required = false) @Nullable MultipartFile file,
            RedirectAttributes flash) {
        Supplier supplier = suppliers.actingFor(user, duns);
        String path = PortalPages.path(supplier, "receivables");
        return Uploads.attempt(flash, path, file, (name, content) -> {
            List<Offers.Result> results = program == BillingFacts.Program.POU
                    ? purchases.pou(
                            user.name(), supplier.duns(), RecordFile.readAll(name, content, Offers.PouBill.class))
                    : purchases.ucb(
                            user.name(), supplier.duns(), RecordFile.readAll(name, content, Offers.UcbBill.class));
            flash.addFlashAttribute(
                    "screened", RecordTable.of("Just screened", "The file had no rows.", Offers.Result.class, results));
            return new Attempt.Done(path, Offers.summary(results));
        });
    }
}
