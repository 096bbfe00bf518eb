package org.tariffdesk.web.tables;

import java.time.Clock;
import java.time.LocalDate;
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
import org.tariffdesk.engine.Desk;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.web.QuestionForm;
import org.tariffdesk.web.ReplyView;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Any question, put to a draft and to the live rulebook side by side. It serves no customer, so it is not recorded. */
@Controller
@RequestMapping("/drafts/{id}/try/{name}")
class TryPages {
    private final Drafts drafts;
    private final Versions versions;
    private final Clock clock;

    TryPages(Drafts drafts, Versions versions, Clock clock) {
        this.drafts = drafts;
        this.versions = versions;
        this.clock = clock;
    }

    @GetMapping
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

    @PostMapping
    String answer(
            @PathVariable long id,
            @PathVariable String name,
            @RequestParam MultiValueMap<String, String> typed,
            Model model) {
        Draft draft = drafts.get(id);
        QuestionForm form = new QuestionForm(QuestionForm.question(name), typed, vocabulary(draft));
        model.addAttribute("draft", draft).addAttribute("form", form);
        try {
            form.request().ifPresent(request -> compare(draft, form, request, model));
        } catch (FaultyTables faulty) {
            model.addAttribute("refused", new Refused("The draft cannot answer until these cells are mended:"))
                    .addAttribute("refusedFaults", faulty.faults());
        }
        return "drafts/try";
    }

    private Vocabulary vocabulary(Draft draft) {
        return drafts.tables(draft).vocabulary().plus(versions.live().rulebook().vocabulary());
    }

    /** A fact that only one side declares is no error on the other, which simply does not test it. */
    private Reply<?> ask(Rulebook rulebook, ObjectNode request) {
        ObjectNode known = request.deepCopy();
        if (known.get("facts") instanceof ObjectNode facts) {
            facts.retain(rulebook.vocabulary().facts().stream().map(Fact::name).toList());
        }
        return new Desk(rulebook, LocalDate.now(clock), Attachments.NONE).ask(known);
    }

    private void compare(Draft draft, QuestionForm form, ObjectNode request, Model model) {
        Reply<?> live = ask(versions.live().rulebook(), request);
        Reply<?> drafted = ask(drafts.rulebook(draft), request);
        if (!live.equals(drafted) || !form.showsBesideField(live)) {
            JsonNode before = ReplyWriter.json(live);
            JsonNode after = ReplyWriter.json(drafted);
            model.addAttribute("onLive", ReplyView.of(form.question(), before, vocabulary(draft)))
                    .addAttribute("onDraft", ReplyView.of(form.question(), after, vocabulary(draft)))
                    .addAttribute("same", ReplyWriter.sameAnswer(before, after));
        }
    }
}
