package org.tariffdesk.web.tables;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.LineMove;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Impacts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.impact.Pair;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.QuestionForm;
import org.tariffdesk.web.ReplyView;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Any question, put to a draft and to the live rulebook side by side. It serves no customer, so it is not recorded. */
@Controller
@RequestMapping("/drafts/{id}")
class TryPages {
    /** An hourly series is in the form below, and no one reads it as a fact. */
    private static final int LONGEST_SHOWN = 400;

    private final Drafts drafts;
    private final Versions versions;
    private final Impacts impacts;
    private final Clock clock;

    TryPages(Drafts drafts, Versions versions, Impacts impacts, Clock clock) {
        this.impacts = impacts;
        this.drafts = drafts;
        this.versions = versions;
        this.clock = clock;
    }

    /** One of the impact's examples, beside the version that the draft changes. */
    @GetMapping("/examples/{list:kinds|bills}/{index}")
    String example(@PathVariable long id, @PathVariable String list, @PathVariable int index, Model model) {
        Draft draft = drafts.get(id);
        Impact impact = impacts.await(versions.tables(draft.base()), drafts.tables(draft));
        boolean kinds = list.equals("kinds");
        if (index < 0 || index >= (kinds ? impact.kinds() : impact.typicalBills()).size()) {
            throw new NotFound("such example. The draft may have changed");
        }
        ObjectNode request = kinds
                ? impact.kinds().get(index).example()
                : impact.typicalBills().get(index).request();
        MultiValueMap<String, String> typed = new LinkedMultiValueMap<>();
        request.forEachEntry((name, value) -> type(name, value, typed));
        QuestionForm form = new QuestionForm(Questions.of(request), typed, vocabulary(draft));
        model.addAttribute("draft", draft)
                .addAttribute("form", form)
                .addAttribute(
                        "illustrates",
                        kinds
                                ? impact.kinds().get(index).sentence()
                                : impact.typicalBills().get(index).sentence())
                .addAttribute(
                        "asked",
                        ReplyView.details(
                                form.question().fields(vocabulary(draft)).stream()
                                        .filter(field -> request.path(field.name())
                                                        .toString()
                                                        .length()
                                                < LONGEST_SHOWN)
                                        .toList(),
                                request));
        compare(draft, draft.base(), form, request, model);
        return "drafts/try";
    }

    /** A request's value as its form would have sent it. */
    private static void type(String name, JsonNode value, MultiValueMap<String, String> typed) {
        if (value.isObject()) {
            value.forEachEntry((field, inner) -> type(name + "." + field, inner, typed));
        } else if (value.isArray() && value.path(0).isObject()) {
            IntStream.range(0, value.size()).forEach(i -> type(name + "[" + i + "]", value.get(i), typed));
        } else if (value.isArray() && value.path(0).asString("").matches("-?\\d.*")) {
            typed.add(name, value.valueStream().map(JsonNode::asString).collect(joining(", ")));
        } else if (value.isArray()) {
            value.forEach(choice -> type(name, choice, typed));
        } else if (value.isBoolean()) {
            typed.add(name, Words.of(value.booleanValue()));
        } else {
            typed.add(name, value.asString());
        }
    }

    @GetMapping("/try/{name}")
    String form(@PathVariable long id, @PathVariable String name, Model model) {
        Draft draft = drafts.get(id);
        MultiValueMap<String, String> typed = new LinkedMultiValueMap<>();
        // On today's date, a change that is still to come would seem to change nothing.
        drafts.changes(draft).stream()
                .map(Change::from)
                .filter(from -> from != null && from.isAfter(LocalDate.now(clock)))
                .max(LocalDate::compareTo)
                .ifPresent(from -> typed.set("on", from.toString()));
        model.addAttribute("draft", draft)
                .addAttribute("form", new QuestionForm(QuestionForm.question(name), typed, vocabulary(draft)));
        return "drafts/try";
    }

    @PostMapping("/try/{name}")
    String answer(
            @PathVariable long id,
            @PathVariable String name,
            @RequestParam MultiValueMap<String, String> typed,
            Model model) {
        Draft draft = drafts.get(id);
        QuestionForm form = new QuestionForm(QuestionForm.question(name), typed, vocabulary(draft));
        model.addAttribute("draft", draft).addAttribute("form", form);
        try {
            form.request()
                    .ifPresent(
                            request -> compare(draft, versions.live().version().number(), form, request, model));
        } catch (FaultyTables faulty) {
            model.addAttribute("refused", new Refused("The draft cannot answer until these cells are mended:"))
                    .addAttribute("refusedFaults", faulty.faults());
        }
        return "drafts/try";
    }

    private Vocabulary vocabulary(Draft draft) {
        return drafts.tables(draft).vocabulary().plus(versions.live().rulebook().vocabulary());
    }

    private void compare(Draft draft, int version, QuestionForm form, ObjectNode request, Model model) {
        Reply<?> live = Pair.ask(versions.rulebook(version), request, LocalDate.now(clock), row -> {});
        Reply<?> drafted = Pair.ask(drafts.rulebook(draft), request, LocalDate.now(clock), row -> {});
        model.addAttribute("beside", version).addAttribute("moves", LineMove.between(bill(live), bill(drafted)));
        if (!live.equals(drafted) || !form.showsBesideField(live)) {
            JsonNode before = ReplyWriter.json(live);
            JsonNode after = ReplyWriter.json(drafted);
            model.addAttribute("onLive", ReplyView.of(form.question(), before, vocabulary(draft)))
                    .addAttribute("onDraft", ReplyView.of(form.question(), after, vocabulary(draft)))
                    .addAttribute("same", ReplyWriter.sameAnswer(before, after));
        }
    }

    private static @Nullable Bill bill(Reply<?> reply) {
        return reply instanceof Reply.Answered<?> answered && answered.answer() instanceof Bill bill ? bill : null;
    }
}
