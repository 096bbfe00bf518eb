package org.tariffdesk.web.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.http.ResponseEntity;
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
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Checks;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Impacts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.simulations.Chart;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** The list of drafts, and one draft's changes, check and files. */
@Controller
@RequestMapping("/drafts")
class DraftPages {
    private final Drafts drafts;
    private final Versions versions;
    private final Checks checks;
    private final Impacts impacts;
    private final AuditTrail audit;
    private final Runs runs;
    private final RunResults results;
    private final Clock clock;

    DraftPages(
            Drafts drafts,
            Versions versions,
            Checks checks,
            Impacts impacts,
            AuditTrail audit,
            Runs runs,
            RunResults results,
            Clock clock) {
        this.runs = runs;
        this.results = results;
        this.drafts = drafts;
        this.versions = versions;
        this.checks = checks;
        this.impacts = impacts;
        this.audit = audit;
        this.clock = clock;
    }

    @GetMapping
    String drafts(@RequestParam(defaultValue = "") String table, Model model) {
        model.addAttribute("drafts", drafts.all()).addAttribute("table", table);
        return "drafts/index";
    }

    /** {@code table} is the one that the editor was looking at, to go on to in the draft. */
    @PostMapping
    String start(
            @AuthenticationPrincipal User user,
            @RequestParam(defaultValue = "") String title,
            @RequestParam(defaultValue = "") String table,
            RedirectAttributes flash) {
        String onward = Shipped.tables()
                .bySlug(table)
                .map(known -> "/tables/" + known.template().slug())
                .orElse("");
        return Attempt.of(
                flash,
                "/drafts",
                Map.of("title", title),
                () -> new Attempt.Done(
                        "/drafts/" + drafts.start(user, title).id() + onward,
                        "The draft is started. Nothing in it is live until it is approved."));
    }

    @GetMapping("/{id}")
    String draft(@PathVariable long id, @RequestParam(defaultValue = "false") boolean affected, Model model) {
        Draft draft = checked(id, model);
        impacts.ifKnown(versions.tables(draft.base()), drafts.tables(draft))
                .ifPresent(known -> model.addAttribute("affected", ImpactView.of(known)));
        // It takes seconds, so it is not worked out after every edit, but an approver never has to ask.
        model.addAttribute("wanted", affected || draft.status() == Draft.Status.AWAITING_APPROVAL);
        List<Change> changes = drafts.changes(draft);
        LocalDate today = draft.open()
                ? LocalDate.now(clock)
                : draft.changedAt().atZoneSameInstant(CentralTime.ZONE).toLocalDate();
        model.addAttribute("changes", changes)
                .addAttribute("today", today)
                .addAttribute("reachesPast", changes.stream().anyMatch(change -> change.reachesBefore(today)))
                .addAttribute("outdated", drafts.outdated(draft))
                .addAttribute(
                        "changedTables",
                        changes.stream()
                                .map(Change::table)
                                .distinct()
                                .map(drafts.tables(draft)::get)
                                .toList())
                .addAttribute("questions", Questions.all())
                .addAttribute("history", audit.about(draft.subject()));
        runs.impactOf(draft).ifPresent(run -> {
            model.addAttribute("impact", run);
            results.report(run)
                    .ifPresent(report -> model.addAttribute("impactReport", report)
                            .addAttribute("impactMonths", Chart.changeByMonth(report)));
        });
        return "drafts/draft";
    }

    /** The page polls this while the check runs. */
    @GetMapping("/{id}/check")
    String check(@PathVariable long id, Model model) {
        checked(id, model);
        model.addAttribute("polled", true);
        return "drafts/check :: check";
    }

    /** Polled in the same way. */
    @GetMapping("/{id}/impact")
    String impact(@PathVariable long id, Model model) {
        Draft draft = drafts.get(id);
        model.addAttribute("draft", draft).addAttribute("wanted", true);
        impacts.ifReady(versions.tables(draft.base()), drafts.tables(draft))
                .ifPresent(known -> model.addAttribute("affected", ImpactView.of(known)));
        return "drafts/impact :: affected";
    }

    @GetMapping("/{id}/workbooks/{name}.xlsx")
    ResponseEntity<byte[]> download(@PathVariable long id, @PathVariable String name) {
        Draft draft = drafts.get(id);
        return Workbooks.download(drafts.tables(draft), name, versions.get(draft.base()));
    }

    @PostMapping("/{id}/upload")
    String upload(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            @RequestParam List<MultipartFile> files,
            RedirectAttributes flash)
            throws IOException {
        List<TableFiles.Upload> uploads = new ArrayList<>();
        for (MultipartFile file : files) {
            uploads.add(new TableFiles.Upload(requireNonNullElse(file.getOriginalFilename(), ""), file.getBytes()));
        }
        return act(
                id, flash, Map.of(), "The upload is in the draft.", () -> drafts.upload(user, id, revision, uploads));
    }

    @PostMapping("/{id}/update")
    String bringUpToDate(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            RedirectAttributes flash) {
        return act(
                id,
                flash,
                Map.of(),
                "The draft now builds on the live version.",
                () -> drafts.bringUpToDate(user, id, revision));
    }

    @PostMapping("/{id}/discard")
    String discard(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            RedirectAttributes flash) {
        return act(id, flash, Map.of(), "The draft is discarded.", () -> drafts.discard(user, id, revision));
    }

    @PostMapping("/{id}/reopen")
    String reopen(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        return act(id, flash, Map.of(), "The draft is open again.", () -> drafts.reopen(user, id));
    }

    /** Runs an action that comes back to the draft's page either way. */
    static String act(long id, RedirectAttributes flash, Map<String, String> input, String message, Runnable action) {
        return Attempt.at("/drafts/" + id, flash, input, message, action);
    }

    private Draft checked(long id, Model model) {
        Draft draft = drafts.get(id);
        model.addAttribute("draft", draft).addAttribute("tables", drafts.tables(draft));
        if (draft.open()) {
            checks.ifReady(draft).ifPresent(check -> model.addAttribute("check", check));
        }
        return draft;
    }
}
