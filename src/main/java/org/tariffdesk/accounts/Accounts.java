package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Finds and loads accounts, and stores their changes. */
@Service
public class Accounts {
    public static final int MOST_FOUND = 25;

    private record Key(String searchKey, String account) {}

    private record Head(Customer customer, LocalDate knownOn) {}

    private final JdbcClient jdbc;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final AuditTrail audit;
    private final Losses losses;

    Accounts(JdbcClient jdbc, Suppliers suppliers, Inquiries inquiries, AuditTrail audit, Losses losses) {
        this.losses = losses;
        this.jdbc = jdbc;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    public boolean any() {
        return jdbc.sql("select number from account limit 1")
                .query(String.class)
                .optional()
                .isPresent();
    }

    /** By the start of a number, a name, a surname or an address. Each is as it stands today. */
    public List<History> search(String text) {
        String typed = Words.key(text).toUpperCase(Locale.ROOT);
        if (typed.isEmpty()) {
            return List.of();
        }
        Set<String> numbers =
                new LinkedHashSet<>(Customer.parseNumber(text).stream().toList());
        jdbc
                .sql("select number from account where number >= ? order by number limit " + MOST_FOUND)
                .param(typed)
                .query((row, n) -> row.getString(1))
                .list()
                .stream()
                .filter(number -> number.startsWith(typed))
                .forEach(numbers::add);
        String prefix = SearchKeys.words(text);
        jdbc
                .sql("select * from account_key where search_key >= ? order by search_key, account limit " + MOST_FOUND)
                .param(prefix)
                .query(Rows.of(Key.class))
                .list()
                .stream()
                .filter(key -> key.searchKey().startsWith(prefix))
                .forEach(key -> numbers.add(key.account()));
        Directory directory = suppliers.directory();
        return numbers.stream()
                .flatMap(number -> today(number, directory).stream())
                .limit(MOST_FOUND)
                .toList();
    }

    Map<String, Customer> customers(Collection<String> numbers) {
        return numbers.isEmpty()
                ? Map.of()
                : jdbc
                        .sql("select * from account where number in (:numbers)")
                        .param("numbers", numbers)
                        .query(Rows.of(Customer.class))
                        .list()
                        .stream()
                        .collect(Collectors.toMap(Customer::number, customer -> customer));
    }

    /** Those of the accounts that have ever had a change. */
    Set<String> changed(Collection<String> numbers) {
        return numbers.isEmpty()
                ? Set.of()
                : Set.copyOf(jdbc.sql("select account from supply_change where account in (:numbers)")
                        .param("numbers", numbers)
                        .query((row, n) -> row.getString(1))
                        .list());
    }

    /** As it stands on a day, or will if nothing more is recorded. For a past day, later changes are included too. */
    public Optional<History> find(String number, LocalDate day, Directory directory) {
        return load(number, "")
                .map(stored ->
                        Projection.of(stored, inquiries, directory, Collections.max(List.of(day, inquiries.today()))));
    }

    /** For a list, which an account that the tables do not cover must not hide. Its own page shows the problem. */
    Optional<History> today(String number, Directory directory) {
        return load(number, "").map(stored -> {
            try {
                return Projection.of(stored, inquiries, directory, inquiries.today());
            } catch (TariffException uncovered) {
                return stored;
            }
        });
    }

    public History get(String number) {
        return find(number, inquiries.today(), suppliers.directory()).orElseThrow(() -> missing(number));
    }

    /** Holds the account until the transaction ends, and stores whatever has fallen due on it. */
    Optional<History> lock(String number) {
        return load(number, " for update").map(stored -> {
            History settled = settle(stored);
            if (!settled.equals(stored)) {
                losses.tell(stored, settled, null, inquiries.today());
            }
            return settled;
        });
    }

    /**
     * The one way in which a held account changes: stores new and closed changes and whatever follows from them, and
     * tells each supplier but {@code asker}. It also follows a change to the account's own row.
     */
    History record(History before, @Nullable String asker, List<SupplyChange> changes) {
        Directory directory = suppliers.directory();
        changes.forEach(change -> store(before, change, directory));
        History after = settle(load(before.customer().number(), "").orElseThrow());
        losses.tell(before, after, asker, inquiries.today());
        return after;
    }

    /** Returns the new change's id. */
    long add(History before, SupplyChange change) {
        return record(before, null, List.of(change))
                .changes()
                .get(before.changes().size())
                .id();
    }

    private History settle(History stored) {
        Directory directory = suppliers.directory();
        History due = Projection.of(stored, inquiries, directory, inquiries.today());
        due.changes().stream()
                .filter(change -> !stored.changes().contains(change))
                .forEach(change -> store(due, change, directory));
        return due.equals(stored)
                ? stored
                : stored.with(changes(stored.customer().number()));
    }

    History require(String number) {
        return lock(number).orElseThrow(() -> missing(number));
    }

    private void store(History history, SupplyChange change, Directory directory) {
        String subject = history.customer().subject();
        String words = dated(history.actual(change), directory);
        if (change.id() == 0) {
            Rows.insert(jdbc, "supply_change", change).update();
            audit.record(
                    change.origin().actor(),
                    AuditTrail.Event.SWITCH_RECORDED,
                    subject,
                    words
                            + (change.status() == SupplyChange.Status.HELD ? ". Held for review" : "")
                            + sentence(change.origin().note()));
            return;
        }
        jdbc.sql("update supply_change set status = ?, closed_on = ?, closed_by = ?, closed_why = ? where id = ?")
                .param(change.status().name())
                .param(change.closedOn())
                .param(change.closedBy())
                .param(change.closedWhy())
                .param(change.id())
                .update();
        AuditTrail.Event event = switch (change.status()) {
            case RESCINDED -> AuditTrail.Event.SWITCH_RESCINDED;
            case CANCELLED, HELD -> AuditTrail.Event.SWITCH_CANCELLED;
            case REVERSED, MOVED -> AuditTrail.Event.SWITCH_REVERSED;
            case PENDING, IN_EFFECT -> AuditTrail.Event.SWITCH_TOOK_EFFECT;
        };
        audit.record(
                requireNonNullElse(change.closedBy(), AuditTrail.PRODUCT),
                event,
                subject,
                words + sentence(change.closedWhy()));
    }

    private static String sentence(@Nullable String words) {
        return words == null || words.isEmpty() ? "" : ". " + words;
    }

    public Inquiry inquiry(History history, SupplyName supply, LocalDate day) {
        return inquiries.about(history.customer().schedule(), history.facts(supply, day), day);
    }

    /** With the demand of the holding's own service points. */
    Inquiry inquiry(History history, History.Holding held, LocalDate day) {
        return inquiries.about(history.customer().schedule(), history.facts(held, day), day);
    }

    /** In order after {@code after}, the accounts that a supplier has ever served or asked to. */
    List<String> everWith(String duns, String after, int most) {
        return page(SearchKeys.supplier(duns), "to_supplier", duns, after, most);
    }

    List<String> everOn(SupplyName supply, String after, int most) {
        return page(SearchKeys.supply(supply), "to_supply", supply.name(), after, most);
    }

    private List<String> page(String key, String column, String value, String after, int most) {
        return jdbc.sql("""
                select account from (
                    (select account from account_key where search_key = :key and account > :after order by search_key, account limit :most)
                    union
                    (select distinct account from supply_change where %s = :value and account > :after order by account limit :most)
                ) found order by account limit :most""".formatted(column))
                .param("key", key)
                .param("value", value)
                .param("after", after)
                .param("most", most)
                .query((row, n) -> row.getString(1))
                .list();
    }

    private Optional<History> load(String typed, String lock) {
        return Customer.parseNumber(typed)
                .flatMap(number -> jdbc.sql("select * from account where number = ?" + lock)
                        .param(number)
                        .query((row, n) -> new Head(
                                Rows.of(Customer.class).mapRow(row, n), row.getObject("known_on", LocalDate.class)))
                        .optional())
                .map(head -> {
                    String number = head.customer().number();
                    List<AccountData.Point> points = rows("service_point", "point", number, AccountData.Point.class);
                    return new History(
                            head.customer(),
                            head.knownOn(),
                            points.isEmpty()
                                    ? List.of(new AccountData.Point(
                                            number,
                                            AccountData.ONLY_POINT,
                                            head.customer().rate(),
                                            null))
                                    : points,
                            rows("demand", "point, billing_month", number, AccountData.Demand.class),
                            rows("balance", "as_of", number, AccountData.Balance.class),
                            changes(number));
                });
    }

    private List<SupplyChange> changes(String number) {
        return rows("supply_change", "id", number, SupplyChange.class);
    }

    private <T extends Record> List<T> rows(String table, String order, String number, Class<T> type) {
        return jdbc.sql("select * from " + table + " where account = ? order by account, " + order)
                .param(number)
                .query(Rows.of(type))
                .list();
    }

    private static String dated(SupplyChange change, Directory directory) {
        return change.words(directory) + ", on " + Words.date(change.effectiveOn());
    }

    static NotFound missing(String number) {
        return new NotFound("account " + Words.quoted(number));
    }
}
