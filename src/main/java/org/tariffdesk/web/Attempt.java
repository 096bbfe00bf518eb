package org.tariffdesk.web;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.tariff.TariffException;

/** Runs a form's action, then redirects: with a message if it was done, or with the error and the input if not. */
public final class Attempt {
    private Attempt() {}

    /** Where to go, and what to say there. */
    public record Done(String path, String message) {}

    /** For an action that comes back to the same page either way. */
    public static String at(
            String path, RedirectAttributes flash, Map<String, String> input, String message, Runnable action) {
        return of(flash, path, input, () -> {
            action.run();
            return new Done(path, message);
        });
    }

    public static String of(RedirectAttributes flash, String back, Map<String, String> input, Supplier<Done> action) {
        try {
            Done done = action.get();
            flash.addFlashAttribute("done", done.message());
            return "redirect:" + done.path();
        } catch (Refused refused) {
            flash.addFlashAttribute("refused", refused);
            flash.addFlashAttribute("kept", new HashMap<>(input));
        } catch (TariffException invalid) {
            flash.addFlashAttribute("refused", new Refused(requireNonNullElse(invalid.field(), ""), invalid.problem()));
            flash.addFlashAttribute("kept", new HashMap<>(input));
        } catch (FaultyTables faulty) {
            flash.addFlashAttribute("refused", new Refused("Nothing was changed, because of these faults:"));
            flash.addFlashAttribute("refusedFaults", faulty.faults());
        }
        return "redirect:" + back;
    }
}
