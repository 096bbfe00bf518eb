package org.tariffdesk.web.simulations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.exhibit.Exhibits;
import org.tariffdesk.runs.Run;
import org.tariffdesk.runs.RunExhibits;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.web.Downloads;

/** A comparison's exhibits. The files are served under the API's address too, and all take the same choices. */
@Controller
class ExhibitPages {
    private final Runs runs;
    private final RunExhibits exhibits;

    ExhibitPages(Runs runs, RunExhibits exhibits) {
        this.runs = runs;
        this.exhibits = exhibits;
    }

    @GetMapping("/simulations/{id}/exhibits")
    String page(
            @PathVariable long id,
            @RequestParam(defaultValue = "") String show,
            @RequestParam Map<String, String> typed,
            Model model) {
        Run run = runs.get(id);
        Map<String, String> chosen = new TreeMap<>(typed);
        chosen.remove("show");
        chosen.values().removeIf(String::isBlank);
        Exhibits all;
        try {
            all = exhibits.of(run, chosen);
        } catch (TariffException bad) {
            model.addAttribute("refused", new Refused(requireNonNullElse(bad.field(), ""), bad.problem()));
            chosen.clear();
            all = exhibits.of(run, chosen);
        }
        List<Exhibits.Kind> kinds = all.kinds();
        Exhibits.Kind kind = kinds.stream()
                .filter(one -> one.code().equals(show))
                .findFirst()
                .orElse(kinds.get(0));
        model.addAttribute("run", run)
                .addAttribute("runTitle", exhibits.title(run))
                .addAttribute("kinds", kinds)
                .addAttribute("exhibit", all.get(kind))
                .addAttribute("kept", typed)
                .addAttribute("chosen", chosen)
                .addAttribute(
                        "query",
                        chosen.entrySet().stream()
                                .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                                        + URLEncoder.encode(field.getValue(), UTF_8))
                                .collect(joining("&")))
                .addAttribute("rates", all.vocabulary().rates())
                .addAttribute("zones", all.vocabulary().terms(RateZone.class))
                .addAttribute("voltages", Voltage.values());
        return "simulations/exhibits";
    }

    @GetMapping({"/simulations/{id}/exhibits.pdf", "/api/v1/simulations/{id}/exhibits.pdf"})
    ResponseEntity<byte[]> pdf(@PathVariable long id, @RequestParam Map<String, String> typed) {
        return Downloads.of(
                "exhibits-" + id + ".pdf",
                MediaType.APPLICATION_PDF,
                exhibits.of(runs.get(id), typed).pdf());
    }

    @GetMapping({"/simulations/{id}/exhibits.xlsx", "/api/v1/simulations/{id}/exhibits.xlsx"})
    ResponseEntity<byte[]> workbook(@PathVariable long id, @RequestParam Map<String, String> typed) {
        return Downloads.of(
                "exhibits-" + id + ".xlsx",
                Downloads.WORKBOOK,
                exhibits.of(runs.get(id), typed).workbook());
    }

    @GetMapping({"/simulations/{id}/report.xlsx", "/api/v1/simulations/{id}/report.xlsx"})
    ResponseEntity<byte[]> report(@PathVariable long id, @RequestParam Map<String, String> typed) {
        return Downloads.of(
                "simulation-" + id + ".xlsx",
                Downloads.WORKBOOK,
                exhibits.of(runs.get(id), typed).reportWorkbook());
    }
}
