package org.tariffdesk.web.simulations;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.AccountPopulation;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;

@Controller
@RequestMapping("/populations")
class PopulationPages {
    private static final String HERE = "/populations";
    private static final int EXAMPLE_ACCOUNTS = 12;

    private record SampleForm(
            int accounts,
            long seed,
            ScheduleName schedule,
            @Nullable BigDecimal hourly) {}

    private record UploadForm(int year) {}

    private final Populations populations;

    private final AccountPopulation stored;

    PopulationPages(Populations populations, AccountPopulation stored) {
        this.stored = stored;
        this.populations = populations;
    }

    @GetMapping
    String populations(Model model) {
        List<Populations.Head> all = populations.all();
        model.addAttribute("populations", all)
                .addAttribute(
                        "busy", all.stream().anyMatch(head -> head.status().active()))
                .addAttribute("schedules", populations.vocabulary().schedules())
                .addAttribute(
                        "zones",
                        populations.vocabulary().terms(RateZone.class).stream()
                                .filter(zone -> zone != RateZone.NOT_STATED)
                                .toList());
        if (!model.containsAttribute("kept")) {
            model.addAttribute("kept", Map.of("accounts", "20,000", "seed", "1"));
        }
        return "simulations/populations";
    }

    @PostMapping("/sample")
    String sample(
            @AuthenticationPrincipal User user, @RequestParam Map<String, String> typed, RedirectAttributes flash) {
        return Attempt.at(HERE, flash, typed, "The population is being made.", () -> {
            SampleForm form = FieldText.record(SampleForm.class, typed, populations.vocabulary());
            populations.sample(
                    user,
                    new Sample(form.accounts(), form.seed(), form.schedule(), populations.vocabulary(), form.hourly()));
        });
    }

    @PostMapping("/stored")
    String stored(
            @AuthenticationPrincipal User user, @RequestParam Map<String, String> typed, RedirectAttributes flash) {
        return Attempt.at(
                HERE,
                flash,
                typed,
                "The stored accounts are being read.",
                () -> stored.add(
                        user, FieldText.record(AccountPopulation.Selection.class, typed, populations.vocabulary())));
    }

    @PostMapping
    String upload(
            @AuthenticationPrincipal User user,
            @RequestParam List<MultipartFile> files,
            @RequestParam Map<String, String> typed,
            RedirectAttributes flash) {
        List<Attachments.Source> sources = files.stream()
                .map(file -> new Attachments.Source(
                        requireNonNullElse(file.getOriginalFilename(), ""), file::getInputStream))
                .toList();
        return Attempt.at(HERE, flash, typed, "The files are being checked.", () -> {
            try {
                populations.upload(
                        user,
                        typed.getOrDefault("name", ""),
                        FieldText.record(UploadForm.class, typed, Vocabulary.BUILT_IN)
                                .year(),
                        sources);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @PostMapping("/{id}/remove")
    String remove(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        return Attempt.at(
                HERE, flash, Map.of(), "Nothing of that population is kept.", () -> populations.remove(user, id));
    }

    /** A few accounts in the layout that an upload takes. */
    @GetMapping("/example.zip")
    ResponseEntity<byte[]> example(@RequestParam(defaultValue = "false") boolean parquet) throws IOException {
        Path folder = Files.createTempDirectory("tariffdesk");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            new Sample(EXAMPLE_ACCOUNTS, 1, Schedule.AIC_1, populations.vocabulary())
                    .write(folder, parquet ? Sample.Format.PARQUET : Sample.Format.CSV, Progress.NONE);
            // Not about.csv, which would mark an edited copy as synthetic.
            for (String name : Sample.files().stream()
                    .filter(file -> !file.equals("about.csv") && Files.exists(folder.resolve(file)))
                    .toList()) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(folder.resolve(name), zip);
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        return Downloads.of("synthetic-example.zip", MediaType.valueOf("application/zip"), bytes.toByteArray());
    }
}
