package org.tariffdesk.accounts;

import java.io.InputStream;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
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
import tools.jackson.databind.node.ObjectNode;

/** One file of accounts, service points, demand or balances, checked and stored in the caller's transaction. */
final class AccountImport {
    static final List<Class<? extends Record>> KINDS =
            List.of(Customer.class, AccountData.Point.class, AccountData.Demand.class, AccountData.Balance.class);

    /** {@code released} is whether a registrar has agreed to the rows that would be held. */
    record Job(
            String actor,
            String name,
            RecordFile file,
            boolean released,
            Runnable progress,
            Alterations altered,
            Edits edits,
            Doubts doubts) {}

    private final JdbcTemplate jdbc;
    private final Accounts accounts;
    private final Directory directory;
    private final Inquiry inquiry;
    private final AccountWriter writer;
    private final Job job;
    private final RecordFile file;
    private final Set<Integer> billGroups = new HashSet<>();

    AccountImport(JdbcTemplate jdbc, Accounts accounts, Directory directory, Inquiry inquiry, Job job) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.directory = directory;
        this.inquiry = inquiry;
        this.job = job;
        file = job.file();
        writer = new AccountWriter(jdbc, inquiry.at().on());
    }

    /** After the first bad row nothing more is stored, but every row is still checked. */
    void run(InputStream content, DiskIndex index) {
        Set<String> numbers = index.set("numbers");
        DataImport data = new DataImport(jdbc, job, numbers, index, inquiry.at().on());
        for (RecordFile.Sheet sheet : file.sheets(content, KINDS)) {
            if (sheet.type() == Customer.class) {
                sheet.inBatches(AccountWriter.BATCH, rows -> accounts(sheet, rows, numbers));
            } else {
                data.read(sheet);
            }
        }
        file.requireSound();
        writer.finish();
    }

    private void accounts(RecordFile.Sheet sheet, List<RecordFile.Sheet.Row> rows, Set<String> numbers) {
        Map<String, Customer> stored = accounts.customers(rows.stream()
                .flatMap(row -> Customer.parseNumber(row.text("number")).stream())
                .toList());
        Set<String> changed = accounts.changed(stored.keySet());
        Set<String> facts = sheet.facts();
        String lacks = sheet.lacks();
        for (RecordFile.Sheet.Row row : rows) {
            job.progress().run();
            row.read(json -> {
                String number = Customer.number("number", row.text("number"));
                if (!numbers.add(number)) {
                    throw TariffException.invalid("number", "Account " + number + " is in the file twice.");
                }
                Customer before = stored.get(number);
                if (before == null) {
                    add(number, lacks, json);
                } else if (changed.contains(number)
                        || !before.equals(AccountRows.over(before, json.deepCopy(), facts, file.vocabulary()))) {
                    revise(
                            number,
                            history -> AccountRows.over(
                                    history.row(inquiry.at().on()), json.deepCopy(), facts, file.vocabulary()));
                }
            });
        }
        writer.flush();
    }

    private void add(String number, String lacks, ObjectNode json) {
        if (!lacks.isEmpty()) {
            throw TariffException.invalid(
                    "number",
                    "There is no account " + number + ". To add it, the file needs the columns " + lacks + ".");
        }
        Customer customer = RequestReader.read(Customer.class, json, file.vocabulary());
        check(customer);
        if (file.sound()) {
            writer.add(customer);
            job.altered().added(1);
        }
    }

    private void revise(String number, Function<History, Customer> row) {
        // Most rows of a nightly file change nothing, and a lock would keep agents out until the whole file is stored.
        History history = accounts.today(number, directory).orElseThrow();
        Revision revision = revision(history, row);
        if (!revision.revised().equals(history.customer())
                || !revision.changes().isEmpty()) {
            history = accounts.require(number);
            revision = revision(history, row);
        }
        revision.unused().ifPresent(why -> job.altered().unused(number, why));
        List<Edits.Difference> details =
                Edits.Difference.between(history.customer(), revision.revised(), "", file.vocabulary());
        List<Edits.Difference> all =
                Stream.concat(details.stream(), revision.dated().stream()).toList();
        if (all.isEmpty()) {
            return;
        }
        check(revision.changes().isEmpty() ? revision.revised() : row.apply(history));
        if (file.sound() && job.altered().admit(number, all, doubt(revision), job.released())) {
            writer.update(history.customer(), revision.revised());
            accounts.record(history, null, revision.changes());
            job.edits().keep(number, job.actor(), job.name(), details);
            job.altered().changed(number, all);
        }
    }

    private Optional<String> doubt(Revision revision) {
        return revision.doubt()
                .or(() -> revision.changes().stream()
                        .filter(SupplyChange::stands)
                        .flatMap(change -> unfit(change).stream())
                        .findFirst());
    }

    /** A supplier that could not have enrolled the customer here is more likely a wrong DUNS. */
    private Optional<String> unfit(SupplyChange change) {
        Supplier supplier = directory.find(change.to().supplier()).orElse(null);
        if (supplier == null) {
            return Optional.empty();
        }
        Optional<LocalDate> suspended = directory.suspendedFrom(supplier.duns(), change.effectiveOn());
        BillingMethod option = change.to().billing();
        if (suspended.isPresent()) {
            return Optional.of(supplier.name() + " is suspended from " + Words.date(suspended.get()) + ".");
        } else if (directory.registration(supplier, inquiry.apart()).standing() != Registration.Standing.ACTIVE) {
            return Optional.of(supplier.name() + " is not in good standing.");
        } else if (option != null && !supplier.mayBill(option, inquiry)) {
            return Optional.of(supplier.name() + " has no agreement for " + Words.uncapitalized(option.label()) + ".");
        }
        return Optional.empty();
    }

    private Revision revision(History history, Function<History, Customer> row) {
        SupplyChange.Origin origin = SupplyChange.Origin.of(inquiry.apart(), job.actor())
                .noting("From the file " + Words.quoted(job.name()) + ".");
        return new Revision(history, row.apply(history), origin, job.doubts(), directory);
    }

    private void check(Customer customer) {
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
