package org.tariffdesk.web.accounts;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.accounts.BadRows;
import org.tariffdesk.store.Refused;
import org.tariffdesk.web.Attempt;

/** A form that sends one file. */
public final class Uploads {
    private Uploads() {}

    public interface Reader {
        Attempt.Done read(String name, InputStream content) throws IOException;
    }

    /** A faulty file comes back as the list {@code problems}. */
    public static String attempt(RedirectAttributes flash, String back, @Nullable MultipartFile file, Reader reader) {
        return Attempt.of(flash, back, Map.of(), () -> {
            if (file == null || file.isEmpty()) {
                throw new Refused("Choose a file that is not empty.");
            }
            try (InputStream content = file.getInputStream()) {
                return reader.read(requireNonNullElse(file.getOriginalFilename(), ""), content);
            } catch (BadRows bad) {
                flash.addFlashAttribute("problems", bad.problems());
                throw new Refused("Nothing was stored. Mend the file and send it again.");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
