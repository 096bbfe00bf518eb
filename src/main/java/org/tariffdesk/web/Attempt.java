package org.tariffdesk.web;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;

/** Runs a form's action, then redirects: with a message if it was done, or with the error and the input if not. */
public final class Attempt {
    private Attempt() {}

    /** Where to go, and what to say there. */
    public record Done(String path, String message) {}

    public static String of(RedirectAttributes flash, String back, Map<String, String> input, Supplier<Done> action) {
        try {
            Done done = action.get();
            flash.addFlashAttribute("done", done.message());
            return "redirect:" + done.path();
        } catch (Refused refused) {
            flash.addFlashAttribute("refused", refused);
            flash.addFlashAttribute("kept", new HashMap<>(input));
        } catch (FaultyTables faulty) {
            flash.addFlashAttribute("refused", new Refused("Nothing was changed, because of these faults:"));
            flash.addFlashAttribute("refusedFaults", faulty.faults());
        }
        return "redirect:" + back;
    }
}
