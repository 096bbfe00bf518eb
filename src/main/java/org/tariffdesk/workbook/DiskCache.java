package org.tariffdesk.workbook;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Hashes;

/**
 * Keeps what is slow to work out (read workbooks, compiled rules) between runs, by content hash. The cache only saves
 * time: if it is missing, damaged or read-only, the work is done again.
 */
public final class DiskCache {
    private static final int MOST_FILES = 200;
    private static final @Nullable Path FOLDER = folder();

    private DiskCache() {}

    public static byte[] get(String content, Supplier<byte[]> work) {
        if (FOLDER == null) {
            return work.get();
        }
        // Compiled rules link against this build's classes, so no other build may use them.
        Path file = FOLDER.resolve(Hashes.of(Resources.buildId() + content) + ".cache");
        Optional<byte[]> cached = read(file);
        if (cached.isPresent()) {
            return cached.get();
        }
        byte[] bytes = work.get();
        write(FOLDER, file, bytes);
        return bytes;
    }

    private static Optional<byte[]> read(Path file) {
        // Gzip's checksum is what shows a damaged file.
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(stored, 1 << 16)) {
            byte[] bytes = in.readAllBytes();
            file.toFile().setLastModified(System.currentTimeMillis());
            return Optional.of(bytes);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static void write(Path folder, Path file, byte[] bytes) {
        try {
            Path partial = Files.createTempFile(folder, "partial", ".cache");
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                out.write(bytes);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            prune(folder);
        } catch (IOException | UncheckedIOException e) {
            System.getLogger(DiskCache.class.getName()).log(System.Logger.Level.DEBUG, "Not cached", e);
        }
    }

    private static void prune(Path folder) throws IOException {
        Map<Path, FileTime> used = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.cache")) {
            for (Path file : files) {
                used.put(file, Files.getLastModifiedTime(file));
            }
        }
        List<Path> stale = used.entrySet().stream()
                .sorted(Map.Entry.<Path, FileTime>comparingByValue().reversed())
                .skip(MOST_FILES)
                .map(Map.Entry::getKey)
                .toList();
        for (Path file : stale) {
            Files.deleteIfExists(file);
        }
    }

    /** The cache holds code, so it lives in a folder that only its user can write to, never in a shared one. */
    private static @Nullable Path folder() {
        String chosen = System.getenv("TARIFFDESK_CACHE");
        String base = requireNonNullElse(System.getenv("XDG_CACHE_HOME"), System.getProperty("user.home") + "/.cache");
        try {
            Path folder = chosen == null ? Path.of(base, "tariffdesk") : Path.of(chosen);
            if (chosen == null && !folder.isAbsolute()) {
                return null;
            }
            return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? Files.createDirectories(
                            folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                    : Files.createDirectories(folder);
        } catch (IOException | InvalidPathException e) {
            return null;
        }
    }
}
