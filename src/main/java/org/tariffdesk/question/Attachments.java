package org.tariffdesk.question;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The files that a request may name: paths for the command line, uploads for HTTP. */
public interface Attachments {
    Attachments NONE = uploaded(Map.of());

    /** A file that can be read as a stream. */
    record Source(String name, Opener opener) {}

    interface Opener {
        InputStream open() throws IOException;
    }

    /** The file of that name, or every file in the folder of that name. {@code field} is for the error. */
    List<Source> find(String name, String field);

    /** Never touches the server's own files. */
    static Attachments uploaded(Map<String, List<Source>> byName) {
        return (name, field) -> {
            List<Source> sources = byName.get(name);
            if (sources == null) {
                throw TariffException.invalid(
                        field,
                        "No file named " + Words.quoted(name) + " was uploaded with the request. Paths work only on"
                                + " the command line.");
            }
            return sources;
        };
    }

    static Attachments onDisk() {
        return new DiskFiles(null);
    }
}
