package org.tariffdesk.server;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.tariffdesk.store.Refused;

/** Where a server keeps its data. */
public sealed interface Database {

    /** Spring's settings for connecting. */
    Map<String, Object> properties(Path home);

    /** Throws {@link Refused} with the cause, which Spring's own failure would bury. */
    default void requireReachable() {}

    /** An H2 file in the home. */
    record InHome() implements Database {
        static final String FILE = "tariffdesk.mv.db";

        @Override
        public Map<String, Object> properties(Path home) {
            // H2 would otherwise hold a committed change in memory for half a second, and its trace file would quote
            // rows.
            String url = "jdbc:h2:file:" + home.resolve("tariffdesk")
                    + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=10000;TRACE_LEVEL_FILE=0";
            return Map.of("spring.datasource.url", url, "spring.datasource.username", "sa");
        }
    }

    record Postgres(String url, String password) implements Database {
        public Postgres {
            if (!url.startsWith("jdbc:postgresql:")) {
                throw new Refused(
                        "--database takes a URL like jdbc:postgresql://localhost/tariffdesk?user=tariffdesk.");
            }
        }

        @Override
        public Map<String, Object> properties(Path home) {
            return Map.of("spring.datasource.url", url, "spring.datasource.password", password);
        }

        @Override
        public void requireReachable() {
            Properties login = new Properties();
            login.setProperty("password", password);
            try {
                DriverManager.getConnection(url, login).close();
            } catch (SQLException e) {
                throw new Refused("The database cannot be used: " + e.getMessage());
            }
        }

        /** The URL may hold a password too. */
        @Override
        public String toString() {
            return "PostgreSQL";
        }
    }
}
