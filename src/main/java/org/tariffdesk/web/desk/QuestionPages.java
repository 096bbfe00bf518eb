package org.tariffdesk.web.desk;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Question;
import org.tariffdesk.store.Refused;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.web.QuestionForm;
import org.tariffdesk.web.ReplyView;

@Controller
class QuestionPages {
    private final Decisions decisions;

    private final Inquiries inquiries;

    QuestionPages(Decisions decisions, Inquiries inquiries) {
        this.inquiries = inquiries;
        this.decisions = decisions;
    }

    /** A link may fill the form in, as the examples do, but only a POST is a decision served. */
    @GetMapping("/")
    String options(@RequestParam MultiValueMap<String, String> typed, Model model) {
        model.addAttribute("form", new QuestionForm(SupplyOptions.QUESTION, typed, inquiries.asked()));
        return "desk/options";
    }

    @PostMapping("/")
    String answerOptions(
            @AuthenticationPrincipal User user, @RequestParam MultiValueMap<String, String> typed, Model model) {
        ask(user, SupplyOptions.QUESTION, typed, model);
        return "desk/options";
    }

    @GetMapping("/questions")
    String questions(Model model) {
        model.addAttribute("questions", Questions.everyday());
        return "desk/questions";
    }

    @GetMapping("/questions/{name}")
    String question(@PathVariable String name, Model model) {
        model.addAttribute(
                "form", new QuestionForm(QuestionForm.question(name), new LinkedMultiValueMap<>(), inquiries.asked()));
        return "desk/question";
    }

    @PostMapping("/questions/{name}")
    String answer(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam MultiValueMap<String, String> typed,
            Model model) {
        ask(user, QuestionForm.question(name), typed, model);
        return "desk/question";
    }

    private void ask(User user, Question<?, ?> question, MultiValueMap<String, String> typed, Model model) {
        QuestionForm form = new QuestionForm(question, typed, inquiries.asked());
        String reference = requireNonNullElse(typed.getFirst("reference"), "");
        model.addAttribute("form", form).addAttribute("kept", Map.of("reference", reference));
        try {
            form.request()
                    .map(request -> decisions.ask(user, reference, request, List.of()))
                    .filter(served -> !form.showsBesideField(served.reply()))
                    .ifPresent(served -> model.addAttribute("served", served)
                            .addAttribute("reply", ReplyView.of(question, served.json(), inquiries.asked())));
        } catch (Refused refused) {
            model.addAttribute("refused", refused);
        }
    }
}
