package org.tariffdesk.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The built jar as a process of its own, started in its home and so away from the checkout. */
public record PackagedServer(Process process, URI address, Path log) {

    /** {@code command} is {@code demo} or {@code serve}. */
    public static PackagedServer start(String command, Path home, String heap) throws IOException {
        Path log = home.resolve("log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Path.of("config", "server.jvm").toAbsolutePath(),
                        "-Xmx" + heap,
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        Path.of("target", "tariffdesk.jar").toAbsolutePath().toString(),
                        command,
                        "--port",
                        "0",
                        "--home",
                        ".")
                .directory(home.toFile())
                .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        String line = requireNonNull(process.inputReader().readLine(), "The server did not start; see " + log);
        return new PackagedServer(process, URI.create(line.substring(line.indexOf("http"))), log);
    }

    /** The H2 file of a home whose server is stopped. */
    public static SingleConnectionDataSource database(Path home) {
        return new SingleConnectionDataSource(
                "jdbc:h2:file:" + home.toAbsolutePath().resolve("tariffdesk"), "sa", "", true);
    }

    public Http as(String user) {
        return new Http(address).password(user, Servers.PASSWORD);
    }

    public Http browser(String user) {
        return new Http(address).signIn(user, Servers.PASSWORD);
    }
}
