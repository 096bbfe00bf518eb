package org.tariffdesk.question;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The files that the command line may name. Readers open a file more than once, so a pipe's content is kept aside. */
public final class DiskFiles implements Attachments {
    private static final long MOST_PIPED = 100L << 20;

    private final Map<Path, Path> copies = new HashMap<>();
    private final @Nullable Path requests;

    /** {@code requests} is where the requests themselves come from, which none of them may drain. */
    public DiskFiles(@Nullable Path requests) {
        this.requests = requests;
    }

    /** For one reading. The stream of {@link Files#newInputStream} seeks, which a pipe cannot. */
    public static InputStream open(Path path) throws IOException {
        return isPipe(path) ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
    }

    @Override
    public List<Source> find(String name, String field) {
        if (name.isBlank()) {
            throw TariffException.invalid(field, "Name a file.");
        }
        try (Stream<Path> paths = Files.walk(Path.of(name), 1, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(path -> !Files.isDirectory(path))
                    .filter(path -> path.equals(Path.of(name))
                            || !path.getFileName().toString().startsWith("."))
                    .sorted()
                    .map(path -> new Source(
                            path.getFileName().toString(),
                            () -> Files.newInputStream(isPipe(path) ? copy(path) : path)))
                    .toList();
        } catch (IOException e) {
            throw TariffException.invalid(
                    field, name + ": " + UnreadableFile.of(e).getMessage());
        } catch (InvalidPathException | UncheckedIOException e) {
            throw TariffException.invalid(field, Words.quoted(name) + " is not a file that can be read.");
        }
    }

    private static boolean isPipe(Path path) throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).isOther();
    }

    private synchronized Path copy(Path pipe) throws IOException {
        if (requests != null && Files.exists(requests) && Files.isSameFile(pipe, requests)) {
            throw new IOException("the requests come from that same pipe");
        }
        Path copy = copies.get(pipe);
        if (copy == null) {
            copy = Files.createTempFile("tariffdesk", ".piped");
            copy.toFile().deleteOnExit();
            try (InputStream in = open(pipe);
                    OutputStream out = Files.newOutputStream(copy)) {
                IOUtils.copyLarge(in, out, 0, MOST_PIPED + 1);
            }
            copies.put(pipe, copy);
        }
        if (Files.size(copy) > MOST_PIPED) {
            throw new IOException("a pipe may bring " + (MOST_PIPED >> 20) + " MB at most, so save it to a file");
        }
        return copy;
    }
}
