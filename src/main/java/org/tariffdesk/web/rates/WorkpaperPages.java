package org.tariffdesk.web.rates;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.filings.Workpapers;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.ratemaking.workbooks.WorkpaperWriter;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.Site;

@Controller
class WorkpaperPages {
    /** A longer part is cut short on the page. The workbook has it all. */
    private static final int MOST_LINES = 100;

    private final Workpapers workpapers;
    private final Ledgers ledgers;
    private final Site site;

    WorkpaperPages(Workpapers workpapers, Ledgers ledgers, Site site) {
        this.workpapers = workpapers;
        this.ledgers = ledgers;
        this.site = site;
    }

    @GetMapping("/rates/workpapers")
    String list(@RequestParam(required = false) @Nullable Long before, Model model) {
        List<Workpapers.Head> heads = workpapers.search(null, before);
        model.addAttribute("heads", heads).addAttribute("older", Paging.older(heads, Workpapers.Head::id));
        return "rates/workpapers";
    }

    @GetMapping("/rates/workpapers/{id}")
    String workpaper(@PathVariable long id, Model model) {
        Workpapers.Kept kept = workpapers.get(id);
        Workpaper.Next next = kept.paper().next();
        model.addAttribute("work", kept)
                .addAttribute("most", MOST_LINES)
                .addAttribute("drafts", workpapers.drafts(id))
                .addAttribute("next", next == null ? null : Workpapers.calculation(next.question()))
                .addAttribute("postable", kept.reply().answer() instanceof ProcurementShare && mayPost(kept));
        if (!model.containsAttribute("kept")) {
            model.addAttribute(
                    "kept",
                    Map.of(
                            "title",
                            (kept.head().sample() ? "Sample: " : "")
                                    + kept.calculation().title() + ", from workpaper " + id));
        }
        return "rates/workpaper";
    }

    @GetMapping("/rates/workpapers/{id}/workpaper.xlsx")
    ResponseEntity<byte[]> workbook(@PathVariable long id) {
        Workpapers.Kept kept = workpapers.get(id);
        return Downloads.of(
                "workpaper-" + id + "-" + kept.calculation().name() + ".xlsx",
                Downloads.WORKBOOK,
                WorkpaperWriter.workpaper(
                        kept.calculation(), kept.request(), kept.reply(), kept.paper(), kept.notes()));
    }

    @GetMapping("/rates/workpapers/{id}/filing.xlsx")
    ResponseEntity<byte[]> filing(@PathVariable long id) {
        Workpapers.Kept kept = workpapers.get(id);
        if (kept.paper().filing().isEmpty()) {
            throw new NotFound("filing for workpaper " + id);
        }
        return Downloads.of(
                "appendix-a-" + id + ".xlsx", Downloads.WORKBOOK, WorkpaperWriter.filing(kept.paper(), kept.notes()));
    }

    @PostMapping("/rates/workpapers/{id}/propose")
    String propose(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam(defaultValue = "") String title,
            RedirectAttributes flash) {
        return Attempt.of(
                flash,
                "/rates/workpapers/" + id,
                Map.of("title", title),
                () -> new Attempt.Done(
                        "/drafts/" + workpapers.propose(user, id, title).id(),
                        "The figures are in this draft. Check it, then submit it for approval."));
    }

    @PostMapping("/rates/workpapers/{id}/post")
    String post(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        Workpapers.Kept kept = workpapers.get(id);
        if (!(kept.reply().answer() instanceof ProcurementShare shares)) {
            throw new NotFound("ledger amount in workpaper " + id);
        }
        return Attempt.of(flash, "/rates/workpapers/" + id, Map.of(), () -> {
            if (!mayPost(kept)) {
                throw new Refused("Sample figures cannot be posted. Work it again with the real ones.");
            }

            ledgers.post(user, shares);
            return new Attempt.Done("/rates/ledger", "The amounts are in the PEA and SBA ledgers.");
        });
    }

    /** A ledger cannot mark a figure as a sample, and only the demo's are samples throughout. */
    private boolean mayPost(Workpapers.Kept kept) {
        return !kept.head().sample() || site.demoPassword() != null;
    }
}
