package org.tariffdesk.store;

import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The few facts that a home keeps about itself. */
@Service
public class HomeSettings {
    public enum Setting {

        /** The shipped tables that this home last saw, as a stored edition. */
        SHIPPED_EDITION,
        /** The Company's DUNS, and then its other IDs in EDI. */
        EDI_IDS
    }

    private final JdbcClient jdbc;

    HomeSettings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Optional<String> get(Setting setting) {
        return jdbc.sql("select content from home_setting where name = ?")
                .param(setting.name())
                .query(String.class)
                .optional();
    }

    public void set(Setting setting, String content) {
        String sql = get(setting).isPresent()
                ? "update home_setting set content = ? where name = ?"
                : "insert into home_setting (content, name) values (?, ?)";
        jdbc.sql(sql).params(content, setting.name()).update();
    }
}
