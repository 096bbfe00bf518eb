package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;

class BackupTest {
    @TempDir
    Path folder;

    @Test
    void aRestoredHomeHoldsWhatTheBackupDid() throws IOException {
        Path home = folder.resolve("home");
        Path backup = folder.resolve("backup.zip");
        try (Server server = Servers.start(home, new Database.InHome(), false, Clock.systemUTC())) {
            server.service(Users.class).add("admin", "kept", Set.of(Role.EDITOR), Servers.PASSWORD, false);

            assertThat(Cli.run("backup", backup, "--home", home).err()).contains("Another Tariffdesk is using");
        }

        Cli.run("backup", backup, "--home", home);
        Cli.run("restore", backup, "--home", folder.resolve("restored"));

        assertThat(Cli.run("restore", backup, "--home", home).err()).contains("holds a database already");
        try (Server server =
                Servers.start(folder.resolve("restored"), new Database.InHome(), false, Clock.systemUTC())) {
            assertThat(new Http(server)
                            .password("kept", Servers.PASSWORD)
                            .get("/api/v1/rulebook")
                            .body())
                    .contains(Ask.SHIPPED.version());
        }
    }

    @Test
    void aBackupThatIsCutShortRestoresNothing() throws IOException {
        Path home = Files.createDirectory(folder.resolve("home"));
        byte[] content = new byte[100_000];
        new Random(1).nextBytes(content);
        Files.write(home.resolve("tariffdesk.mv.db"), content);
        Path backup = folder.resolve("backup.zip");
        Cli.run("backup", backup, "--home", home);
        Files.write(backup, Arrays.copyOf(Files.readAllBytes(backup), 50_000));

        Cli restored = Cli.run("restore", backup, "--home", folder.resolve("restored"));

        assertThat(restored.err()).contains("backup.zip is damaged or cut short");
        assertThat(folder.resolve("restored").toFile().list()).containsExactly("lock");
    }
}
