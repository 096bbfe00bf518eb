package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Guards the choice of H2's version. A copy of an open database's file is what a killed server leaves. */
class DurabilityTest {
    private static final int CRASHES = 40;

    private final Random random = new Random(8);
    private int committed;

    @Test
    void everyCommitIsFoundAfterACrashWhateverStopsCameBefore(@TempDir Path folder) throws IOException, SQLException {
        Path home = Files.createDirectory(folder.resolve("0"));
        for (int crash = 1; crash <= CRASHES; crash++) {
            Path left = Files.createDirectory(folder.resolve(Integer.toString(crash)));
            try (Connection server = open(home);
                    Statement sql = server.createStatement()) {
                sql.execute("create table if not exists kept (id int primary key, content varchar unique)");
                for (int commits = 1 + random.nextInt(40); commits > 0; commits--) {
                    sql.execute("insert into kept values (%d, '%d' || repeat('x', %d))"
                            .formatted(++committed, random.nextLong(), random.nextInt(4000)));
                }
                Files.copy(home.resolve(Database.InHome.FILE), left.resolve(Database.InHome.FILE));
            }
            home = left;
            // Closing this one compacts the file, so the next crash finds its last writes in the gaps.
            try (Connection restarted = open(home);
                    ResultSet count = restarted.createStatement().executeQuery("select count(*) from kept")) {
                count.next();
                assertThat(count.getInt(1)).as("rows after crash " + crash).isEqualTo(committed);
            }
        }
    }

    /** Space is used again at once, as it is on a server that has run for a while. */
    private static Connection open(Path home) throws SQLException {
        return DriverManager.getConnection(
                new Database.InHome().properties(home).get("spring.datasource.url") + ";RETENTION_TIME=0", "sa", "");
    }
}
