package org.tariffdesk.receivables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.PouAllotment;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.workbook.Shipped;

class ReceivablesTest {
    private final Sandbox sandbox = Sandbox.shared();
    private final Purchases purchases = sandbox.service(Purchases.class);
    private final ReceivableLedger ledger = sandbox.service(ReceivableLedger.class);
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
    void aStatementIsScreenedPaidByQuarterWithinTheLimitAndReported() {
        String one = pouSupplier();
        String two = pouSupplier();
        ledger.pay("test", new ReceivableLedger.Quarter(2026, 3));
        sandbox.on("2027-01-05");
        ledger.pay("test", new ReceivableLedger.Quarter(2026, 4));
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
                .containsExactly("Eligible", "Discretionary", "Refused", "Refused", "Refused");
        assertThat(results.get(2).why()).contains("final bill");
        // Five business days from Tuesday 5 January (Supplier Terms §7.D).
        assertThat(results.get(1).why()).contains("It decides by 12 January 2027.");
        assertThat(ledger.waiting(Receivable.Status.AWAITING_DECISION))
                .map(offer -> reports.undecided(offer).decideBy())
                .contains(LocalDate.of(2027, 1, 12));
        assertThat(purchases.pou("test", one, statement)).allMatch(result -> result.receivable() == null);
        ledger.decide("test", new ReceivableLedger.Choice(results.get(1).receivable(), true));
        purchases.pou("test", two, List.of(bill(returned(two), null, "2026-06-08", "2000000")));

        assertThatThrownBy(() -> ledger.pay("test", new ReceivableLedger.Quarter(2027, 1)))
                .hasMessageContaining("once it has ended");
        sandbox.on("2027-04-01");
        // At 1.8% the prices are $72,000 and $36,000, so $100,000 is shared two to one.
        assertThat(ledger.pay("test", new ReceivableLedger.Quarter(2027, 1)).limitReached())
                .isTrue();
        assertThatThrownBy(() -> ledger.pay("test", new ReceivableLedger.Quarter(2027, 1)))
                .hasMessageContaining("has been paid");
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
                                true)));
        Offers.Result resent = purchases
                .pou("test", res, List.of(bill(apart, null, "2026-06-07", "100")))
                .get(0);
        // The other tests pay whatever is waiting.
        sandbox.service(JdbcClient.class)
                .sql("update receivable set status = 'DECLINED' where supplier = ?")
                .param(res)
                .update();

        assertThat(results)
                .map(result -> result.faceValue() + " " + result.price())
                .containsExactly("$300.00 $5.40", "$100.00 $1.80", "$100.00 $1.80");
        assertThat(results.get(1).why()).contains("leaves out 1 earlier bill");
        assertThat(resent.receivable()).isNull();
        assertThat(resent.why()).contains("Receivable " + results.get(1).receivable() + " ");
    }

    /** Supplier Terms §7.D. */
    @Test
    void thePouReportIsDueOnTheFifteenthOfAprilUnlessTheSheetSaysOtherwise() {
        assertThat(reports.pouReportDue(2027)).isEqualTo("2028-04-15");
        assertThat(RetailSheets.pouReportDue(edited("ZR-01", "Month", "May"), 2027))
                .isEqualTo("2028-05-15");
    }

    @Test
    void theSheetSaysHowCustomersAreBilledAfterAnAgreement() {
        assertThat(RetailSheets.billingAfter(sandbox.service(Inquiries.class).now(), BillingMethod.UCB_POR))
                .isEqualTo(BillingMethod.DUAL);
        assertThat(RetailSheets.billingAfter(edited("ZB-01", "Billed under", "Single billing"), BillingMethod.UCB_POR))
                .isEqualTo(BillingMethod.SINGLE);
    }

    private Inquiry edited(String row, String column, String text) {
        Inquiry now = sandbox.service(Inquiries.class).now();
        return new Inquiry(
                Rulebook.of(Edits.set(Shipped.tables(), row, column, text)),
                now.at(),
                now.account(),
                now.attachments(),
                now.listener(),
                now.explain());
    }

    private List<Offers.Result> ucb(String account, String... dates) {
        String[] lines = Stream.concat(
                        Stream.of("Account,Service from,Service until,Due on,Supply charges"),
                        Stream.of(dates).map(days -> account + "," + days + ",100"))
                .toArray(String[]::new);
        return purchases.ucb(
                "test", Sandbox.ENERGY, RecordFile.readAll("bills.csv", Sandbox.file(lines), Offers.UcbBill.class));
    }

    @Test
    void theLastPlacesOfTheFiveHundredAreSharedByNumberOfClaims() {
        List<PouAllotment.Claim> claims = Stream.of("A", "A", "A", "A", "B", "B")
                .map(res -> new PouAllotment.Claim(res, Money.parse("1.80")))
                .toList();
        assertThat(allot(Money.ZERO, 497, claims).awards())
                .map(PouAllotment.Award::bought)
                .containsExactly(true, true, false, false, true, false);
    }

    @Test
    void sharesAddUpToTheCentAndNeverExceedAPrice() {
        Random random = new Random(7);
        for (int round = 0; round < 200; round++) {
            List<PouAllotment.Claim> claims = Stream.generate(
                            () -> new PouAllotment.Claim("R" + random.nextInt(4), Money.ofCents(random.nextInt(900))))
                    .limit(1 + random.nextInt(30))
                    .toList();
            long left = 1 + random.nextInt(5000);
            List<PouAllotment.Award> awards =
                    allot(Money.ofCents(10_000_000 - left), 0, claims).awards();
            assertThat(awards.stream()
                            .mapToLong(award -> award.payment().cents())
                            .sum())
                    .isEqualTo(Math.min(
                            left,
                            claims.stream()
                                    .mapToLong(claim -> claim.price().cents())
                                    .sum()));
            IntStream.range(0, claims.size())
                    .forEach(i -> assertThat(awards.get(i).payment())
                            .isBetween(Money.ZERO, claims.get(i).price()));
        }
    }

    private PouAllotment allot(Money paid, int bought, List<PouAllotment.Claim> claims) {
        return sandbox.service(Inquiries.class)
                .now()
                .ask(PouAllotment.QUESTION, new PouAllotment.Asked(paid, bought, claims));
    }

    private String pouSupplier() {
        String duns = sandbox.supplier();
        sandbox.service(Agreements.class).sign("test", duns, new Agreements.Pou(LocalDate.of(2025, 1, 2)));
        return duns;
    }

    private String returned(String duns, String... columns) {
        return sandbox.account(Stream.concat(
                        Stream.of(
                                "Since=2026-06-08",
                                "Previous supplier=" + duns,
                                "Previous billing option=Dual billing"),
                        Stream.of(columns))
                .toArray(String[]::new));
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
