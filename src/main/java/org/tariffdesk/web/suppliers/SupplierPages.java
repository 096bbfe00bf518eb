package org.tariffdesk.web.suppliers;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.tariffdesk.accounts.SupplierCustomers;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.SingleBill;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.retail.UcbAgreement;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.suppliers.Suspension;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.accounts.Confirming;

@Controller
@RequestMapping("/suppliers")
class SupplierPages {
    private static final RecordForm<Suppliers.Application> APPLY =
            new RecordForm<>("new", "Register a supplier", "Begin the registration", Suppliers.Application.class);
    private static final RecordForm<Suppliers.Checklist> CHECKLIST =
            new RecordForm<>("checklist", "Registration checklist", "Save the checklist", Suppliers.Checklist.class);
    private static final RecordForm<Suppliers.Agent> TSA =
            new RecordForm<>("tsa", "Name the TSA", "Save the TSA", Suppliers.Agent.class);
    private static final RecordForm<Suppliers.Warning> SUSPEND =
            new RecordForm<>("suspend", "Suspend", "Give notice of suspension", Suppliers.Warning.class);
    private static final RecordForm<Agreements.Single> SINGLE =
            new RecordForm<>("single", "Single billing agreement", "Record single billing", Agreements.Single.class);
    private static final RecordForm<Agreements.Ucb> UCB =
            new RecordForm<>("ucb", "UCB/POR agreement", "Record UCB/POR", Agreements.Ucb.class);
    private static final RecordForm<Agreements.Pou> POU =
            new RecordForm<>("pou", "POU agreement", "Record POU", Agreements.Pou.class);
    private static final RecordForm<Suppliers.Login> LOGIN =
            new RecordForm<>("login", "Add a sign-in", "Add the sign-in", Suppliers.Login.class);

    private static final RecordForm<Mistake> KEEP_UCB =
            new RecordForm<>("keep", "Reverse the notice to cancel UCB/POR", "Reverse the notice", Mistake.class);
    private static final int MOST_COUNTED = 1000;

    public record Listed(String name, @Label("DUNS") String duns, SupplierKind kind, Registration.Standing standing) {}

    public record Facts(
            @Label("DUNS") String duns,
            SupplierKind kind,
            LocalDate appliedOn,
            @Nullable LocalDate replyDueBy,
            @Nullable LocalDate certifiedOn,
            @Label("CPNode") @Nullable String cpNode,
            @Label("TSA") @Nullable String tsa,
            @Nullable String singleBilling,
            @Label("POU signed on") @Nullable LocalDate pouSignedOn,
            @Label("Sign-ins") List<String> logins) {}

    private final Suppliers suppliers;
    private final Agreements agreements;
    private final SupplierCustomers customers;
    private final Inquiries inquiries;

    SupplierPages(Suppliers suppliers, Agreements agreements, Inquiries inquiries, SupplierCustomers customers) {
        this.customers = customers;
        this.suppliers = suppliers;
        this.agreements = agreements;
        this.inquiries = inquiries;
    }

    @GetMapping
    String list(@AuthenticationPrincipal User user, Model model) {
        Directory directory = suppliers.directory();
        Board board = new Board("Suppliers", "suppliers")
                .with(RecordTable.of(
                        "Every supplier",
                        "There are none yet. A registrar can add the first.",
                        Listed.class,
                        directory.suppliers().stream()
                                .map(one -> new Listed(
                                        one.name(),
                                        one.duns(),
                                        one.kind(),
                                        directory
                                                .registration(one, inquiries.now())
                                                .standing()))
                                .toList(),
                        one -> "/suppliers/" + one.duns()));
        return (user.has(Role.REGISTRAR) ? board.with(APPLY.view("/suppliers", model)) : board).show(model);
    }

    @PostMapping
    String register(
            @AuthenticationPrincipal User user,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return APPLY.submit(
                flash,
                "/suppliers",
                typed,
                application -> new Attempt.Done(
                        "/suppliers/"
                                + suppliers.register(user.name(), application).duns(),
                        "The supplier is added. Work through its checklist."));
    }

