package org.tariffdesk.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What some tests need from the machine. Without it they skip and say so; in CI they fail instead. */
public final class Needs {
    private Needs() {}

    /** A file under {@code ../shared}. */
    public static Path shared(String name) {
        Path path = Path.of("..", "shared", name).toAbsolutePath().normalize();
        return Files.exists(path) ? path : skip("../shared/" + name);
    }

    public static Path program(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> skip(name + " on the PATH"));
    }

    private static Path skip(String need) {
        if (System.getenv("CI") != null) {
            throw new AssertionError("CI must provide " + need);
        }
        System.err.println("Skipping a test that needs " + need);
        return abort("Needs " + need);
    }
}
