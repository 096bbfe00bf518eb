package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.testing.Sandbox;

/** A RES of one test's own, so that its remittances and notices are that test's alone. */
record Seller(Sandbox sandbox, String duns) {
    static Seller ucb(Sandbox sandbox) {
        String duns = sandbox.supplier();
        sandbox.service(Agreements.class).sign("test", duns, new Agreements.Ucb(LocalDate.of(2020, 1, 2), true));
        return new Seller(sandbox, duns);
    }

    static Seller pou(Sandbox sandbox) {
        String duns = sandbox.supplier();
        sandbox.service(Agreements.class).sign("test", duns, new Agreements.Pou(LocalDate.of(2025, 1, 2)));
        return new Seller(sandbox, duns);
    }

    /** 9,000 kWh a year, so its usual bill is taken to be $90. */
    String home() {
        return sandbox.customerOf(duns, "Billing option=UCB/POR", "Yearly usage (kWh)=9000");
    }

    String debtor(String left, String... columns) {
        return sandbox.account(Stream.concat(
                        Stream.of("Since=" + left, "Previous supplier=" + duns, "Previous billing option=Dual billing"),
                        Stream.of(columns))
                .toArray(String[]::new));
    }

    /** Each row is from, until, due, charges, and perhaps a correction, its receivable and its reason. */
    List<Offers.Result> sell(String account, String... rows) {
        return sandbox.service(Purchases.class).ucb("test", duns, read(Offers.UcbBill.class, "", account + ",", rows));
    }

    List<Offers.Result> state(String account, String... rows) {
        return sandbox.service(Purchases.class)
                .pou(
                        "test",
                        duns,
                        read(Offers.PouBill.class, "Collection efforts made,", "Yes," + account + ",", rows));
    }

    /** Each is its day, what is paid, and what the supplier then owes. */
    List<String> remittances() {
        return sandbox.service(Remittances.class).of(supplier()).stream()
                .map(one -> one.payOn() + " " + one.amount() + " " + one.owedAfter())
                .toList();
    }

    List<String> notices() {
        return sandbox.service(Notices.class).waiting(supplier()).stream()
                .filter(one -> one.kind() == Notice.Kind.RECEIVABLE)
                .map(Notice::summary)
                .toList();
    }

    Supplier supplier() {
        return sandbox.service(Suppliers.class).directory().get(duns);
    }

    private static <T extends Record> List<T> read(Class<T> type, String titles, String cells, String... rows) {
        return RecordFile.readAll(
                "bills.csv",
                Sandbox.file(Stream.concat(
                                Stream.of(
                                        titles
                                                + "Account,Service from,Service until,Due on,Supply charges,Correction,Corrects receivable,Reason for correction"),
                                Stream.of(rows).map(row -> cells + row))
                        .toArray(String[]::new)),
                type);
    }
}
