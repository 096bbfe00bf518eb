package org.tariffdesk.web.suppliers;

import java.util.List;
import java.util.Set;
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
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.SupplierCustomers;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;

/** One supplier's requests and customers, for its own users and for a registrar acting for it. */
@Controller
@RequestMapping("/portal")
class PortalPages {
    private static final RecordForm<DasrRequest> DASR =
            new RecordForm<>("dasr", "Send one request", "Send the request", DasrRequest.class);

    private final Suppliers suppliers;
    private final Dasrs dasrs;

    private final SupplierCustomers customers;

    private final Inquiries inquiries;

    PortalPages(Suppliers suppliers, Dasrs dasrs, SupplierCustomers customers, Inquiries inquiries) {

        this.suppliers = suppliers;
        this.dasrs = dasrs;

        this.customers = customers;

        this.inquiries = inquiries;
    }

    @GetMapping
    String home(@AuthenticationPrincipal User user) {
        String own = suppliers.confinedTo(user);
        return "redirect:" + (own == null ? "/suppliers" : "/portal/" + own + "/requests");
    }

    @GetMapping("/{duns}/requests")
    String requests(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        String path = path(supplier, "requests");
        List<DasrResult> page = dasrs.search(user, supplier.duns(), before);
        RecordForm.View form = DASR.view(path, model).choices("duns", List.of()).choices("service", List.of());
        return new Board(supplier, "requests")
                .with(new Board.Section(
                        "",
                        suppliers
                                .directory()
                                .registration(supplier, inquiries.now())
                                .summary(),
                        List.of(),
                        List.of()))
                .with(RecordTable.of(
                                "Requests",
                                "There are none yet. Send one, or an EDI file.",
                                DasrResult.class,
                                page,
                                one -> path + "/" + one.id(),
                                "id",
                                "receivedOn",
                                "reference",
                                "action",
                                "account",
                                "summary")
                        .then(Paging.older(page, DasrResult::id)))
                .with(user.has(Role.SUPPLIER) ? form.choices("arranged", List.of()) : form)
                .with(RecordForm.View.plain(
                        "Send an EDI file",
                        "Its requests are then listed here, and the 997 and the 814 responses can be downloaded.",
                        "Send the file",
                        path(supplier, "edi"),
                        "X12 814 file"))
                .show(model);
    }

    @PostMapping("/{duns}/requests")
    String send(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        Supplier supplier = suppliers.actingFor(user, duns);
        typed.set("dasr_duns", supplier.duns());
        String path = path(supplier, "requests");
        return DASR.submit(
                flash,
                path,
                typed,
                request -> new Attempt.Done(
                        path + "/" + dasrs.submit(user, request, "").id(), "The request is answered."));
    }

    @GetMapping("/{duns}/requests/{id}")
    String request(@AuthenticationPrincipal User user, @PathVariable String duns, @PathVariable long id, Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        DasrResult result = dasrs.get(user, id);
        return new Board(supplier, "requests")
                .with(new Board.Section(
                        "Request " + id,
                        result.summary(),
                        result.because(),
                        RecordTable.details(result).stream()
                                .filter(detail -> !Set.of("Number", "Answer", "Because", "Accepted", "Status")
                                        .contains(detail.label()))
                                .toList()))
                .show(model);
    }

    @GetMapping("/{duns}/customers")
    String customers(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(defaultValue = "") String after,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        SupplierCustomers.Page page = customers.page(supplier, after);
        List<SupplierCustomers.Loss> losses = customers.losses(supplier, before);
        return new Board(supplier, "customers")
                .with(RecordTable.of(
                                "Customers",
                                "None here. A customer is listed once its enrollment takes effect.",
                                SupplierCustomers.Served.class,
                                page.customers(),
                                "account",
                                "name",
                                "address",
                                "rate",
                                "points",
                                "billing",
                                "since",
                                "outOfLine")
                        .then(page.next() == null ? null : "?after=" + page.next()))
                .with(RecordTable.of(
                                "Leaving or gone",
                                "No customer has left.",
                                SupplierCustomers.Loss.class,
                                losses,
                                "account",
                                "points",
                                "effectiveOn",
                                "cause",
                                "status")
                        .then(Paging.older(losses, SupplierCustomers.Loss::id)))
                .show(model);
    }

    static String columns(Class<?> row) {
        return "CSV or Excel, with the columns "
                + Words.and(Shape.fields(row).stream().map(Field::label).toList()) + ".";
    }

    static String path(Supplier supplier, String tab) {
        return "/portal/" + supplier.duns() + "/" + tab;
    }
}
