package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tariffdesk.store.Rows;

/** Stores accounts' own rows and their search keys in batches, within the caller's transaction. */
final class AccountWriter {
    static final int BATCH = 500;

    /** Keys are sorted before they are stored, so that each page of their index is written once. */
    private static final int KEYS_HELD = 1_000_000;

    private final JdbcTemplate jdbc;
    private final LocalDate today;
    private final List<Customer> batch = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();

    AccountWriter(JdbcTemplate jdbc, LocalDate today) {
        this.jdbc = jdbc;
        this.today = today;
    }

    void add(Customer customer) {
        batch.add(customer);
        SearchKeys.of(customer).forEach(key -> hold(key, customer));
    }

    void update(Customer before, Customer customer) {
        Map<String, @Nullable Object> old = Rows.columns(before);
        Map<String, @Nullable Object> columns = Rows.columns(customer);
        columns.entrySet().removeIf(column -> Objects.equals(column.getValue(), old.get(column.getKey())));
        if (columns.isEmpty()) {
            return;
        }
        List<@Nullable Object> values = new ArrayList<>(columns.values());
        values.add(customer.number());
        jdbc.update(
                columns.keySet().stream()
                        .map(name -> name + " = ?")
                        .collect(joining(", ", "update account set ", " where number = ?")),
                values.toArray());
        Set<String> had = SearchKeys.of(before);
        Set<String> has = SearchKeys.of(customer);
        had.stream()
                .filter(key -> !has.contains(key))
                .forEach(key -> jdbc.update(
                        "delete from account_key where search_key = ? and account = ?", key, customer.number()));
        has.stream().filter(key -> !had.contains(key)).forEach(key -> hold(key, customer));
    }

    void flush() {
        List<@Nullable Object[]> inserts = new ArrayList<>();
        Set<String> names = Set.of();
        for (Customer customer : batch) {
            Map<String, @Nullable Object> columns = Rows.columns(customer);
            columns.put("known_on", today);
            names = columns.keySet();
            inserts.add(columns.values().toArray());
        }
        if (!inserts.isEmpty()) {
            jdbc.batchUpdate(Rows.insertSql("account", names), inserts);
        }
        batch.clear();
        if (keys.size() >= KEYS_HELD) {
            flushKeys();
        }
    }

    void finish() {
        flush();
        flushKeys();
    }

    private void hold(String key, Customer customer) {
        keys.add(key + " " + customer.number());
    }

    private void flushKeys() {
        Collections.sort(keys);
        for (int from = 0; from < keys.size(); from += BATCH) {
            jdbc.batchUpdate(
                    "insert into account_key values (?, ?)",
                    keys.subList(from, Math.min(keys.size(), from + BATCH)).stream()
                            .<@Nullable Object[]>map(pair -> pair.split(" ", 2))
                            .toList());
        }
        keys.clear();
    }
}
