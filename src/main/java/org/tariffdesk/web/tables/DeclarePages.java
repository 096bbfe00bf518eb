package org.tariffdesk.web.tables;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.declaring.NewFact;
import org.tariffdesk.declaring.NewName;
import org.tariffdesk.declaring.Step;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;

/** The guided forms that declare a name or a fact, and the list of what the draft then still needs. */
@Controller
@RequestMapping("/drafts/{id}")
class DeclarePages {
    private static final String FACT = "fact";
    private static final String BUTTON = "Declare it in the draft";
    private static final RecordForm<NewFact> NEW_FACT = new RecordForm<>("new", "The new fact", BUTTON, NewFact.class);

    record Choice(String slug, String label, String hint) {}

    /** {@code link} opens the row's form, filled in as far as it can be. */
    record Todo(boolean needed, String words, @Nullable String link) {}

    record Added(String table, List<Todo> rows) {}

    private final Drafts drafts;
    private final Versions versions;

    DeclarePages(Drafts drafts, Versions versions) {
        this.drafts = drafts;
        this.versions = versions;
    }

    @GetMapping("/declare")
    String steps(@PathVariable long id, Model model) {
        Draft draft = drafts.get(id);
        Tables tables = drafts.tables(draft);
        String path = "/drafts/" + id + "/tables/";
        model.addAttribute("draft", draft)
                .addAttribute(
                        "kinds",
                        Stream.concat(
                                        Stream.of(new Choice(
                                                FACT,
                                                "Customer fact",
                                                "A flag, a choice or a number that tables can test")),
                                        Stream.of(NameKind.values())
                                                .map(kind -> new Choice(slug(kind), kind.label(), hint(kind))))
                                .toList())
                .addAttribute(
                        "unreadable", !Problem.faults(CellChecks.of(tables)).isEmpty())
                .addAttribute(
                        "steps",
                        Step.left(tables, versions.tables(draft.base())).stream()
                                .map(step -> new Todo(
                                        step.needed(),
                                        step.words(),
                                        step.row() == null
                                                ? null
                                                : path + step.row().template().slug() + "/rows/new"
                                                        + RowForm.query(step.row())))
                                .toList())
                .addAttribute(
                        "added",
                        tables.all().stream()
                                .map(table -> added(
                                        table, versions.tables(draft.base()).get(table.name()), path))
                                .filter(table -> !table.rows().isEmpty())
                                .toList());
        return "drafts/steps";
    }

    @GetMapping("/declare/{slug}")
    String form(@PathVariable long id, @PathVariable String slug, Model model) {
        Draft draft = drafts.get(id);
        Vocabulary vocabulary = drafts.tables(draft).vocabulary();
        String action = "/drafts/" + id + "/declare/" + slug + "?revision=" + draft.revision();
        RecordForm.View form =
                slug.equals(FACT) ? NEW_FACT.view(action, model) : view(kind(slug), vocabulary, action, model);
        model.addAttribute("draft", draft)
                .addAttribute(
                        "noun", slug.equals(FACT) ? "customer fact" : kind(slug).noun())
                .addAttribute("form", form.opened());
        return "drafts/declare";
    }

    @PostMapping("/declare/{slug}")
    String declare(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @PathVariable String slug,
            @RequestParam int revision,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        Tables tables = drafts.tables(drafts.get(id));
        String back = "/drafts/" + id + "/declare";
        BiFunction<String, Tables, Attempt.Done> save = (name, declared) -> {
            drafts.replace(user, id, revision, declared.all(), "Declared " + name);
            return new Attempt.Done(back, name + " is declared in the draft.");
        };
        if (slug.equals(FACT)) {
            return NEW_FACT.submit(
                    flash, back + "/" + FACT, typed, fact -> save.apply(fact.name(), fact.declareIn(tables)));
        }
        NameKind kind = kind(slug);
        return form(kind, tables.vocabulary())
                .submit(
                        flash,
                        back + "/" + slug(kind),
                        typed,
                        name -> save.apply(name.name(), name.declareIn(tables, kind)));
    }

    private static Added added(Table table, Table base, String path) {
        Set<String> published = base.rows().stream().map(Row::id).collect(Collectors.toSet());
        return new Added(
                table.name(),
                IntStream.range(0, table.rows().size())
                        .filter(i -> !published.contains(table.rows().get(i).id()))
                        .mapToObj(i -> {
                            Row row = table.rows().get(i);
                            return new Todo(
                                    false,
                                    row.id() + ": " + RowText.sentence(row, Column.Role.SAYS) + " ("
                                            + Comparison.describe(row) + ")",
                                    path + table.template().slug() + "/rows/" + i + "?" + RowForm.GUIDED + "=true");
                        })
                        .toList());
    }

    private static RecordForm<NewName> form(NameKind kind, Vocabulary vocabulary) {
        return new RecordForm<>("new", "The new " + kind.noun(), BUTTON, NewName.class, vocabulary);
    }

    private static RecordForm.View view(NameKind kind, Vocabulary vocabulary, String action, Model model) {
        Stream<Input.Choice> models =
                NewName.models(kind, vocabulary).stream().map(term -> Input.Choice.of(term.code(), term));
        Stream<Input.Choice> zones = Schedules.ZONE_NAMES.stream().map(zone -> new Input.Choice(zone, zone));
        return form(kind, vocabulary)
                .view(action, model)
                .choices(
                        "like",
                        Stream.concat(Stream.of(new Input.Choice("", "Nothing: I will fill each gap")), models)
                                .toList())
                .choices(
                        "zone",
                        Stream.concat(Stream.of(new Input.Choice("", "")), zones)
                                .toList())
                .choices(
                        "schedule",
                        vocabulary.schedules().stream()
                                .map(schedule -> Input.Choice.of(schedule.code(), schedule))
                                .toList())
                .only(NewName.fields(kind));
    }

    private static String slug(NameKind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static NameKind kind(String slug) {
        return Stream.of(NameKind.values())
                .filter(kind -> slug(kind).equals(slug))
                .findFirst()
                .orElseThrow(() -> new NotFound("kind of name " + Words.quoted(slug)));
    }

    private static String hint(NameKind kind) {
        return switch (kind) {
            case SCHEDULE -> "Another utility's tariff, with its own time zone and topics";
            case RATE -> "A class of delivery service, such as DS-1";
            case SUPPLY -> "What a customer can switch to, such as BGS";
            case RIDER -> "A rider that is listed with a supply";
            case CLASSIFICATION -> "What a rate on a supply is priced as, such as BGS-1";
            case ZONE -> "An area with prices of its own";
            case LINE -> "A charge, a tax, a discount or a credit on the bill";
            case PRICE -> "The figure that a charge is worked out from";
            case PERIOD -> "Hours for a time-of-use or a demand charge";
            case FEE -> "An amount for a switch or a service";
            case REFUSAL -> "A new reason to say no";
        };
    }
}
