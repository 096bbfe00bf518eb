package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.tariffdesk.server.Database;

/** One throwaway PostgreSQL cluster for the test run, on a free loopback port. */
public final class Postgres {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");
    private static final Map<Path, Database> BY_HOME = new HashMap<>();

    private static int port;

    private Postgres() {}

    /** An empty database, or the one that this home had before. */
    public static synchronized Database of(Path home) throws IOException {
        if (port == 0) {
            port = start();
        }
        if (!BY_HOME.containsKey(home)) {
            String name = "home" + BY_HOME.size();
            JdbcClient.create(new DriverManagerDataSource(url("postgres")))
                    .sql("create database " + name)
                    .update();
            BY_HOME.put(home, new Database.Postgres(url(name), ""));
        }
        return BY_HOME.get(home);
    }

    private static String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=postgres";
    }

    private static int start() throws IOException {
        String control = Needs.program("pg_ctl").toString();
        Path folder = Files.createTempDirectory("tariffdesk-postgres");
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        int free;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            free = socket.getLocalPort();
        }
        run(folder, control, "init", "-o", "-A trust -U postgres -E UTF8 --no-sync");
        run(folder, control, "start", "-l", "log", "-o", "-F -h 127.0.0.1 -k '' -p " + free);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            run(folder, control, "stop", "-m", "immediate");
            FileSystemUtils.deleteRecursively(folder.toFile());
        }));
        return free;
    }

    /** PostgreSQL refuses to run as root. */
    private static void run(Path folder, String... arguments) {
        List<String> command = new ArrayList<>(ROOT ? List.of("/sbin/runuser", "-u", "postgres", "--") : List.of());
        command.addAll(List.of(arguments));
        command.addAll(List.of("-D", "data"));
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
