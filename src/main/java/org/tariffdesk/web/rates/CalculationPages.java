package org.tariffdesk.web.rates;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.filings.Workpapers;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.workbooks.InputReader;
import org.tariffdesk.ratemaking.workbooks.InputWriter;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.QuestionForm;
import tools.jackson.databind.node.ObjectNode;

@Controller
class CalculationPages {
    private static final String SAMPLE = "sample";

    /** Where a form's first values come from: an example, an earlier workpaper, or a result carried forward. */
    record Start(
            @Nullable Integer example,
            @Nullable Long from,
            @Nullable Long carry) {
        String query() {
            return example != null
                    ? "?example=" + example
                    : from != null ? "?from=" + from : carry != null ? "?carry=" + carry : "";
        }
    }

    private record Filled(ObjectNode request, boolean sample, String note) {}

    private final Workpapers workpapers;

    CalculationPages(Workpapers workpapers) {
        this.workpapers = workpapers;
    }

    @GetMapping("/rates")
    String index(Model model) {
        model.addAttribute("subjects", Calculations.subjects());
        return "rates/index";
    }

    @GetMapping("/rates/calculations/{name}")
    String form(@PathVariable String name, Start start, Model model) {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        Optional<Filled> filled = filled(calculation, start);
        Optional<MultiValueMap<String, String>> typed = FormValues.of(
                calculation.question().fields(), filled.map(Filled::request).orElse(Json.NODES.objectNode()));
        model.addAttribute("query", start.query())
                .addAttribute("note", filled.map(Filled::note).orElse(null));
        return page(
                calculation,
                typed.map(values -> new QuestionForm(calculation.question(), values))
                        .orElse(null),
                filled.map(Filled::sample).orElse(false),
                model);
    }

    @GetMapping("/rates/calculations/{name}/inputs.xlsx")
    ResponseEntity<byte[]> inputs(@PathVariable String name, Start start) {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        return Downloads.of(
                name + "-inputs.xlsx",
                Downloads.WORKBOOK,
                InputWriter.of(
                        calculation,
                        filled(calculation, start)
                                .map(Filled::request)
                                .orElseGet(() -> example(calculation, 0).request())));
    }

    @PostMapping("/rates/calculations/{name}")
    String calculate(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam MultiValueMap<String, String> typed,
            Model model) {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        QuestionForm form = new QuestionForm(calculation.question(), typed);
        Optional<Workpapers.Made> made =
                form.request().map(request -> workpapers.make(user, calculation, request, typed.containsKey(SAMPLE)));
        if (made.isPresent() && made.get().reply() instanceof Reply.Failed<?> failed) {
            if (!form.showsBesideField(failed)) {
                model.addAttribute("problems", List.of(failed.message()));
            }
        } else if (made.isPresent()) {
            return "redirect:/rates/workpapers/" + made.get().id();
        }
        return page(calculation, form, typed.containsKey(SAMPLE), model);
    }

    @PostMapping("/rates/calculations/{name}/example")
    String example(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam(defaultValue = "0") int example,
            RedirectAttributes flash) {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        return Attempt.of(
                flash,
                "/rates/calculations/" + calculation.name(),
                Map.of(),
                () -> new Attempt.Done(
                        "/rates/workpapers/"
                                + workpapers.require(
                                        user,
                                        calculation,
                                        example(calculation, example).request(),
                                        true),
                        "This is a worked example: "
                                + Words.uncapitalized(
                                        example(calculation, example).title()) + "."));
    }

    @PostMapping("/rates/calculations/{name}/upload")
    String upload(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam(required = false) @Nullable MultipartFile file,
            @RequestParam(defaultValue = "false") boolean sample,
            Model model)
            throws IOException {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        try {
            if (file == null || file.isEmpty()) {
                throw TariffException.invalid(null, "Choose a filled-in input workbook.");
            }
            InputReader reader = InputReader.read(
                    calculation, requireNonNullElse(file.getOriginalFilename(), "The file"), file.getBytes());
            Workpapers.Made made = workpapers.make(user, calculation, reader.request(), sample);
            if (made.reply() instanceof Reply.Failed<?> failed) {
                throw TariffException.invalid(null, reader.explain(failed));
            }
            return "redirect:/rates/workpapers/" + made.id();
        } catch (TariffException refused) {
            model.addAttribute("problems", refused.problem().lines().toList());
            return page(
                    calculation, new QuestionForm(calculation.question(), new LinkedMultiValueMap<>()), sample, model);
        }
    }

    /** The form's last section is the schedule and date. The calculation picks its own schedule, and names the date. */
    private static String page(
            Calculation<?, ?> calculation, @Nullable QuestionForm form, boolean sample, Model model) {
        model.addAttribute("calculation", calculation)
                .addAttribute("examples", Example.of(calculation))
                .addAttribute("form", form)
                .addAttribute(SAMPLE, sample);
        if (form != null) {
            Input on = form.inputs("on").get(0);
            model.addAttribute(
                            "sections",
                            form.sections().subList(0, form.sections().size() - 1))
                    .addAttribute(
                            "dated",
                            calculation.dateLabel().isEmpty()
                                    ? List.of()
                                    : List.of(new Input(
                                            on.name(),
                                            calculation.dateLabel(),
                                            on.hint(),
                                            on.kind(),
                                            on.values(),
                                            on.choices(),
                                            false,
                                            on.error())));
        }
        return "rates/calculation";
    }

    private Optional<Filled> filled(Calculation<?, ?> calculation, Start start) {
        if (start.example() != null) {
            Example example = example(calculation, start.example());
            return Optional.of(new Filled(
                    example.request(),
                    true,
                    "Filled in with a worked example: " + Words.uncapitalized(example.title()) + "."));
        } else if (start.from() != null) {
            Workpapers.Kept kept = workpapers.get(start.from());
            if (!kept.calculation().equals(calculation)) {
                throw new NotFound("workpaper " + start.from() + " of this calculation");
            }
            return Optional.of(
                    new Filled(kept.request(), kept.head().sample(), "Filled in from workpaper " + start.from() + "."));
        } else if (start.carry() == null) {
            return Optional.empty();
        }
        Workpapers.Kept source = workpapers.get(start.carry());
        Workpaper.Next next = source.paper().next();
        if (next == null || !next.question().equals(calculation.name())) {
            throw new NotFound("result in workpaper " + start.carry() + " for this calculation");
        }
        Optional<Workpapers.Kept> latest =
                workpapers.search(calculation.name(), null).stream().findFirst().map(head -> workpapers.get(head.id()));
        ObjectNode request = latest.map(Workpapers.Kept::request)
                .orElseGet(() -> example(calculation, 0).request());
        request.setAll((ObjectNode) ReplyWriter.value(next.fields()));
        return Optional.of(new Filled(
                request,
                source.head().sample()
                        || latest.map(kept -> kept.head().sample()).orElse(true),
                "The result of workpaper " + start.carry() + " is filled in. The other figures are from "
                        + latest.map(kept -> "workpaper " + kept.head().id()).orElse("the worked example")
                        + ", so check them."));
    }

    private static Example example(Calculation<?, ?> calculation, int index) {
        List<Example> examples = Example.of(calculation);
        if (index < 0 || index >= examples.size()) {
            throw new NotFound("such example");
        }
        return examples.get(index);
    }
}
