package org.tariffdesk.receivables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** Quarters are paid in order and for everyone, so the tests that pay them have an order too. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReceivablesTest {
    private final Sandbox sandbox = Sandbox.shared();
    private final Purchases purchases = sandbox.service(Purchases.class);
    private final ReceivableLedger ledger = sandbox.service(ReceivableLedger.class);
    private final PouQuarters quarters = sandbox.service(PouQuarters.class);
    private final Reports reports = sandbox.service(Reports.class);

    @Test
    void aUcbBillIsBoughtOnceLessItsDisputeAndReconciled() {
        String home = sandbox.customerOf(Sandbox.ENERGY, "Billing option=UCB/POR");
        String others = sandbox.customerOf(Sandbox.POWER);
        sandbox.on("2031-03-10");
        var bill = new Offers.UcbBill(
                home, LocalDate.of(2031, 3, 9), LocalDate.of(2031, 3, 31), Money.parse("1200"), Money.parse("200"));
        List<Offers.Result> bought =
                Sandbox.together(
                                8,
                                i -> purchases
                                        .ucb("test", Sandbox.ENERGY, List.of(bill))
                                        .get(0))
                        .stream()
                        .filter(result -> result.receivable() != null)
                        .toList();
        // The sample discount is 1.2% and 0.3%.
        assertThat(bought)
                .extracting(Offers.Result::why)
                .containsExactly("The Company pays $985.00 for a face value of $1,000.00, by 1 April 2031.");
        assertThat(sandbox.token("supplier")
                        .send(
                                "POST",
                                "/api/v1/supplier/ucb",
                                "text/csv",
                                "Account,Service until,Due on,Supply charges\n" + home + ",2031-03-09,2031-04-02,50\n"
                                        + others + ",2031-03-09,2031-04-02,50")
                        .body())
                .contains("bought twice", "do not show this RES serving")
                .doesNotContain("ELIGIBLE");

        sandbox.on("2031-11-03");
        String[] entries = {"Receivable,Event,Date,Amount", bought.get(0).receivable() + ",Written off,2031-11-03,112"};
        assertThat(ledger.enter("test", "a.csv", Sandbox.file(entries))).isEqualTo(1);
        assertThat(ledger.enter("test", "a.csv", Sandbox.file(entries))).isZero();
        assertThatThrownBy(() -> ledger.enter(
                        "test",
                        new ReceivableLedger.Entry(
                                bought.get(0).receivable(),
                                ReceivableLedger.Event.COLLECTED,
                                LocalDate.of(2031, 11, 3),
                                Money.parse("888.01"))))
                .hasMessageContaining("Only $888.00");
        assertThat(sandbox.service(Inquiries.class)
                        .now()
                        .ask(UcbReconciliation.QUESTION, reports.ucb(2031, Money.parse("1"), BigDecimal.ONE))
                        .summary())
                .isEqualTo(
                        "For uncollectibles, recover $101.00 from customers. For administration, credit $2.02 to customers. File by 1 March 2032.");
    }

    @Test
    @Order(1)
    void aStatementIsScreenedPaidByQuarterWithinTheLimitAndReported() {
        String one = pouSupplier();
        String two = pouSupplier();
        pay(2026, 3);
        sandbox.on("2027-01-05");
        pay(2026, 4);
        String large = returned(one, "Rate=DS-4", "Supply=HSS");
        sandbox.load("Account,Service point,Rate", large + ",1,DS-4", large + ",2,DS-2");
        List<Offers.PouBill> statement = List.of(
                bill(returned(one), null, "2026-06-08", "3000000"),
                bill(large, "2", "2026-06-08", "1000000"),
                bill(returned(one), null, "2026-05-08", "10"),
                bill(returned(two), null, "2026-06-08", "10"),
                bill(large, "1", "2026-06-08", "10"));
        List<Offers.Result> results = purchases.pou("test", one, statement);
        assertThat(results)
                .map(result -> result.outcome().label())
                .containsExactly("Held", "Discretionary", "Refused", "Refused", "Refused");
        assertThat(results.get(2).why()).contains("final bill");
        // Five business days from Tuesday 5 January (Supplier Terms §7.D).
        assertThat(results.get(1).why()).contains("It decides by 12 January 2027.");
        assertThat(ledger.waiting(Receivable.Status.AWAITING_DECISION))
                .map(offer -> reports.undecided(offer).decideBy())
                .contains(LocalDate.of(2027, 1, 12));
        assertThat(purchases.pou("test", one, statement)).allMatch(result -> result.receivable() == null);
        buy(results.get(0));
        buy(results.get(1));
        long severable = results.get(1).receivable();
        ledger.reverse(
                "test",
                severable,
                new ReceivableLedger.Reversal(
                        ledger.statement(severable).reversible().get(0), "Too soon"));
        assertThat(ledger.statement(severable).receivable().status()).isEqualTo(Receivable.Status.AWAITING_DECISION);
        buy(results.get(1));
        buy(purchases
                .pou("test", two, List.of(bill(returned(two), null, "2026-06-08", "2000000")))
                .get(0));

        assertThatThrownBy(() -> pay(2027, 1)).hasMessageContaining("once it has ended");
        sandbox.on("2027-04-01");
        // At 1.8% the prices are $72,000 and $36,000, so $100,000 is shared two to one.
        assertThat(pay(2027, 1).limitReached()).isTrue();
        assertThatThrownBy(() -> pay(2027, 1)).hasMessageContaining("has been paid");
        ledger.enter(
                "test",
                new ReceivableLedger.Entry(
                        results.get(0).receivable(),
                        ReceivableLedger.Event.COLLECTED,
                        LocalDate.of(2027, 4, 1),
                        Money.parse("40")));
        assertThat(reports.pou(2027))
                .map(line -> line.accounts() + " " + line.faceValue() + " " + line.paid() + " " + line.collected())
                .containsExactly("2 $4,000,000.00 $66,666.67 $40.00", "1 $2,000,000.00 $33,333.33 $0.00");
        assertThat(new Seller(sandbox, two).notices()).last().asString().contains("$33,333.33", "limit is reached");
        assertAPaymentIsTakenBack(one, severable);
    }

    /** That frees its part of the limit, and comes off the next quarter's. */
    private void assertAPaymentIsTakenBack(String one, long severable) {
        sandbox.on("2027-05-03");
        ledger.cancel("test", severable, new ReceivableLedger.Cancellation("In dispute"));
        buy(purchases
                .pou("test", one, List.of(bill(returned(one), null, "2026-06-08", "1000000")))
                .get(0));
        sandbox.on("2027-07-01");
        var second = new PouQuarters.Quarter(2027, 2);
        Http registrar = new Http(sandbox.server()).signIn("registrar", Servers.PASSWORD);
        assertThat(registrar.submit("/receivables/pay", "pay_year", "2027", "pay_quarter", "2"))
                .contains("Nothing is paid yet", "Pay $16,666.67");
        assertThat(registrar.submit("/receivables/quarters/2027/2", "confirmation", "stale"))
                .contains("Nothing was paid");
        assertThat(registrar.submit(
                        "/receivables/quarters/2027/2",
                        "confirmation",
                        quarters.plan(second).confirmation()))
                .contains("pays $16,666.67");
        assertThat(new Seller(sandbox, one).remittances())
                .containsExactly(
                        "2027-04-01 $66,666.67 $0.00", "2027-05-03 $0.00 $16,666.67", "2027-07-01 $0.00 $0.00");
        assertThat(reports.pou(2027).get(0).accounts()).isEqualTo(2);
    }

    /** Supplier Terms §7.C: a receivable is what is due for one billing period. */
    @Test
    void serviceThatWasBoughtIsNotBoughtAgainUnderOtherDates() {
        String home = sandbox.customerOf(Sandbox.ENERGY, "Billing option=UCB/POR");
        sandbox.on("2032-06-10");
        List<Offers.Result> results = ucb(
                home,
                ",2032-03-09,2032-03-31",
                ",2032-03-10,2032-04-01",
                ",2032-03-01,2032-03-23",
                "2032-03-08,2032-04-08,2032-04-30",
                "2032-03-09,2032-04-08,2032-04-30",
                "2032-04-09,2032-04-12,2032-05-04",
                "2032-01-01,2032-05-30,2032-06-21",
                ",2032-05-11,2032-06-02");

        assertThat(results)
                .map(result -> result.receivable() != null)
                .containsExactly(true, false, false, false, true, true, false, true);
        assertThat(results.get(1).why())
                .contains(
                        "bought twice",
                        "Receivable " + results.get(0).receivable() + " ",
                        "until 9 March 2032",
                        "Service from");
        assertThatThrownBy(() -> ucb(home, "2032-06-09,2032-06-08,2032-06-30"))
                .hasMessageContaining("cannot be after Service until");
    }

    /** Supplier Terms §7.D: only the two most recent bill periods, at 1.8% of face value. */
    @Test
    void pouBuysAnEarlierBillOnlyIfItLeadsUpToTheFinalOne() {
        String res = pouSupplier();
        String adjoining = returned(res);
        String apart = returned(res);
        String stated = returned(res);
        List<Offers.Result> results = purchases.pou(
                "test",
                res,
                List.of(
                        bill(adjoining, null, "2026-05-08", "200"),
                        bill(adjoining, null, "2026-06-08", "100"),
                        bill(apart, null, "2026-04-08", "200"),
                        bill(apart, null, "2026-06-08", "100"),
                        bill(stated, null, "2026-05-08", "200"),
                        new Offers.PouBill(
                                stated,
                                null,
                                LocalDate.of(2026, 6, 1),
                                LocalDate.of(2026, 6, 8),
                                LocalDate.of(2026, 7, 1),
                                Money.parse("100"),
                                false,
                                true,
                                null,
                                null,
                                null)));
        Offers.Result resent = purchases
                .pou("test", res, List.of(bill(apart, null, "2026-06-07", "100")))
                .get(0);

        assertThat(results)
                .map(result -> result.faceValue() + " " + result.price())
                .containsExactly("$300.00 $5.40", "$100.00 $1.80", "$100.00 $1.80");
        assertThat(results.get(1).why()).contains("leaves out 1 earlier bill");
        String third = returned(res);
        Offers.Result two = purchases
                .pou(
                        "test",
                        res,
                        List.of(
                                bill(third, null, "2026-04-08", "90"),
                                bill(third, null, "2026-05-08", "100"),
                                bill(third, null, "2026-06-08", "110")))
                .get(0);
        assertThat(two.why()).contains("leaves out the bill for service until 8 April 2026");
        assertThat(sandbox.service(ReceivableLedger.class)
                        .statement(two.receivable())
                        .bills())
                .hasSize(2);
        assertThat(resent.receivable()).isNull();
        assertThat(resent.why()).contains("Receivable " + results.get(1).receivable() + " ");
    }

    /** Supplier Terms §7.D: two billing cycles, however they are billed. */
    @Test
    void pouTakesNoMoreThanTwoCyclesAndCanBeRebilled() {
        Seller res = Seller.pou(sandbox);
        String debtor = res.debtor("2026-06-05");
        assertThat(res.state(debtor, "2025-06-05,2026-06-05,2026-06-28,1500.00")
                        .get(0)
                        .why())
                .contains("12 billing cycles");
        assertThat(res.state(debtor, "2026-05-05,2026-06-05,2026-06-28,-5")
                        .get(0)
                        .why())
                .contains("nothing to pay for");
        assertThat(res.state(debtor, "2025-06-05,2026-05-05,2026-05-28,400", "2026-05-05,2026-06-05,2026-06-28,100")
                        .get(0)
                        .faceValue())
                .hasToString("$100.00");
        String[] rebill = {
            "2026-04-05,2026-05-05,2026-06-28,90,Rebill,,Split", "2026-05-05,2026-06-05,2026-06-28,100,Rebill,,Split"
        };
        assertThat(res.state(debtor, rebill).get(0).price()).hasToString("$3.42");
        assertThat(res.state(debtor, rebill).get(0).outcome()).isEqualTo(Offers.Outcome.REFUSED);
        assertThat(purchases.of(res.supplier(), null))
                .map(Receivable::status)
                .containsExactly(Receivable.Status.AWAITING_PAYMENT, Receivable.Status.CANCELLED);
    }

    @Test
    @Order(2)
    void afterRandomActsTheLedgersBalanceAndThePastStaysAsItWas() {
        Random random = new Random(15);
        Seller ucb = Seller.ucb(sandbox);
        Seller pou = Seller.pou(sandbox);
        LocalDate day = LocalDate.of(2040, 10, 1);
        sandbox.on(day.toString());
        List<String> accounts = List.of(ucb.home(), ucb.home(), pou.debtor("2040-05-08"));
        Set<String> past = new HashSet<>();
        Set<Posting.Kind> seen = EnumSet.noneOf(Posting.Kind.class);
        for (int round = 0; round < 20; round++) {
            day = day.plusDays(random.nextInt(30));
            sandbox.on(day.toString());
            Ledgers.payQuarter(sandbox.server());
            for (int i = 0; i < 24; i++) {
                Ledgers.step(random, sandbox.server(), (i % 3 == 2 ? pou : ucb).duns(), accounts.get(i % 3));
            }
            Ledgers.assertBalanced(sandbox.server());
            String today = day.toString();
            Set<String> now = Stream.of(ucb, pou)
                    .flatMap(res -> res.remittances().stream())
                    .filter(line -> line.compareTo(today) < 0)
                    .collect(Collectors.toCollection(HashSet::new));
            if (day.isAfter(reports.pouReportDue(2040))) {
                now.add(reports.pou(2040) + " " + reports.ucb(2040, Money.ZERO, BigDecimal.ZERO));
            }
            assertThat(now.containsAll(past)).as("%s in %s", past, now).isTrue();
            past = now;
            accounts.forEach(account -> purchases
                    .search(account, null, null)
                    .forEach(one -> ledger.statement(one.id()).entries().forEach(entry -> seen.add(entry.kind()))));
        }
        assertThat(day).isAfter(reports.pouReportDue(2040));
        assertThat(seen)
                .containsAll(EnumSet.complementOf(EnumSet.of(Posting.Kind.ACCEPTED, Posting.Kind.OVER_THE_LIMIT)));
    }

    private PouQuarters.Plan pay(int year, int number) {
        var quarter = new PouQuarters.Quarter(year, number);
        return quarters.pay("test", quarter, quarters.plan(quarter).confirmation());
    }

    private void buy(Offers.Result offer) {
        ledger.decide(
                "test", offer.receivable(), new ReceivableLedger.Decision(ReceivableLedger.Verdict.BUY, "Checked"));
    }

    private List<Offers.Result> ucb(String account, String... dates) {
        String[] lines = Stream.concat(
                        Stream.of("Account,Service from,Service until,Due on,Supply charges"),
                        Stream.of(dates).map(days -> account + "," + days + ",100"))
                .toArray(String[]::new);
        return purchases.ucb(
                "test", Sandbox.ENERGY, RecordFile.readAll("bills.csv", Sandbox.file(lines), Offers.UcbBill.class));
    }

    private String pouSupplier() {
        return Seller.pou(sandbox).duns();
    }

    private String returned(String duns, String... columns) {
        return new Seller(sandbox, duns).debtor("2026-06-08", columns);
    }

    private static Offers.PouBill bill(String account, String point, String until, String dollars) {
        return new Offers.PouBill(
                account,
                point,
                LocalDate.parse(until),
                LocalDate.parse(until).plusDays(23),
                Money.parse(dollars),
                false,
                true);
    }
}
