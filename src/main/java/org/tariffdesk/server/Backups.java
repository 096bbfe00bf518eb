package org.tariffdesk.server;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.springframework.util.FileSystemUtils;
import org.tariffdesk.store.Refused;

/** A stopped home as one zip file. The copy appears only when it is whole, and is never written over anything. */
public final class Backups {
    private static final List<String> FILES = List.of(Database.InHome.FILE, Home.DEMO_MARK);

    private Backups() {}

    public static void write(Path home, Path file) throws IOException {
        if (!Files.exists(home.resolve(Database.InHome.FILE))) {
            throw new Refused(home + " holds no database. For PostgreSQL, use pg_dump.");
        } else if (Files.exists(file)) {
            throw new Refused(file + " exists already. Choose another name.");
        }
        FileChannel lock = Home.lock(home);
        Path partial = Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), "backup", ".part");
        try (lock) {
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(partial))) {
                for (String name : FILES) {
                    if (Files.exists(home.resolve(name))) {
                        zip.putNextEntry(new ZipEntry(name));
                        Files.copy(home.resolve(name), zip);
                    }
                }
            }
            Files.move(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    public static void restore(Path file, Path home) throws IOException {
        FileChannel lock = Home.lock(home);
        Path partial = Files.createTempDirectory(home, "restore");
        try (lock) {
            if (Files.exists(home.resolve(Database.InHome.FILE))) {
                throw new Refused(home + " holds a database already. Restore into another folder, with --home.");
            }
            unzip(file, partial);
            // The database goes last, so that a demo's never stands without its mark.
            Files.deleteIfExists(home.resolve(Home.DEMO_MARK));
            for (String name : List.of(Home.DEMO_MARK, Database.InHome.FILE)) {
                if (Files.exists(partial.resolve(name))) {
                    Files.move(partial.resolve(name), home.resolve(name));
                }
            }
        } finally {
            FileSystemUtils.deleteRecursively(partial);
        }
    }

    private static void unzip(Path file, Path folder) throws IOException {
        // Unlike ZipFile, the stream checks each entry's checksum.
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (FILES.contains(entry.getName())) {
                    Files.copy(zip, folder.resolve(entry.getName()));
                }
            }
        } catch (ZipException | EOFException e) {
            throw new Refused(file + " is damaged or cut short. Nothing was restored.");
        }
        if (!Files.exists(folder.resolve(Database.InHome.FILE))) {
            throw new Refused(file + " is not a Tariffdesk backup.");
        }
    }
}
