package org.tariffdesk.web.simulations;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.exhibit.Exhibits;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.runs.JobStatus;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Run;
import org.tariffdesk.runs.RunExhibits;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Trial;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Paging;

/** A simulation's progress and results. Its files are served under the API's address too. */
@Controller
class SimulationPages {

    private final Runs runs;
    private final RunResults results;
    private final Populations populations;
    private final Drafts drafts;
    private final RunExhibits exhibits;

    SimulationPages(Runs runs, RunResults results, Populations populations, Drafts drafts, RunExhibits exhibits) {
        this.exhibits = exhibits;
        this.runs = runs;
        this.results = results;
        this.populations = populations;
        this.drafts = drafts;
    }

    @GetMapping("/simulations")
    String simulations(@RequestParam(required = false) @Nullable Long before, Model model) {
        List<Run> page = runs.page(before);
        model.addAttribute("runs", page)
                .addAttribute("older", Paging.older(page, Run::id))
                .addAttribute("titles", (Function<Run, String>) exhibits::title);
        return "simulations/index";
    }

    @GetMapping("/simulations/{id}")
    String simulation(@PathVariable long id, Model model) {
        Run run = shown(id, model);
        results.report(run).ifPresent(report -> {
            model.addAttribute("report", report)
                    .addAttribute("responding", ResponseView.of(report))
                    .addAttribute("months", Chart.changeByMonth(report))
                    .addAttribute(
                            "bands",
                            Chart.of(
                                    "Winners and losers",
                                    Chart.Unit.ACCOUNTS,
                                    "Percent less (left) or more (right)",
                                    report.bands(),
                                    SimulationPages::slot,
                                    band -> BigDecimal.valueOf(band.accounts())));
            Exhibits all = exhibits.of(run, Map.of());
            model.addAttribute("exhibits", all.kinds()).addAttribute("profiles", all.profiles());
        });
        if (run.order().varies()) {
            List<Trial> trials = results.trials(run).stream()
                    .sorted(Comparator.comparing(Trial::value))
                    .toList();
            model.addAttribute("cell", results.variedCell(run))
                    .addAttribute("trials", trials)
                    .addAttribute(
                            "revenue",
                            Chart.of(
                                    "Change in revenue at each value",
                                    Chart.Unit.DOLLARS,
                                    "The cell's value",
                                    trials,
                                    trial -> Chart.Slot.of(Words.number(trial.value())),
                                    trial -> trial.change().dollars()))
                    .addAttribute(
                            "affected",
                            Chart.of(
                                    "Accounts affected at each value",
                                    Chart.Unit.ACCOUNTS,
                                    "The cell's value",
                                    trials,
                                    trial ->
                                            new Chart.Slot(Words.number(trial.value()), Words.number(trial.value()), 0),
                                    trial -> BigDecimal.valueOf(trial.accountsChanged())));
        }
        return "simulations/run";
    }

    /** The page polls this, and is told to reload when there is more to show. */
    @GetMapping("/simulations/{id}/progress")
    String progress(@PathVariable long id, Model model, HttpServletResponse response) {
        Run run = shown(id, model);
        response.setHeader("HX-Refresh", Boolean.toString(!run.status().active()));
        model.addAttribute("trials", results.trials(run));
        return "simulations/parts :: progress";
    }

    @GetMapping("/simulations/{id}/account")
    String account(@PathVariable long id, @RequestParam(defaultValue = "") String number, Model model) {
        results.account(shown(id, model), number)
                .ifPresentOrElse(
                        year -> model.addAttribute("year", year),
                        () -> model.addAttribute(
                                "refused", new Refused("number", "The population has no account with this number.")));
        model.addAttribute("kept", Map.of("number", number));
        return "simulations/account";
    }

    @PostMapping("/simulations/{id}/cancel")
    String cancel(@PathVariable long id, RedirectAttributes flash) {
        return Attempt.at(
                "/simulations/" + id,
                flash,
                Map.of(),
                "It is cancelled. What was done is kept.",
                () -> runs.cancel(id));
    }

    @PostMapping("/simulations/{id}/resume")
    String resume(@PathVariable long id, RedirectAttributes flash) {
        return Attempt.at(
                "/simulations/" + id, flash, Map.of(), "It goes on from where it stopped.", () -> runs.resume(id));
    }

    @GetMapping({"/simulations/{id}/results.csv", "/api/v1/simulations/{id}/results.csv"})
    void csv(@PathVariable long id, HttpServletResponse response) throws IOException {
        Run run = runs.get(id);
        if (run.status() != JobStatus.DONE) {
            throw new NotFound("result yet for simulation " + id);
        }
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"simulation-" + id + ".csv\"");
        results.csv(run, response.getOutputStream());
    }

    private Run shown(long id, Model model) {
        Run run = runs.get(id);
        Long draft = run.order().draft();
        model.addAttribute("run", run)
                .addAttribute("title", exhibits.title(run))
                .addAttribute("population", populations.get(run.order().population()))
                .addAttribute("stale", draft != null && run.predates(drafts.get(draft)));
        return run;
    }

    /** "Pay 2 to 5% more" is "2–5" on the axis. */
    private static Chart.Slot slot(Report.Band band) {
        String range = band.label()
                .replaceAll("Pay |%.*", "")
                .replace("up to", "0 to")
                .replace(" to ", "–")
                .replace("over ", ">");
        return new Chart.Slot(band.label(), band.direction() == 0 ? "0" : range, band.direction());
    }
}
