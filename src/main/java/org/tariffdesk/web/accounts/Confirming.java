package org.tariffdesk.web.accounts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.RecordForm;

/** A form whose consequences are shown first. The page that shows them sends the same fields again, confirmed. */
public record Confirming(
        String action, String back, MultiValueMap<String, String> typed, Model model, RedirectAttributes flash) {
    private static final String CONFIRMED = "confirmed";

    /** {@code consequences} must store nothing, and refuses what {@code act} would. */
    public <T extends Record> String form(
            RecordForm<T> form, Function<T, List<String>> consequences, Function<T, Attempt.Done> act) {
        if (typed.containsKey(CONFIRMED)) {
            return form.submit(flash, back, typed, act);
        }
        try {
            return show(form.title(), form.button(), form.use(typed, consequences));
        } catch (Refused refused) {
            return Attempt.of(flash, back, form.kept(typed), () -> {
                throw refused;
            });
        }
    }

    /** For a form with no fields. */
    public String button(String title, Supplier<List<String>> consequences, Runnable act) {
        return typed.containsKey(CONFIRMED)
                ? Attempt.at(back, flash, Map.of(), "The change is saved.", act)
                : show(title, title, consequences.get());
    }

    private String show(String title, String button, List<String> consequences) {
        Map<String, List<String>> fields = new LinkedHashMap<>(typed);
        fields.remove("_csrf");
        fields.put(CONFIRMED, List.of("yes"));
        model.addAttribute("title", title)
                .addAttribute("button", "Yes, " + Words.uncapitalized(button))
                .addAttribute("action", action)
                .addAttribute("back", back)
                .addAttribute("fields", fields)
                .addAttribute("consequences", consequences);
        return "accounts/confirm";
    }
}
