package org.tariffdesk.web.simulations;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.runs.JobStatus;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.simulation.Sweep;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;

/** The form that starts a comparison, a sweep or a search. */
@Controller
@RequestMapping("/simulations/new")
class OrderPages {
    private static final List<String> RESPONSE =
            List.of("lookPercent", "leastSaving", "resPrice", "monthsAhead", "seed", "consider");

    private final Runs runs;
    private final Populations populations;
    private final Drafts drafts;
    private final Versions versions;
    private final Clock clock;

    OrderPages(Runs runs, Populations populations, Drafts drafts, Versions versions, Clock clock) {
        this.runs = runs;
        this.populations = populations;
        this.drafts = drafts;
        this.versions = versions;
        this.clock = clock;
    }

    @GetMapping
    String form(
            @RequestParam(required = false) @Nullable Long draft,
            @RequestParam(defaultValue = "") String schedule,
            @RequestParam(defaultValue = "") String draftSchedule,
            @RequestParam(defaultValue = "false") boolean whole,
            Model model) {
        Draft chosen = draft == null ? null : drafts.get(draft);
        Tables tables = chosen == null ? versions.live().rulebook().tables() : drafts.tables(chosen);
        LocalDate today = LocalDate.now(clock);
        List<Change> changes = chosen == null ? List.of() : drafts.changes(chosen);
        // From the draft's first whole month, for long enough to reach its last step.
        YearMonth january = YearMonth.of(today.getYear(), Month.JANUARY);
        List<YearMonth> starts = changes.stream()
                .map(Change::from)
                .filter(Objects::nonNull)
                .map(from -> YearMonth.from(from.minusDays(1)).plusMonths(1))
                .filter(january::isBefore)
                .sorted()
                .toList();
        YearMonth first = starts.isEmpty() ? january : starts.get(0);
        long years = starts.isEmpty()
                ? 1
                : Math.min(Span.MOST_YEARS, 1 + first.until(starts.get(starts.size() - 1), ChronoUnit.YEARS));
        if (!model.containsAttribute("kept")) {
            model.addAttribute(
                    "kept",
                    Map.of(
                            "year",
                            Integer.toString(first.getYear()),
                            "firstMonth",
                            Integer.toString(first.getMonthValue()),
                            "years",
                            Long.toString(years),
                            "steps",
                            Integer.toString(Sweep.USUAL_STEPS),
                            "schedule",
                            schedule,
                            "draftSchedule",
                            draftSchedule,
                            "scope",
                            (whole || Side.leavesOut(tables, Scope.SUPPLY, changes) ? Scope.WHOLE : Scope.SUPPLY)
                                    .code()));
        }
        Map<?, ?> kept = (Map<?, ?>) requireNonNull(model.getAttribute("kept"));
        model.addAttribute("draft", chosen)
                .addAttribute(
                        "months", Stream.of(Month.values()).map(Words::month).toList())
                .addAttribute(
                        "responds",
                        RESPONSE.stream()
                                .anyMatch(field ->
                                        !Objects.toString(kept.get(field), "").isBlank()))
                .addAttribute(
                        "drafts", drafts.all().stream().filter(Draft::open).toList())
                .addAttribute(
                        "populations",
                        populations.all().stream()
                                .filter(head -> head.status() == JobStatus.DONE)
                                .toList())
                .addAttribute("schedules", tables.vocabulary().schedules())
                .addAttribute("scopes", Scope.values())
                .addAttribute("rates", tables.vocabulary().rates());
        return "simulations/new";
    }

    /** {@code kind} is the button: "compare", "sweep" or "solve". */
    @PostMapping
    String start(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable Long draft,
            @RequestParam(defaultValue = "compare") String kind,
            @RequestParam Map<String, String> typed,
            RedirectAttributes flash) {
        Map<String, String> fields = new HashMap<>(typed);
        String[] cell = typed.getOrDefault("row", "").split(":", 2);
        fields.put("row", cell[0]);
        fields.put("column", cell.length > 1 ? cell[1] : "");
        fields.keySet()
                .removeAll(
                        switch (kind) {
                            case "sweep" -> Set.of("neutralFor");
                            case "solve" -> Set.of("from", "to", "steps");
                            default -> Set.of("row", "column", "from", "to", "steps", "neutralFor");
                        });
        return Attempt.of(flash, "/simulations/new" + (draft == null ? "" : "?draft=" + draft), typed, () -> {
            if (fields.containsKey("row") && cell[0].isBlank()) {
                throw new Refused("row", "Choose the cell to vary.");
            }
            return new Attempt.Done(
                    "/simulations/"
                            + runs.start(user, FieldText.record(Order.class, fields, populations.vocabulary()))
                                    .id(),
                    "The simulation is started.");
        });
    }
}
