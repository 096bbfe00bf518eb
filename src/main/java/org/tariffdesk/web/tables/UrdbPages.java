package org.tariffdesk.web.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.declaring.UrdbImport;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.urdb.UrdbRecord;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;

/** Imports a URDB record into a draft. */
@Controller
@RequestMapping("/drafts/{id}/urdb")
class UrdbPages {
    private static final String FILE = "file";

    private final Drafts drafts;

    UrdbPages(Drafts drafts) {
        this.drafts = drafts;
    }

    @GetMapping
    String page(@PathVariable long id, Model model) {
        Draft draft = drafts.get(id);
        Vocabulary vocabulary = drafts.tables(draft).vocabulary();
        model.addAttribute("draft", draft)
                .addAttribute(
                        "inputs",
                        form(vocabulary)
                                .view("", model)
                                .choices(
                                        "timeZone",
                                        Stream.of(Stream.of(""), Schedules.ZONE_NAMES.stream(), Stream.of("UTC"))
                                                .flatMap(zones -> zones.map(zone -> new Input.Choice(zone, zone)))
                                                .toList())
                                .inputs());
        return "drafts/urdb";
    }

    @PostMapping
    String add(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            @RequestParam MultipartFile file,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        Tables tables = drafts.tables(drafts.get(id));
        RecordForm<UrdbImport> form = form(tables.vocabulary());
        String back = "/drafts/" + id + "/urdb";
        return Attempt.of(flash, back, form.kept(typed), () -> {
            Attachments.Source source =
                    new Attachments.Source(requireNonNullElse(file.getOriginalFilename(), ""), file::getInputStream);
            UrdbImport options = form.use(typed, Function.identity());
            UrdbRecord record = UrdbRecord.read(List.of(source), options.label(), FILE);
            UrdbImport.Result result = form.use(typed, chosen -> chosen.into(tables, record));
            String schedule = result.schedule().label();
            if (!result.added().isEmpty()) {
                drafts.replace(
                        user, id, revision, result.tables().all(), "Imported " + record.title() + " as " + schedule);
            }
            flash.addFlashAttribute(
                    "imported", new Imported(schedule, result.like().label(), record.title(), result.warnings()));
            return new Attempt.Done(
                    back,
                    result.added().isEmpty()
                            ? "The draft already has this record, as " + schedule + ". Nothing was changed."
                            : "The record is in the draft as the schedule " + schedule + ", in "
                                    + Words.count(result.added().size(), "row") + ".");
        });
    }

    record Imported(String schedule, String like, String title, List<String> warnings) implements Serializable {}

    private static RecordForm<UrdbImport> form(Vocabulary vocabulary) {
        return new RecordForm<>("urdb", "The record", "Import it", UrdbImport.class, vocabulary);
    }
}
