package org.tariffdesk.workbook;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.tariffdesk.table.Hashes;

/** The files that the build puts beside the classes, whether those are in a jar or a folder. */
public final class Resources {
    private static final String ROOT = "tariffdesk/";
    private static final String SELF = Resources.class.getName().replace('.', '/') + ".class";
    private static final SortedMap<String, Long> STAMPS = stamps();
    private static final String BUILD_ID = Hashes.of(STAMPS.entrySet().stream()
            .filter(file -> file.getKey().endsWith(".class") || file.getKey().endsWith(".idx"))
            .map(Object::toString)
            .collect(joining()));

    private Resources() {}

    /** The names of the files in {@code rules} or {@code decision-tables}, sorted. */
    public static List<String> list(String folder) {
        String prefix = ROOT + folder + "/";
        return STAMPS.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .toList();
    }

    public static byte[] read(String folder, String name) {
        try (InputStream in = Resources.class.getClassLoader().getResourceAsStream(ROOT + folder + "/" + name)) {
            return requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Changes whenever a class does. */
    public static String buildId() {
        return BUILD_ID;
    }

    private static SortedMap<String, Long> stamps() {
        URL self = requireNonNull(Resources.class.getClassLoader().getResource(SELF));
        try {
            if (self.openConnection() instanceof JarURLConnection connection) {
                return stamps(connection.getJarFile());
            }
            String location = self.toURI().toString();
            return stamps(Path.of(URI.create(location.substring(0, location.length() - SELF.length()))));
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The program's own files cannot be listed", e);
        }
    }

    private static SortedMap<String, Long> stamps(JarFile jar) {
        SortedMap<String, Long> stamps = new TreeMap<>();
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (!entry.isDirectory()) {
                stamps.put(entry.getName(), entry.getCrc());
            }
        }
        return stamps;
    }

    private static SortedMap<String, Long> stamps(Path classes) throws IOException {
        SortedMap<String, Long> stamps = new TreeMap<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 checksum = new CRC32();
                checksum.update(Files.readAllBytes(file));
                stamps.put(classes.relativize(file).toString().replace(File.separatorChar, '/'), checksum.getValue());
            }
        }
        return stamps;
    }
}