    @GetMapping("/{duns}")
    String supplier(@AuthenticationPrincipal User user, @PathVariable String duns, Model model) {
        Directory directory = suppliers.directory();
        Supplier supplier = directory.get(duns);
        String path = "/suppliers/" + supplier.duns();
        Inquiry inquiry = inquiries.now();
        Registration registration = directory.registration(supplier, inquiry);
        String single = supplier.singleBilling() == null
                ? null
                : supplier.singleBilling().label() + " from " + Words.of(supplier.singleSignedOn())
                        + (supplier.singleEndedOn() == null
                                ? ""
                                : ", ended on " + Words.date(supplier.singleEndedOn()));
        LocalDate replyBy = registration.outstanding().isEmpty()
                ? null
                : new TimeLimits(inquiry.apart()).due(TimeLimit.REGISTRATION_REPLY, supplier.appliedOn());
        Board board = new Board(supplier, "standing")
                .with(new Board.Section(
                        "",
                        registration.summary(),
                        inquiry.explain().reasons(),
                        RecordTable.details(new Facts(
                                supplier.duns(),
                                supplier.kind(),
                                supplier.appliedOn(),
                                replyBy,
                                supplier.certifiedOn(),
                                supplier.cpNode(),
                                supplier.tsa(),
                                single,
                                supplier.pouSignedOn(),
                                suppliers.logins(supplier.duns())))));
        Inquiry terms = inquiries.now();
        UcbAgreement ucb = supplier.ucb(terms);
        if (ucb != null) {
            board.with(new Board.Section(
                    "UCB/POR",
                    ucb.summary() + " Its residential customers are all " + (supplier.homesAllIn() ? "in." : "out."),
                    terms.explain().reasons(),
                    List.of()));
        }
        board.with(RecordTable.of(
                "Suspensions",
                "It has never been suspended.",
                Suspension.class,
                directory.suspensionsOf(supplier.duns()),
                one -> path + "/suspensions/" + one.id(),
                "effectiveOn",
                "ground",
                "noticedOn",
                "liftedOn"));
        if (user.has(Role.REGISTRAR)) {
            forms(supplier, !registration.outstanding().isEmpty(), path, model).forEach(board::with);
        }
        return (user.has(Role.ADMIN) ? board.with(LOGIN.view(path + "/logins", model)) : board).show(model);
    }

    @PostMapping("/{duns}/logins")
    String login(
            @AuthenticationPrincipal User admin,
            @PathVariable String duns,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        String known = suppliers.directory().get(duns).duns();
        return LOGIN.submit(flash, "/suppliers/" + known, typed, login -> {
            String password = suppliers.addLogin(admin.name(), known, login);
            flash.addFlashAttribute("secret", password);
            return new Attempt.Done(
                    "/suppliers/" + known,
                    "The sign-in is added."
                            + (password == null ? "" : " Pass on this one-time password. It is not shown again."));
        });
    }

    @PostMapping("/{duns}/{task}")
    String change(
            @AuthenticationPrincipal User user,
            @PathVariable("duns") String typedDuns,
            @PathVariable String task,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        Supplier supplier = suppliers.directory().get(typedDuns);
        String duns = supplier.duns();
        String actor = user.name();
        var saving = new Saving(flash, "/suppliers/" + duns, typed);
        var confirming = new Confirming(saving.path() + "/" + task, saving.path(), typed, model, flash);
        return switch (task) {
            case "checklist" -> saving.form(CHECKLIST, checklist -> suppliers.tick(actor, duns, checklist));
            case "tsa" -> saving.form(TSA, agent -> suppliers.nameAgent(actor, duns, agent));
            case "single" -> saving.form(SINGLE, agreement -> agreements.sign(actor, duns, agreement));
            case "ucb" -> saving.form(UCB, agreement -> agreements.sign(actor, duns, agreement));
            case "pou" -> saving.form(POU, agreement -> agreements.sign(actor, duns, agreement));
            case "end-single" ->
                confirming.button(
                        "End single billing",
                        () -> List.of(
                                supplier.name() + "'s single billing ends today.",
                                customers(supplier, BillingMethod.SINGLE)
                                        + " will go to another billing option, and a new agreement does not bring them back."),
                        () -> agreements.endSingleBilling(actor, duns));
            case "cancel-ucb" -> saving.button(() -> agreements.cancelUcb(actor, duns));
            case "keep-ucb" -> saving.form(KEEP_UCB, mistake -> agreements.keepUcb(actor, duns, mistake));
            case "suspend" ->
                confirming.form(
                        SUSPEND,
                        warning -> List.of(
                                supplier.name() + " is suspended from "
                                        + Words.date(suppliers.suspensionDay(duns, warning)) + ", and is told so now.",
                                customers(supplier, null)
                                        + " will return to the Company on that day, and its waiting enrollments will be cancelled.",
                                "Until then it can be lifted with no harm. Afterwards, lifting it brings no one back, and each return must be reversed by itself."),
                        warning -> new Attempt.Done(
                                saving.path(),
                                "The suspension begins on " + Words.date(suppliers.suspend(actor, duns, warning))
                                        + ". Open it below to print its notice."));
            default -> throw new NotFound("such form");
        };
    }

