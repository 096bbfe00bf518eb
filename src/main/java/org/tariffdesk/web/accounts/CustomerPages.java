package org.tariffdesk.web.accounts;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.Corrections;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.accounts.DemandPrograms;
import org.tariffdesk.accounts.DemoAccount;
import org.tariffdesk.accounts.Edits;
import org.tariffdesk.accounts.History;
import org.tariffdesk.accounts.Overview;
import org.tariffdesk.accounts.Overviews;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.RecordTable;
import org.tariffdesk.web.ReplyView;
import org.tariffdesk.web.Site;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

@Controller
@RequestMapping("/accounts")
class CustomerPages {
    private final Accounts accounts;
    private final Overviews overviews;
    private final Suppliers suppliers;
    private final DemandPrograms programs;
    private final Inquiries inquiries;
    private final Corrections corrections;
    private final Edits edits;

    CustomerPages(
            Accounts accounts,
            Overviews overviews,
            Suppliers suppliers,
            DemandPrograms programs,
            Inquiries inquiries,
            Corrections corrections,
            Edits edits,
            Site site,
            ThymeleafViewResolver views) {
        this.corrections = corrections;
        this.edits = edits;
        this.accounts = accounts;
        this.overviews = overviews;
        this.suppliers = suppliers;
        this.programs = programs;
        this.inquiries = inquiries;
        views.addStaticVariable(
                "sampleAccounts", site.demoPassword() == null ? List.of() : List.of(DemoAccount.values()));
    }

    @GetMapping
    String search(@RequestParam(defaultValue = "") String text, Model model) {
        Directory directory = suppliers.directory();
        List<Overview.Found> found = accounts.search(text).stream()
                .map(history -> overviews.found(history, inquiries.today(), directory))
                .toList();
        List<Held> held = !text.isEmpty()
                ? List.of()
                : corrections.held().stream()
                        .map(change -> new Held(
                                change.id(),
                                change.account(),
                                change.words(directory),
                                change.effectiveOn(),
                                change.origin().actor()))
                        .toList();
        model.addAttribute(
                "held",
                held.isEmpty()
                        ? null
                        : RecordTable.of(
                                "Held for a registrar to review",
                                "",
                                Held.class,
                                held,
                                one -> "/accounts/" + one.account() + "/changes/" + one.id(),
                                "account",
                                "change",
                                "date",
                                "recordedBy"));
        if (found.size() == 1
                && Customer.parseNumber(text).equals(Optional.of(found.get(0).number()))) {
            return "redirect:/accounts/" + found.get(0).number();
        }
        model.addAttribute("text", text)
                .addAttribute("any", accounts.any())
                .addAttribute(
                        "found",
                        RecordTable.of(
                                found.size() == Accounts.MOST_FOUND
                                        ? "The first " + found.size() + " accounts. Type more to narrow them."
                                        : Words.count(found.size(), "account") + " found",
                                "Nothing begins like that. Try the start of the number, the surname, or the house number and street.",
                                Overview.Found.class,
                                found,
                                one -> "/accounts/" + one.number()));
        return "accounts/search";
    }

    @GetMapping("/move-in")
    String moveIn(Model model) {
        model.addAttribute("form", AccountForms.moveIn(model, inquiries.asked()));
        return "accounts/move-in";
    }

    @GetMapping("/{number}")
    String account(
            @PathVariable String number,
            @RequestParam(required = false) @Nullable LocalDate on,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        LocalDate today = inquiries.today();
        LocalDate day = requireNonNullElse(on, today);
        Directory directory = suppliers.directory();
        History history = overviews.history(number, day, directory);
        Overview overview = overviews.of(history, day, directory);
        List<SupplyChange> coming = Overviews.coming(history, day);
        List<Edits.Edit> edited = edits.of(overview.account(), before);
        model.addAttribute(
                "edits",
                edited.isEmpty()
                        ? null
                        : RecordTable.of(
                                        "Changes to its details",
                                        "",
                                        Edits.Edit.class,
                                        edited,
                                        "madeOn",
                                        "field",
                                        "was",
                                        "became",
                                        "actor",
                                        "source")
                                .then(Paging.older(edited, Edits.Edit::id)));
        model.addAttribute(
                "held",
                history.changes().stream()
                        .filter(change -> change.status() == SupplyChange.Status.HELD)
                        .toList());
        model.addAttribute("overview", overview)
                .addAttribute("directory", directory)
                .addAttribute("isToday", day.equals(today))
                .addAttribute("waiting", coming)
                .addAttribute(
                        "open",
                        history.changes().stream()
                                .filter(change -> coming.contains(change)
                                        || (change.rescindableOn(day) && history.undoable(change)))
                                .map(history::actual)
                                .toList())
                .addAttribute("facts", facts(history, day, directory))
                .addAttribute(
                        "points",
                        history.points().size() < 2
                                ? null
                                : RecordTable.of(
                                        "Service points",
                                        "",
                                        AccountData.Point.class,
                                        history.points(),
                                        "point",
                                        "rate",
                                        "meter"))
                .addAttribute(
                        "forms",
                        day.equals(today)
                                ? AccountForms.of(history, overview, directory, inquiries.asked(), model)
                                : List.of());
        return "accounts/account";
    }

