package org.tariffdesk.store;

import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Service;

/**
 * Tells the servers that share a PostgreSQL database apart. Each holds an advisory lock on its own id for as long as
 * it lives, and the database frees that lock when the process dies. An H2 home has one server, so no locks are needed.
 */
@Service
public class Instances implements AutoCloseable {
    private static final long STARTING = 0;

    private final long id = new SecureRandom().nextLong(STARTING + 1, Long.MAX_VALUE);
    private final JdbcClient jdbc;
    private final @Nullable SingleConnectionDataSource lifeline;

    Instances(DataSource database, JdbcClient jdbc) throws SQLException {
        this.jdbc = jdbc;
        Connection connection = database.getConnection();
        if (connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
            lifeline = new SingleConnectionDataSource(connection, true);
            call("pg_advisory_lock", id);
        } else {
            lifeline = null;
            connection.close();
        }
    }

    public long id() {
        return id;
    }

    /** Whether other servers may be using the same database. */
    public boolean shared() {
        return lifeline != null;
    }

    public boolean alive(long instance) {
        return instance == id
                || (shared()
                        && !jdbc.sql("select pg_try_advisory_xact_lock(?)")
                                .param(instance)
                                .query(Boolean.class)
                                .single());
    }

    /** Runs start-up work while no other server runs its own. */
    public void oneAtATime(Runnable work) {
        call("pg_advisory_lock", STARTING);
        try {
            work.run();
        } finally {
            call("pg_advisory_unlock", STARTING);
        }
    }

    private void call(String function, long key) {
        if (lifeline != null) {
            JdbcClient.create(lifeline)
                    .sql("select " + function + "(?)")
                    .param(key)
                    .query()
                    .listOfRows();
        }
    }

    @Override
    public void close() {
        if (lifeline != null) {
            lifeline.destroy();
        }
    }
}
