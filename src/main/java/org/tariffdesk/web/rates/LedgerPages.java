package org.tariffdesk.web.rates;

import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.filings.LedgerBook;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.filings.MonthlyPrices;
import org.tariffdesk.filings.Workpapers;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.deadlines.LateFiling;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.factors.LedgerMonth;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.QuestionForm;
import org.tariffdesk.web.Site;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Controller
class LedgerPages {
    /** Only for its form: a month is not answered on its own. */
    private static final Question<LedgerMonth, Ledger> MONTH =
            new Question<>("month", "Month", LedgerMonth.class, Ledger.class, List.of(), (inquiry, month) -> {
                throw new UnsupportedOperationException();
            });

    record Line(Ledgers.Entry entry, Ledger.Period period, String month, String effective) {}

    private final Ledgers ledgers;
    private final MonthlyPrices prices;
    private final Workpapers workpapers;
    private final Site site;
    private final Clock clock;

    LedgerPages(Ledgers ledgers, MonthlyPrices prices, Workpapers workpapers, Site site, Clock clock) {
        this.prices = prices;
        this.ledgers = ledgers;
        this.workpapers = workpapers;
        this.site = site;
        this.clock = clock;
    }

    @GetMapping("/rates/ledger")
    String ledger(
            @RequestParam(defaultValue = "PEA") String book,
            @RequestParam(required = false) @Nullable YearMonth month,
            Model model) {
        Ledgers.View view = ledgers.view(book(book));
        ObjectNode figures = Json.NODES.objectNode();
        view.entries()
                .forEach(entry -> figures.put(
                        "month", entry.month().plusMonths(1).atDay(1).toString()));
        JsonNode shown = Optional.ofNullable(month)
                .flatMap(view::entry)
                .map(Ledgers.Entry::figures)
                .orElse(figures);
        return page(
                view,
                new QuestionForm(MONTH, FormValues.of(MONTH.fields(), shown).orElseThrow()),
                model);
    }

    @PostMapping("/rates/ledger/{book}/months")
    String enter(
            @AuthenticationPrincipal User user,
            @PathVariable String book,
            @RequestParam int revision,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        QuestionForm form = new QuestionForm(MONTH, typed);
        try {
            Optional<ObjectNode> figures = form.request();
            if (figures.isPresent()) {
                flash.addFlashAttribute(
                        "done", Ledgers.words(ledgers.enter(user, book(book), revision, figures.get())) + " is saved.");
                return "redirect:" + path(book);
            }
        } catch (Refused refused) {
            if (refused.field().isEmpty()
                    || !form.showsBesideField(
                            new Reply.Failed<Ledger>(ErrorCode.INVALID_REQUEST, refused.field(), refused.problem()))) {
                model.addAttribute("refused", new Refused(refused.problem()));
            }
        }
        return page(ledgers.view(book(book)), form, model);
    }

    @PostMapping("/rates/ledger/{book}/file")
    String file(
            @AuthenticationPrincipal User user,
            @PathVariable String book,
            @RequestParam int revision,
            @RequestParam(defaultValue = "") String postmarkedOn,
            @RequestParam(defaultValue = "false") boolean specialPermission,
            RedirectAttributes flash) {
        return Attempt.of(flash, path(book), Map.of("postmarkedOn", postmarkedOn), () -> {
            LateFiling filed = ledgers.file(
                            user,
                            book(book),
                            revision,
                            CalendarPages.day("postmarkedOn", postmarkedOn),
                            specialPermission)
                    .answer();
            return new Attempt.Done(
                    path(book),
                    "The factor is recorded as filed " + (filed.late() ? "late, and accepted." : "on time."));
        });
    }

    @PostMapping("/rates/ledger/{book}/reopen")
    String reopen(
            @AuthenticationPrincipal User user,
            @PathVariable String book,
            @RequestParam int revision,
            RedirectAttributes flash) {
        return change(
                flash,
                book,
                () -> ledgers.reopen(user, book(book), revision),
                "is open. Correct it, then file it again.");
    }

    @PostMapping("/rates/ledger/{book}/remove")
    String remove(
            @AuthenticationPrincipal User user,
            @PathVariable String book,
            @RequestParam int revision,
            RedirectAttributes flash) {
        return change(flash, book, () -> ledgers.removeLast(user, book(book), revision), "is removed.");
    }

    /** A workpaper proposes its last month's factor, so it may stop short of the ledger's end. */
    @PostMapping("/rates/ledger/{book}/workpaper")
    String workpaper(
            @AuthenticationPrincipal User user,
            @PathVariable String book,
            @RequestParam YearMonth through,
            RedirectAttributes flash) {
        return Attempt.of(
                flash,
                path(book),
                Map.of(),
                () -> new Attempt.Done(
                        "/rates/workpapers/"
                                + workpapers.require(
                                        user,
                                        Ledger.CALCULATION,
                                        ledgers.view(book(book)).request(through),
                                        site.demoPassword() != null),
                        "This workpaper runs through " + Ledgers.words(through) + "."));
    }

    private String page(Ledgers.View view, QuestionForm form, Model model) {
        List<Line> lines = new ArrayList<>();
        for (Ledger.Period period : view.periods()) {
            lines.add(
                    0,
                    new Line(
                            view.entries().get(lines.size()),
                            period,
                            Ledgers.words(YearMonth.from(period.month())),
                            Ledgers.words(YearMonth.from(period.effectiveOn()))));
        }
        model.addAttribute("books", LedgerBook.values())
                .addAttribute("view", view)
                .addAttribute("lines", lines)
                .addAttribute("unbilled", prices.unbilled(ledgers.filed(view)))
                .addAttribute("form", form)
                .addAttribute(
                        "inputs",
                        form.sections().get(0).inputs().stream()
                                .filter(input -> !input.name().equals(Ledgers.FILED))
                                .toList())
                .addAttribute(
                        "toFile",
                        view.nextToFile()
                                .map(entry -> Ledgers.words(entry.month()))
                                .orElse(null))
                .addAttribute(
                        "lastFiled",
                        view.lastFiled()
                                .map(entry -> Ledgers.words(entry.month()))
                                .orElse(null))
                .addAttribute(
                        "ledger", view.reply() instanceof Reply.Answered<Ledger> answered ? answered.answer() : null)
                .addAttribute("problem", view.reply() instanceof Reply.Failed<Ledger> failed ? failed.problem() : null);
        if (!model.containsAttribute("kept")) {
            model.addAttribute(
                    "kept", Map.of("postmarkedOn", LocalDate.now(clock).toString()));
        }
        return "rates/ledger";
    }

    /** Changes a month, and goes back to the ledger to say what became of it. */
    private static String change(RedirectAttributes flash, String book, Supplier<YearMonth> action, String outcome) {
        return Attempt.of(
                flash,
                path(book),
                Map.of(),
                () -> new Attempt.Done(path(book), Ledgers.words(action.get()) + " " + outcome));
    }

    private static String path(String book) {
        return "/rates/ledger?book=" + book(book).name();
    }

    private static LedgerBook book(String name) {
        return (LedgerBook)
                Terms.find(LedgerBook.class, name).orElseThrow(() -> new NotFound("ledger " + Words.quoted(name)));
    }
}
