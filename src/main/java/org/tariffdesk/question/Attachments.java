package org.tariffdesk.question;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tariffdesk.tabular.UnreadableFile;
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
        return (name, field) -> {
            if (name.isBlank()) {
                throw TariffException.invalid(field, "Name a file.");
            }
            try (Stream<Path> paths = Files.walk(Path.of(name), 1, FileVisitOption.FOLLOW_LINKS)) {
                return paths.filter(path -> !Files.isDirectory(path))
                        .filter(path -> path.equals(Path.of(name))
                                || !path.getFileName().toString().startsWith("."))
                        .sorted()
                        .map(path -> new Source(path.getFileName().toString(), () -> Files.newInputStream(path)))
                        .toList();
            } catch (IOException e) {
                throw TariffException.invalid(
                        field, name + ": " + UnreadableFile.of(e).getMessage());
            } catch (InvalidPathException | UncheckedIOException e) {
                throw TariffException.invalid(field, Words.quoted(name) + " is not a file that can be read.");
            }
        };
    }
}
