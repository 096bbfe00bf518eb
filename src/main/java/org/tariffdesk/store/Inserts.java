package org.tariffdesk.store;

import static java.util.Objects.requireNonNull;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;

public final class Inserts {
    private Inserts() {}

    /** Runs an insert, and returns the id that the database gave the row. */
    public static long id(JdbcClient.StatementSpec insert) {
        KeyHolder keys = new GeneratedKeyHolder();
        insert.update(keys, "id");
        return requireNonNull(keys.getKey()).longValue();
    }
}
