package org.tariffdesk.web.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.CalendarImport;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.accounts.Mappings;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;

@Controller
@RequestMapping("/imports")
class ImportPages {
    private static final RecordForm<Mappings.Code> CODE =
            new RecordForm<>("code", "Translate one of the file's codes", "Keep the translation", Mappings.Code.class);

    /** The value of a choice that leaves a column out for good. Empty leaves it undecided. */
    private static final String LEFT_OUT = "-";

    private final Imports imports;
    private final CalendarImport calendar;
    private final Inquiries inquiries;
    private final Mappings mappings;

    ImportPages(Imports imports, CalendarImport calendar, Inquiries inquiries, Mappings mappings) {
        this.mappings = mappings;
        this.inquiries = inquiries;
        this.imports = imports;
        this.calendar = calendar;
    }

    public record Format(
            @Label("File") String name,
            @Label("Columns it needs") String required,
            @Label("Columns it may have") String optional) {
        static Format of(String name, Class<?> row) {
            return of(name, Shape.fields(row));
        }

        static Format of(String name, List<Field> columns) {
            Map<Boolean, String> titles = columns.stream()
                    .collect(Collectors.partitioningBy(
                            Field::required, Collectors.mapping(Field::label, joining(", "))));
            return new Format(name, requireNonNull(titles.get(true)), requireNonNull(titles.get(false)));
        }
    }

    public record Kept(long id, String words) {}

    @GetMapping
    String imports(Model model) {
        model.addAttribute(
                "mappings",
                mappings.all().stream()
                        .map(one -> new Kept(one.id(), Mappings.words(one)))
                        .toList());
        model.addAttribute(
                        "recent",
                        RecordTable.of(
                                "Recent imports",
                                "Nothing has been imported since the server started.",
                                Imports.Progress.class,
                                imports.recent(),
                                job -> "/imports/" + job.id(),
                                "file",
                                "state",
                                "summary"))
                .addAttribute(
                        "formats",
                        RecordTable.of(
                                "What each file holds",
                                "",
                                Format.class,
                                List.of(
                                        Format.of("Accounts", Field.flat(Customer.class, inquiries.asked())),
                                        Format.of("Service points", AccountData.Point.class),
                                        Format.of("Demand", AccountData.Demand.class),
                                        Format.of("Balances", AccountData.Balance.class),
                                        Format.of("Calendar", CalendarImport.Read.class))))
                .addAttribute(
                        "forms",
                        List.of(
                                RecordForm.View.plain(
                                                "Accounts and their data",
                                                "Its column titles say which kind it is. A workbook may have a sheet of each. Send a CSV file over 20 MB through the API.",
                                                "Import",
                                                "/imports",
                                                "CSV or Excel file")
                                        .opened(),
                                codeForm(model),
                                RecordForm.View.plain(
                                        "Meter-read calendar",
                                        "The calendar is part of the rulebook, so this starts a draft for an editor and an approver.",
                                        "Start the draft",
                                        "/imports/calendar",
                                        "Calendar file")));
        return "accounts/imports";
    }

    @PostMapping
    String start(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable MultipartFile file,
            RedirectAttributes flash) {
        return Uploads.attempt(
                flash,
                "/imports",
                file,
                (name, content) -> new Attempt.Done(
                        "/imports/"
                                + imports.start(user.name(), name, content, true)
                                        .id(),
                        "The file is received."));
    }

    @PostMapping("/calendar")
    String calendar(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable MultipartFile file,
            RedirectAttributes flash) {
        return Uploads.attempt(
                flash,
                "/imports",
                file,
                (name, content) -> new Attempt.Done(
                        "/imports",
                        calendar.propose(user, name, content)
                                .map(draft -> "The dates are in draft " + draft.id()
                                        + ". They apply once an editor submits it and an approver publishes it.")
                                .orElse("The live calendar already has these dates.")));
    }

    @GetMapping("/{id}")
    String progress(@PathVariable long id, Model model, HttpServletResponse response) {
        Imports.Progress job = imports.get(id);
        if (!job.finished()) {
            response.setHeader("Refresh", "2");
        }
        model.addAttribute("job", job)
                .addAttribute("problems", job.problems())
                .addAttribute("again", imports.mayReadAgain(id))
                .addAttribute("unknown", job.columns().stream().anyMatch(column -> column.ours() == null))
                .addAttribute("headings", mappings.headings());
        return "accounts/import";
    }

    @PostMapping("/{id}/{task}")
    String act(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String task,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        String path = "/imports/" + id;
        return switch (task) {
            case "confirm" ->
                Attempt.at(
                        path,
                        flash,
                        Map.of(),
                        "The import is confirmed.",
                        () -> imports.confirm(user.name(), id, typed.containsKey("held")));
            case "discard" -> Attempt.at(path, flash, Map.of(), "The import is discarded.", () -> imports.discard(id));
            case "columns" ->
                Attempt.at(path, flash, Map.of(), "The titles are kept for every later import.", () -> {
                    mappings.mapTitles(
                            user.name(), changedTitles(imports.get(id).columns(), typed));
                    imports.readAgain(user.name(), id);
                });
            default -> throw new NotFound("such form");
        };
    }

    @PostMapping("/codes")
    String code(
            @AuthenticationPrincipal User user,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return CODE.submit(flash, "/imports", typed, code -> {
            mappings.mapCode(user.name(), code);
            return new Attempt.Done("/imports", "The translation is kept for every later import.");
        });
    }

    @PostMapping("/mappings/{id}/forget")
    String forget(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        return Attempt.at("/imports", flash, Map.of(), "It is forgotten.", () -> mappings.forget(user.name(), id));
    }

    private RecordForm.View codeForm(Model model) {
        return CODE.view("/imports/codes", model)
                .choices(
                        "heading",
                        Stream.concat(Stream.of(""), mappings.headings().stream())
                                .map(heading -> new Input.Choice(heading, heading))
                                .toList())
                .hint("For a billing system that writes, say, RES1 for DS-1.");
    }

    private static Map<String, String> changedTitles(
            List<RecordFile.Title> columns, MultiValueMap<String, String> typed) {
        Map<String, String> changed = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            String chosen = requireNonNullElse(typed.getFirst("column" + i), "");
            String ours = chosen.equals(LEFT_OUT) ? "" : chosen;
            if (!chosen.isEmpty() && !ours.equals(columns.get(i).ours())) {
                changed.put(columns.get(i).theirs(), ours);
            }
        }
        return changed;
    }
}
