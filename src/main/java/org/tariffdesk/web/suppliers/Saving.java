package org.tariffdesk.web.suppliers;

import java.util.Map;
import java.util.function.Consumer;
import org.springframework.util.MultiValueMap;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.RecordForm;

/** A change that leads back to the page that it came from. */
record Saving(RedirectAttributes flash, String path, MultiValueMap<String, String> typed) {
    private static final String SAVED = "The change is saved.";

    <T extends Record> String form(RecordForm<T> form, Consumer<T> action) {
        return form.submit(flash, path, typed, value -> {
            action.accept(value);
            return new Attempt.Done(path, SAVED);
        });
    }

    String button(Runnable action) {
        return Attempt.of(flash, path, Map.of(), () -> {
            action.run();
            return new Attempt.Done(path, SAVED);
        });
    }
}
