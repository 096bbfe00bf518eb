package org.tariffdesk.accounts;

import java.io.InputStream;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.SwitchFacts;
import org.tariffdesk.tabular.DiskIndex;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** One file of accounts, service points, demand or balances, checked and stored in the caller's transaction. */
final class AccountImport {
    private static final List<Class<? extends Record>> KINDS =
            List.of(Customer.class, AccountData.Point.class, AccountData.Demand.class, AccountData.Balance.class);

    private final JdbcTemplate jdbc;
    private final Directory directory;
    private final Inquiry inquiry;
    private final AccountWriter writer;
    private final RecordFile file;
    private final Runnable progress;
    private final DiskIndex index;
    private final Set<String> numbers;
    private final Set<String> points;
    private final Set<Integer> billGroups = new HashSet<>();

    AccountImport(
            JdbcTemplate jdbc,
            Directory directory,
            Inquiry inquiry,
            AccountWriter writer,
            RecordFile file,
            DiskIndex index,
            Runnable progress) {
        this.index = index;
        numbers = index.set("numbers");
        points = index.set("points");
        this.jdbc = jdbc;
        this.directory = directory;
        this.inquiry = inquiry;
        this.writer = writer;
        this.file = file;
        this.progress = progress;
    }

    /** After the first bad row nothing more is stored, but every row is still checked. */
    void run(InputStream content) {
        Map<Class<?>, Set<String>> seen = new HashMap<>();
        for (RecordFile.Sheet sheet : file.sheets(content, KINDS)) {
            Set<String> keys = seen.computeIfAbsent(sheet.type(), type -> index.set(type.getName()));
            if (sheet.type() == Customer.class) {
                Set<String> facts = sheet.facts();
                sheet.forEach(Customer.class, customer -> account(customer, facts));
            } else if (sheet.type() == AccountData.Point.class) {
                writer.flush();
                sheet.forEach(AccountData.Point.class, this::point);
            } else if (sheet.type() == AccountData.Demand.class) {
                sheet.forEach(AccountData.Demand.class, demand -> demand(demand, keys));
            } else {
                sheet.forEach(AccountData.Balance.class, balance -> {
                    check(balance, keys, balance.asOf().toString());
                    store("balance", 2, AccountData.Balance.class, balance);
                });
            }
        }
        file.requireSound();
        writer.finish();
    }

    private void account(Customer customer, Set<String> facts) {
        progress.run();
        if (!numbers.add(customer.number())) {
            throw TariffException.invalid("number", "Account " + customer.number() + " is in the file twice.");
        }
        Occasion at = new Heading(customer.schedule(), null)
                .occasion(Collections.max(List.of(inquiry.at().on(), customer.since())));
        inquiry.vocabulary().require(at.scheduleName(), customer.rate(), "rate");
        inquiry.vocabulary().require(at.scheduleName(), customer.supply(), "supply");
        if (customer.previousSupply() != null) {
            inquiry.vocabulary().require(at.scheduleName(), customer.previousSupply(), "previousSupply");
        }
        if (customer.previousSupply() != null && customer.previousSupply() != Supply.RES) {
            if (customer.previousSupplier() != null) {
                throw TariffException.invalid("previousSupplier", "Give this only if the previous supply was a RES.");
            } else if (customer.placement() == Placement.UNSCHEDULED_RETURN) {
                throw TariffException.invalid("previousSupply", SwitchFacts.ONLY_FROM_A_RES);
            }
        }
        // An account's history is worked out to today, which the tables must cover.
        for (Name name : List.of(at.scheduleName(), customer.supply())) {
            LocalDate begins = inquiry.vocabulary().begins(at.scheduleName(), name);
            if (begins.isAfter(inquiry.at().on())) {
                throw TariffException.invalid(
                        name instanceof ScheduleName ? "schedule" : "supply",
                        name.label() + " begins on " + Words.date(begins) + ". Import its accounts from that day.");
            }
        }
        if (inquiry.rulebook().schedules().without(Topic.STORED_ACCOUNTS, at).isPresent()) {
            throw TariffException.invalid(
                    "schedule", at.scheduleName().label() + " does not list Stored accounts among its topics.");
        }
        supplier("supplier", customer.supplier(), SupplierKind.RES);
        supplier("previousSupplier", customer.previousSupplier(), SupplierKind.RES);
        supplier("meteringProvider", customer.meteringProvider(), SupplierKind.MSP);
        if (!billGroups.contains(customer.billGroup())) {
            new MeterReads(inquiry.about(
                            Account.builder().billGroup(customer.billGroup()).build()))
                    .between(inquiry.at().on(), inquiry.at().on());
            billGroups.add(customer.billGroup());
        }
        if (file.sound()) {
            writer.add(customer, facts);
        }
    }

    private void point(AccountData.Point point) {
        check(point, points, point.point());
        if (!inquiry.vocabulary().declarations().isEmpty()) {
            for (String schedule :
                    jdbc.queryForList("select schedule from account where number = ?", String.class, point.account())) {
                inquiry.vocabulary().require(StoredNames.schedule(schedule), point.rate(), "rate");
            }
        }
        store("service_point", 2, AccountData.Point.class, point);
    }

    private void demand(AccountData.Demand demand, Set<String> keys) {
        check(demand, keys, demand.point() + " " + demand.billingMonth());
        List<@Nullable String> listed =
                jdbc.queryForList("select point from service_point where account = ?", String.class, demand.account());
        if (AccountData.ONLY_POINT.equals(demand.point())) {
            if (listed.size() > 1) {
                throw TariffException.invalid("point", "The account has several service points, so name one.");
            }
        } else if (!listed.contains(demand.point()) && !points.contains(demand.account() + " " + demand.point())) {
            throw TariffException.invalid(
                    "point", "The account has no service point " + demand.point() + ". Import service points first.");
        }
        store("demand", 3, AccountData.Demand.class, demand);
    }

    private void check(AccountData.OfAccount row, Set<String> keys, String rest) {
        progress.run();
        if (!numbers.contains(row.account())
                && jdbc.queryForList("select number from account where number = ?", row.account())
                        .isEmpty()) {
            throw TariffException.invalid(
                    "account", "There is no account " + row.account() + ". Import accounts first.");
        } else if (!keys.add(row.account() + " " + rest)) {
            throw TariffException.invalid(null, "This repeats an earlier row for account " + row.account() + ".");
        }
    }

    private <T extends Record> void store(String table, int keyColumns, Class<T> type, T row) {
        if (file.sound()) {
            writer.put(table, keyColumns, type, row);
        }
    }

    private void supplier(String field, @Nullable String duns, SupplierKind kind) {
        if (duns != null
                && directory.suppliers().stream()
                        .noneMatch(supplier ->
                                supplier.kind() == kind && supplier.duns().equals(duns))) {
            throw TariffException.invalid(
                    field,
                    "No " + kind.label() + " has the DUNS " + Words.quoted(duns)
                            + ". Register it under Suppliers first.");
        }
    }
}