    @GetMapping("/{duns}/suspensions/{id}")
    String notice(@PathVariable String duns, @PathVariable long id, Model model) {
        Directory directory = suppliers.directory();
        Supplier supplier = directory.get(duns);
        model.addAttribute("supplier", supplier)
                .addAttribute(
                        "suspension",
                        directory.suspensionsOf(supplier.duns()).stream()
                                .filter(one -> one.id() == id)
                                .findFirst()
                                .orElseThrow(() -> new NotFound("such suspension")));
        return "suppliers/suspension";
    }

    @PostMapping("/{duns}/suspensions/{id}/lift")
    String lift(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @PathVariable long id,
            RedirectAttributes flash) {
        String known = suppliers.directory().get(duns).duns();
        String path = "/suppliers/" + known;
        return Attempt.of(
                flash,
                path,
                Map.of(),
                () -> new Attempt.Done(
                        path,
                        "The suspension is lifted from " + Words.date(suppliers.lift(user.name(), known, id)) + "."));
    }

    private String customers(Supplier supplier, @Nullable BillingMethod option) {
        int count = customers.count(supplier, one -> option == null || one.billing() == option, MOST_COUNTED);
        return (count == MOST_COUNTED ? "At least " : "") + Words.count(count, "customer");
    }

    /** A registrar must not end an agent's single billing over arrears before this day has passed. */
    private String timeForArrears(Supplier supplier) {
        return supplier.singleBilling() != SingleBill.Capacity.AGENT
                ? ""
                : " An agent that is told today that it has not passed on payments has through "
                        + Words.date(new TimeLimits(inquiries.now()).due(TimeLimit.ARREARS_CURE, inquiries.today()))
                        + " to pay them.";
    }

    private List<RecordForm.View> forms(Supplier supplier, boolean registering, String path, Model model) {
        RecordForm.View checklist = CHECKLIST.view(
                path + "/checklist",
                model,
                new Suppliers.Checklist(supplier.certifiedOn(), supplier.done(), supplier.cpNode()));
        List<RecordForm.View> forms = new ArrayList<>(List.of(registering ? checklist.opened() : checklist));
        if (supplier.kind() == SupplierKind.RES) {
            // The checklist cannot be finished until the agent is named.
            RecordForm.View agent = TSA.view(path + "/tsa", model);
            forms.add(
                    supplier.tsa() == null ? 0 : 1,
                    supplier.tsa() == null
                            ? agent.hint("Name it before you tick its step.").opened()
                            : agent);
            forms.add(
                    supplier.singleSignedOn() == null || supplier.singleEndedOn() != null
                            ? SINGLE.view(path + "/single", model)
                            : RecordForm.View.plain(
                                    "End single billing",
                                    "It ends today, and its customers go to dual billing." + timeForArrears(supplier),
                                    "End single billing",
                                    path + "/end-single",
                                    ""));
            forms.add(
                    supplier.ucbSignedOn() == null || supplier.ucbCancelledOn() != null
                            ? UCB.view(path + "/ucb", model)
                            : RecordForm.View.plain(
                                    "Cancel UCB/POR",
                                    "This records the RES's written notice as of today, and leads to a lock-out.",
                                    "Record the notice",
                                    path + "/cancel-ucb",
                                    ""));
            LocalDate ucbEnds = supplier.agreementEndsOn(BillingMethod.UCB_POR, inquiries.now());
            if (ucbEnds != null && inquiries.today().isBefore(ucbEnds)) {
                forms.add(KEEP_UCB.view(path + "/keep-ucb", model).hint("For a notice that was recorded by mistake."));
            }
            forms.add(POU.view(path + "/pou", model));
        }
        forms.add(SUSPEND.view(path + "/suspend", model)
                .hint("On that day every one of its customers returns to the Company."));
        return forms;
    }
}
