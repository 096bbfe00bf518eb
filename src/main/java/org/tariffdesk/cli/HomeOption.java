package org.tariffdesk.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --home} of the commands that use stored data. */
final class HomeOption {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "Where the data is kept. Default: a folder in ~/.tariffdesk.")
    private @Nullable Path home;

    Path real() {
        return or("data");
    }

    Path demo() {
        return or("demo");
    }

    private Path or(String usual) {
        return home != null ? home : Path.of(System.getProperty("user.home"), ".tariffdesk", usual);
    }
}
