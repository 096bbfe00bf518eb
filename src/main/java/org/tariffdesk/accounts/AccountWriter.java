package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/** Stores imported rows in batches, within the caller's transaction. A row that is already so is left alone. */
final class AccountWriter {
    private static final int BATCH = 500;
    /** Keys are sorted before they are stored, so that each page of their index is written once. */
    private static final int KEYS_HELD = 1_000_000;

    private static final List<String> SUPPLY_COLUMNS = List.of(
            "supply",
            "since",
            "placement",
            "supplier",
            "billing",
            "metering_provider",
            "previous_supply",
            "previous_supplier",
            "previous_billing");

    private final JdbcTemplate jdbc;
    private final Accounts accounts;
    private final LocalDate today;
    private final List<Customer> batch = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();
    private Set<String> factsGiven = Set.of();
    private long added;
    private long changed;
    private long supplyKept;

    AccountWriter(JdbcTemplate jdbc, Accounts accounts, LocalDate today) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.today = today;
    }

    /** {@code facts} are the declared ones that the file has columns for. A stored account keeps its others. */
    void add(Customer customer, Set<String> facts) {
        if (!facts.equals(factsGiven)) {
            flush();
            factsGiven = facts;
        }
        batch.add(customer);
        if (batch.size() == BATCH) {
            flush();
        }
    }

    /** A service point, a month's demand or a balance, whose first {@code keyColumns} columns identify it. */
    <T extends Record> void put(String table, int keyColumns, Class<T> type, T row) {
        Map<String, @Nullable Object> columns = Rows.columns(row);
        String where = columns.keySet().stream()
                .limit(keyColumns)
                .map(name -> name + " = ?")
                .collect(joining(" and ", " where ", ""));
        @Nullable Object[] key = Arrays.copyOf(columns.values().toArray(), keyColumns);
        List<T> stored =
                jdbc.query("select * from " + table + where, new ArgumentPreparedStatementSetter(key), Rows.of(type));
        if (stored.isEmpty()) {
            added++;
        } else if (stored.get(0).equals(row)) {
            return;
        } else {
            changed++;
            jdbc.update("delete from " + table + where, key);
        }
        jdbc.update(Rows.insertSql(table, columns.keySet()), columns.values().toArray());
    }

    void finish() {
        flush();
        flushKeys();
    }

    String summary(long rows) {
        return Words.count(rows, "row") + " read: " + Words.number(added) + " added, " + Words.number(changed)
                + " changed and "
                + Words.number(rows - added - changed) + " the same."
                + (supplyKept == 0
                        ? ""
                        : " The file's supply was not used for " + Words.count(supplyKept, "account")
                                + " with switches recorded here.");
    }

    boolean changedAnything() {
        return added + changed > 0;
    }

    void flush() {
        Map<String, Customer> stored =
                accounts.customers(batch.stream().map(Customer::number).toList());
        List<@Nullable Object[]> inserts = new ArrayList<>();
        Set<String> names = Set.of();
        for (Customer customer : batch) {
            Customer before = stored.get(customer.number());
            if (before == null) {
                Map<String, @Nullable Object> columns = Rows.columns(customer);

                columns.put("known_on", today);
                names = columns.keySet();
                inserts.add(columns.values().toArray());
                SearchKeys.of(customer).forEach(key -> hold(key, customer));
            } else if (!before.equals(customer)) {
                update(before, customer.with(before.facts().replacing(factsGiven, customer.facts())));
            }
        }
        if (!inserts.isEmpty()) {
            jdbc.batchUpdate(Rows.insertSql("account", names), inserts);
        }
        added += inserts.size();
        batch.clear();
        if (keys.size() >= KEYS_HELD) {
            flushKeys();
        }
    }

    private void update(Customer before, Customer customer) {
        String number = customer.number();
        Map<String, @Nullable Object> old = Rows.columns(before);
        Map<String, @Nullable Object> columns = Rows.columns(customer);
        columns.entrySet().removeIf(column -> Objects.equals(column.getValue(), old.get(column.getKey())));
        if (before.supply().equals(customer.supply())
                && Objects.equals(before.supplier(), customer.supplier())
                && customer.previousSupplier() == null
                && (customer.previousSupply() == null
                        || customer.previousSupply().equals(before.previousSupply())
                        || (customer.previousSupply() == Supply.RES
                                && before.previousSupply() == null
                                && before.previousSupplier() != null))) {
            // An agent may have asked the customer what the file does not know.
            columns.keySet().removeIf(name -> name.startsWith("previous_"));
        }
        if (!Collections.disjoint(columns.keySet(), SUPPLY_COLUMNS)) {
            if (jdbc.queryForList(
                            "select id from supply_change where account = ? and status in ('PENDING', 'IN_EFFECT') limit 1",
                            number)
                    .isEmpty()) {
                columns.put("known_on", today);
            } else {
                SUPPLY_COLUMNS.forEach(columns::remove);
                supplyKept++;
            }
        }
        if (columns.isEmpty()) {
            return;
        }
        changed++;
        List<@Nullable Object> values = new ArrayList<>(columns.values());
        values.add(number);
        jdbc.update(
                columns.keySet().stream()
                        .map(name -> name + " = ?")
                        .collect(joining(", ", "update account set ", " where number = ?")),
                values.toArray());
        Set<String> had = SearchKeys.of(before);
        Set<String> has =
                SearchKeys.of(requireNonNull(accounts.customers(List.of(number)).get(number)));
        had.stream()
                .filter(key -> !has.contains(key))
                .forEach(key ->
                        jdbc.update("delete from account_key where search_key = ? and account = ?", key, number));
        has.stream().filter(key -> !had.contains(key)).forEach(key -> hold(key, customer));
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
