package org.tariffdesk.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import org.tariffdesk.server.Database;
import org.tariffdesk.server.Server;
import org.tariffdesk.server.Settings;

/** Servers on a free loopback port, whose today is 20 December 2026. {@code -Dpostgres=true} puts them on PostgreSQL. */
public final class Servers {
    public static final LocalDate TODAY = LocalDate.of(2026, 12, 20);
    public static final String PASSWORD = "demo-password";

    private static Server shared;

    private Servers() {}

    /** One demo for the tests that publish nothing, since a start takes seconds. */
    public static synchronized Server sharedDemo() {
        try {
            if (shared == null) {
                shared = demo(Files.createTempDirectory(Path.of("target"), "home"));
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Server demo(Path home) throws IOException {
        return start(home, true, new MovableClock(TODAY));
    }

    public static Server start(Path home, boolean demo, Clock clock) throws IOException {
        return start(home, Boolean.getBoolean("postgres") ? Postgres.of(home) : new Database.InHome(), demo, clock);
    }

    public static Server start(Path home, Database database, boolean demo, Clock clock) throws IOException {
        return Server.start(new Settings(
                home, database, InetAddress.getLoopbackAddress(), 0, demo, Settings.SigningIn.USUAL, clock));
    }
}
