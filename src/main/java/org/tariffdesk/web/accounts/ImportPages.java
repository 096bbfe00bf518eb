package org.tariffdesk.web.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
import org.tariffdesk.accounts.AccountData;
import org.tariffdesk.accounts.CalendarImport;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.RecordForm;
import org.tariffdesk.web.RecordTable;

@Controller
@RequestMapping("/imports")
class ImportPages {
    private final Imports imports;
    private final CalendarImport calendar;
    private final Inquiries inquiries;

    ImportPages(Imports imports, CalendarImport calendar, Inquiries inquiries) {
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

    @GetMapping
    String imports(Model model) {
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
                        "/imports/" + imports.start(user.name(), name, content).id(), "The file is received."));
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
        model.addAttribute("job", job).addAttribute("problems", job.problems());
        return "accounts/import";
    }
}