    @GetMapping("/{number}/changes/{id}")
    String notice(@AuthenticationPrincipal User user, @PathVariable String number, @PathVariable long id, Model model) {
        History history = accounts.get(number);
        SupplyChange change = history.changes().stream()
                .filter(one -> one.id() == id && id != 0)
                .map(history::actual)
                .findFirst()
                .orElseThrow(() -> new NotFound("such change"));

        model.addAttribute("customer", history.customer())
                .addAttribute("change", change)
                .addAttribute(
                        "standing",
                        overviews
                                .found(history, inquiries.today(), suppliers.directory())
                                .summary())
                .addAttribute("forms", CorrectionPages.forms(change, user, model))
                .addAttribute(
                        "replaced", history.changes().stream().anyMatch(one -> one.id() == id && history.replaced(one)))
                .addAttribute("directory", suppliers.directory())
                .addAttribute("term", overviews.term(history, change))
                .addAttribute(
                        "rescindable",
                        change.pending() || (change.rescindableOn(inquiries.today()) && history.undoable(change)));
        return "accounts/notice";
    }

    private List<ReplyView.Detail> facts(History history, LocalDate day, Directory directory) {
        Customer customer = history.customer();
        String provider = history.meteringProvider(day);
        Account facts = history.facts(customer.supply(), day);
        Stream<ReplyView.Detail> declared = inquiries.now().vocabulary().facts().stream()
                .filter(fact ->
                        day.isBefore(fact.until()) || customer.facts().values().containsKey(fact.name()))
                .map(fact -> new ReplyView.Detail(
                        fact.title(), Value.of(customer.facts().of(fact)).words()));
        List<ReplyView.Detail> builtIn = RecordTable.details(new Particulars(
                customer.rate(),
                customer.schedule(),
                customer.billGroup(),
                previous(history, day, directory),
                customer.intervalMeter(),
                provider == null ? "The Company" : directory.name(provider),
                facts.annualKwh(),
                facts.peakKw(),
                customer.partialRequirements() ? true : null,
                customer.netMetering() ? true : null,
                history.balance(day)
                        .map(balance -> balance.amount() + " on " + Words.date(balance.asOf())
                                + (balance.daysPastDue(day) > 0
                                        ? ", " + Words.count(balance.daysPastDue(day), "day") + " past due"
                                        : "")
                                + (balance.disputed() ? ", disputed" : ""))
                        .orElse(null),
                programs.on(customer.number(), day).stream()
                        .map(DemandPrograms.Membership::program)
                        .distinct()
                        .toList()));
        return Stream.concat(builtIn.stream(), declared).toList();
    }

    private static @Nullable String previous(History history, LocalDate day, Directory directory) {
        List<String> before = history.holdings(day).stream()
                .filter(held -> held.arrangement().supplier() == null)
                .map(held -> held.arrangement().supply().equals(held.previous().supply())
                        ? "No other"
                        : held.previous().words(directory))
                .distinct()
                .toList();
        return before.isEmpty() ? null : Words.and(before);
    }

    public record Held(long id, String account, String change, LocalDate date, String recordedBy) {}

    public record Particulars(
            RateName rate,
            @Nullable ScheduleName schedule,
            int billGroup,
            @Nullable String previousSupply,
            boolean intervalMeter,
            String meteredBy,
            @Label("Yearly usage (kWh)") @Nullable BigDecimal annualKwh,
            @Label("Peak demand (kW)") @Nullable BigDecimal peakKw,
            @Nullable Boolean partialRequirements,
            @Nullable Boolean netMetering,
            @Nullable String balance,
            List<DemandResponse.Sponsor> demandResponse) {}
}
