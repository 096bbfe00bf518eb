package org.tariffdesk.web.rates;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.filings.MonthlyPrices;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.ratemaking.monthly.FiledFactor;
import org.tariffdesk.ratemaking.monthly.PriceMonth;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** A month's prices on one screen. */
@Controller
class PricePages {
    private final MonthlyPrices prices;
    private final Approvals approvals;
    private final Versions versions;

    PricePages(MonthlyPrices prices, Approvals approvals, Versions versions) {
        this.prices = prices;
        this.approvals = approvals;
        this.versions = versions;
    }

    @GetMapping("/prices")
    String prices(
            @RequestParam(defaultValue = "") String schedule,
            @RequestParam(defaultValue = "") String month,
            Model model) {
        List<FiledFactor> filed = prices.filed();
        ScheduleName chosen = schedule(schedule);
        YearMonth shown;
        try {
            shown = month.isBlank() ? prices.nextToEnter(chosen, filed) : month(month);
        } catch (Refused refused) {
            model.addAttribute("refused", new Refused(refused.problem()));
            shown = prices.nextToEnter(chosen, filed);
        }
        MonthlyPrices.Sheet sheet = prices.sheet(chosen, shown, filed);
        return page(sheet, new PriceForm(sheet, Map.of()), Map.of("source", sheet.source()), filed, model);
    }

    /** {@code then} is "save" or "submit". Anything else only shows the figures and their changes. */
    @PostMapping("/prices")
    String save(
            @AuthenticationPrincipal User user,
            @RequestParam String schedule,
            @RequestParam String month,
            @RequestParam(defaultValue = "") String then,
            @RequestParam Map<String, String> sent,
            Model model,
            RedirectAttributes flash) {
        List<FiledFactor> filed = prices.filed();
        MonthlyPrices.Sheet sheet = prices.sheet(schedule(schedule), month(month), filed);
        Map<String, String> typed = new HashMap<>(sent);
        boolean stale = !sheet.stamp().equals(typed.getOrDefault("stamp", ""));
        if (stale) {
            // Left blank, these would take back what someone else has entered meanwhile.
            typed.values().removeIf(String::isBlank);
        }
        PriceForm form = new PriceForm(sheet, typed);
        String source = typed.getOrDefault("source", "");
        try {
            if (stale || form.lacksALine(typed)) {
                throw new Refused("These prices have changed since you opened this page. Nothing was saved."
                        + " Look at them with your own figures below, then save again.");
            } else if (!form.hasErrors() && List.of("save", "submit").contains(then)) {
                return saved(user, prices.save(user, sheet, form.figures(), source), then.equals("submit"), flash);
            }
        } catch (Refused refused) {
            model.addAttribute("refused", refused);
        }
        String paste = form.problems().isEmpty() ? "" : typed.getOrDefault("paste", "");
        return page(sheet, form, Map.of("source", source, "paste", paste), filed, model);
    }

    private String saved(User user, Draft draft, boolean submit, RedirectAttributes flash) {
        String done = draft.open()
                ? "The prices are saved in the draft."
                : "The draft no longer changes anything, so it is discarded.";
        if (submit && draft.open()) {
            try {
                if (draft.status() == Draft.Status.IN_PROGRESS) {
                    approvals.submit(user, draft.id(), draft.revision());
                }
                done = "The prices are saved, and wait for a second person to approve them.";
            } catch (Refused refused) {
                flash.addFlashAttribute("refused", new Refused("It was not submitted. " + refused.problem()));
            }
        }
        flash.addFlashAttribute("done", done);
        return "redirect:/drafts/" + draft.id();
    }

    private String page(
            MonthlyPrices.Sheet sheet, PriceForm form, Map<String, String> kept, List<FiledFactor> filed, Model model) {
        Vocabulary vocabulary = versions.live().rulebook().vocabulary();
        PriceMonth shown = sheet.prices();
        model.addAttribute("sheet", sheet)
                .addAttribute("form", form)
                .addAttribute("kept", kept)
                .addAttribute("schedule", shown.schedule())
                .addAttribute("month", shown.month())
                .addAttribute("before", shown.month().minusMonths(1))
                .addAttribute("schedules", vocabulary.schedules())
                .addAttribute(
                        "rates",
                        vocabulary.rates().stream()
                                .filter(rate -> vocabulary.has(shown.schedule(), rate))
                                .toList())
                .addAttribute("unbilled", prices.unbilled(filed));
        return "rates/prices";
    }

    /** As for a question, AIC-1 unless another is named. */
    private ScheduleName schedule(String name) {
        return name.isBlank()
                ? Schedule.AIC_1
                : (ScheduleName)
                        Terms.find(versions.live().rulebook().vocabulary().terms(Schedule.class), name)
                                .orElseThrow(() -> new NotFound("schedule " + Words.quoted(name)));
    }

    private static YearMonth month(String text) {
        try {
            return YearMonth.from(Dates.inMonth(Cell.typed(text)));
        } catch (BadValue bad) {
            throw new Refused(Words.quoted(text) + " is not a month. Write it like 2026-11.");
        }
    }
}
