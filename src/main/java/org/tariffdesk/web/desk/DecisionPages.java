package org.tariffdesk.web.desk;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.ReplyView;

@Controller
@RequestMapping("/decisions")
class DecisionPages {
    private final Decisions decisions;

    private final Versions versions;

    DecisionPages(Decisions decisions, Versions versions) {
        this.versions = versions;
        this.decisions = decisions;
    }

    @GetMapping
    String search(@AuthenticationPrincipal User user, @ModelAttribute("filter") Decisions.Filter filter, Model model) {
        List<Decisions.Head> found = decisions.search(user, filter);
        model.addAttribute("found", found)
                .addAttribute("questions", Questions.all())
                .addAttribute("older", Paging.older(found, Decisions.Head::id));
        return "desk/decisions";
    }

    /** {@code replay} is "own" or "live". */
    @GetMapping("/{id}")
    String decision(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam(required = false) @Nullable String replay,
            Model model) {
        Decisions.Decision decision = decisions.get(user, id);
        Question<?, ?> question = Questions.named(decision.head().question());
        Vocabulary vocabulary = versions.tables(decision.head().version())
                .vocabulary()
                .plus(versions.live().rulebook().vocabulary());
        model.addAttribute("head", decision.head())
                .addAttribute("facts", ReplyView.details(question.fields(vocabulary), decision.request()))
                .addAttribute("reply", ReplyView.of(question, decision.reply(), vocabulary));
        if (replay != null) {
            Decisions.Replay again = decisions.replay(decision, replay.equals("live"));
            model.addAttribute("replay", again)
                    .addAttribute("replayed", ReplyView.of(question, again.reply(), vocabulary));
        }
        return "desk/decision";
    }
}
