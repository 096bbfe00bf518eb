package org.tariffdesk.accounts;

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
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.SupplyName;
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

    Accounts(JdbcClient jdbc, Suppliers suppliers, Inquiries inquiries, AuditTrail audit) {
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

    /** By the start of a number, a name, a surname or an address. */
    public List<Customer> search(String text) {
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
        Map<String, Customer> found = customers(numbers);
        return numbers.stream()
                .flatMap(number -> Stream.ofNullable(found.get(number)))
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

    /** As it stands on a day, or will if nothing more is recorded. For a past day, later changes are included too. */
    public Optional<History> find(String number, LocalDate day, Directory directory) {
        return load(number, "")
                .map(stored ->
                        Projection.of(stored, inquiries, directory, Collections.max(List.of(day, inquiries.today()))));
    }

    public History get(String number) {
        return find(number, inquiries.today(), suppliers.directory()).orElseThrow(() -> missing(number));
    }

    /** Holds the account until the transaction ends, and stores whatever has fallen due on it. */
    Optional<History> lock(String number) {
        return load(number, " for update").map(stored -> {
            Directory directory = suppliers.directory();
            List<SupplyChange> due = Projection.of(stored, inquiries, directory, inquiries.today())
                    .changes();
            for (int i = 0; i < due.size(); i++) {
                if (i >= stored.changes().size()) {
                    add(stored, due.get(i), directory);
                } else if (due.get(i).status() != stored.changes().get(i).status()) {
                    update(AuditTrail.PRODUCT, stored, due.get(i), directory);
                }
            }
            return due.equals(stored.changes())
                    ? stored
                    : stored.with(changes(stored.customer().number()));
        });
    }

    History require(String number) {
        return lock(number).orElseThrow(() -> missing(number));
    }

    long add(History history, SupplyChange change, Directory directory) {
        long id = Inserts.id(Rows.insert(jdbc, "supply_change", change));
        audit.record(
                change.origin().actor(),
                AuditTrail.Event.SWITCH_RECORDED,
                history.customer().subject(),
                dated(history.actual(change), directory));
        return id;
    }

    void update(String actor, History history, SupplyChange change, Directory directory) {
        jdbc.sql("update supply_change set status = ?, closed_on = ? where id = ?")
                .param(change.status().name())
                .param(change.closedOn())
                .param(change.id())
                .update();
        AuditTrail.Event event = switch (change.status()) {
            case RESCINDED -> AuditTrail.Event.SWITCH_RESCINDED;
            case CANCELLED -> AuditTrail.Event.SWITCH_CANCELLED;
            case PENDING, IN_EFFECT -> AuditTrail.Event.SWITCH_TOOK_EFFECT;
        };
        audit.record(actor, event, history.customer().subject(), dated(history.actual(change), directory));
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
