package org.tariffdesk.receivables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tariffdesk.receivables.Offers.Outcome.CANCELLED;
import static org.tariffdesk.receivables.Offers.Outcome.ELIGIBLE;
import static org.tariffdesk.receivables.Offers.Outcome.HELD;
import static org.tariffdesk.receivables.Offers.Outcome.REFUSED;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.question.Json;
import org.tariffdesk.receivables.ReceivableLedger.Event;
import org.tariffdesk.receivables.ReceivableLedger.Verdict;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** Putting UCB/POR bills right. The sample discount is 1.2% and 0.3%, and today is 20 December 2026. */
class RebillingTest {
    private static final String OCTOBER = "2026-10-07,2026-11-06,2026-12-31,";
    private static final String NOVEMBER = "2026-11-06,2026-12-08,2026-12-31,";

    private final Sandbox sandbox = Sandbox.shared();
    private final ReceivableLedger ledger = sandbox.service(ReceivableLedger.class);
    private final Seller res = Seller.ucb(sandbox);
    private final String home = res.home();

    @AfterEach
    void theLedgersBalance() {
        Ledgers.assertBalanced(sandbox.server());
    }

    @Test
    void aMistypedBillIsHeldAndCanBeCancelledEvenAfterItIsPaid() {
        Offers.Result typo = res.sell(home, NOVEMBER + "9999999.00").get(0);
        assertThat(typo.outcome()).isEqualTo(HELD);
        assertThat(res.remittances()).isEmpty();
        long id = typo.receivable();
        ledger.decide("ann", id, new ReceivableLedger.Decision(Verdict.DECLINE, "A slip"));
        assertThat(res.sell(home, NOVEMBER + "9999999.00").get(0).why()).contains("sent before", "declined");
        reverse(id, Posting.Kind.DECLINED);
        ledger.decide("ann", id, new ReceivableLedger.Decision(Verdict.BUY, "Looks right"));

        sandbox.on("2027-01-10");
        ledger.cancel("bob", id, new ReceivableLedger.Cancellation("It was not"));
        assertThat(res.sell(home, NOVEMBER + "9999999.00", NOVEMBER + "100"))
                .map(Offers.Result::outcome)
                .containsExactly(REFUSED, ELIGIBLE);
        assertThat(res.remittances())
                .containsExactly("2027-01-01 $9,849,999.01 $0.00", "2027-01-10 $0.00 $9,849,900.51");
        assertThat(ledger.statement(id).entries())
                .last()
                .extracting(Posting::actor, Posting::reason, Posting::recordedOn)
                .containsExactly("bob", "It was not", LocalDate.of(2027, 1, 10));
        assertThat(res.notices())
                .hasSize(5)
                .last()
                .asString()
                .contains("is cancelled", "$9,849,999.01 comes off", "It was not");
        assertThatThrownBy(() -> sandbox.service(JdbcClient.class)
                        .sql("delete from receivable_entry")
                        .update())
                .hasStackTraceContaining("append-only");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-11-06,2026-12-08,2026-12-31,500     | The Company pays
            2026-11-06,2026-12-08,2026-12-31,500.01  | 5 times
            2026-11-06,2026-12-08,2026-12-31,-800    | 5 times
            2025-11-06,2026-12-08,2026-12-31,80      | 100 days on one bill
            2026-11-06,2026-12-08,2027-12-31,80      | 120 days after
            2025-11-06,2025-12-08,2025-12-31,80      | 180 days before
            2027-11-06,2027-12-08,2027-12-31,80      | still to come
            2026-11-06,2026-12-08,2025-12-31,80      | before its service ends
            """)
    void anAmountOrADateFarOutsideTheUsualIsNotBought(String row, String why) {
        assertThat(res.sell(home, row).get(0).why()).contains(why);
    }

    @Test
    void earlierBillsComeBeforeYearlyUsage() {
        assertThat(res.sell(home, "2026-09-07,2026-10-07,2026-12-31,400", OCTOBER + "2000.01", NOVEMBER + "2000"))
                .map(Offers.Result::outcome)
                .containsExactly(ELIGIBLE, HELD, ELIGIBLE);
    }

    @Test
    void twoMonthsWithOneDueDateAndACreditAreAllTakenOnce() {
        String[] file = {OCTOBER + "70", NOVEMBER + "80", NOVEMBER + "-12.40"};
        assertThat(res.sell(home, file))
                .map(result -> result.price().toString())
                .containsExactly("$68.95", "$78.80", Money.parse("-12.21").toString());
        assertThat(res.sell(home, file)).map(Offers.Result::outcome).containsOnly(REFUSED);
        assertThat(res.remittances()).containsExactly("2027-01-01 $135.54 $0.00");
    }

    @Test
    void aRebillIsNettedAndKeepsWhatTheCustomerPaidAndNoFileActsTwice() {
        long first = res.sell(home, NOVEMBER + "200").get(0).receivable();
        enter(first, Event.COLLECTED, "2026-12-20", "150");
        sandbox.on("2027-01-12");
        long second = res.sell(home, NOVEMBER + "100,Rebill,,Misread").get(0).receivable();
        assertThat(ledger.statement(second).paidByCustomer()).hasToString("$100.00");
        assertThat(res.sell(home, NOVEMBER + "120,Rebill,,Misread again", "2026-12-08,2027-01-08,2027-01-31,300"))
                .map(Offers.Result::outcome)
                .containsOnly(ELIGIBLE);

        assertThat(res.sell(
                        home,
                        NOVEMBER + "200",
                        NOVEMBER + "100,Rebill,,Misread",
                        NOVEMBER + "200,Cancel,,Misread",
                        NOVEMBER + "120,Rebill,,Misread again"))
                .map(Offers.Result::outcome)
                .containsOnly(REFUSED);
        assertThat(ledger.enter(
                        "test",
                        "a.csv",
                        Sandbox.file("Receivable,Event,Date,Amount", first + ",Collected,2026-12-20,150")))
                .isZero();
        // $197.00 was paid for what is now worth $118.20, so $78.80 comes off January's $295.50.
        assertThat(res.remittances())
                .containsExactly("2027-01-01 $197.00 $0.00", "2027-01-12 $0.00 $78.80", "2027-02-01 $216.70 $0.00");
        // The customer's $150 covers each version in turn.
        assertThat(ledger.statement(second + 1).open()).hasToString("$0.00");
    }

    @Test
    void twoPaymentsOnOneDayOutlastAMistypedRebill() {
        long id = res.sell(home, NOVEMBER + "100").get(0).receivable();
        String[] cheques = {
            "Receivable,Event,Date,Amount,Reason",
            id + ",Collected,2026-12-20,30,Cheque 1",
            id + ",Collected,2026-12-20,30,Cheque 2",
            id + ",Written off,2026-12-20,40,"
        };
        assertThat(Stream.of(1, 2).map(time -> ledger.enter("test", "a.csv", Sandbox.file(cheques))))
                .containsExactly(3L, 0L);

        res.sell(home, NOVEMBER + "10,Rebill,,A slip");
        Statement mended = ledger.statement(
                res.sell(home, NOVEMBER + "110,Rebill,,Mended").get(0).receivable());

        assertThat(List.of(mended.paidByCustomer(), mended.open()))
                .map(Money::toString)
                .containsExactly("$60.00", "$10.00");
    }

    @Test
    void aRebillOfWaivedChargesIsHeld() {
        long id = res.sell(home, NOVEMBER + "100").get(0).receivable();
        enter(id, Event.DISPUTED, "2026-12-20", "30");
        enter(id, Event.WAIVED, "2026-12-20", "30");

        assertThat(res.sell(home, NOVEMBER + "95,Rebill,,Again").get(0).why()).contains("held", "waived $30.00");
        assertThat(res.sell(home, NOVEMBER + "70,Rebill,,Net").get(0).outcome()).isEqualTo(ELIGIBLE);
        assertThat(res.sell(home, NOVEMBER + "99,Rebill,,Round again").get(0).outcome())
                .isEqualTo(HELD);
    }

    @Test
    void aRebillThatIsRefusedOrHeldLeavesTheBillStanding() {
        long first = res.sell(home, NOVEMBER + "80", OCTOBER + "70").get(0).receivable();
        List<Offers.Result> results = res.sell(
                home,
                OCTOBER + "85,Rebill," + first + ",Wrong month",
                NOVEMBER + "8500,Rebill,,Misread",
                "2026-08-07,2026-09-07,2026-12-31,60,Rebill,,None before");
        assertThat(results).map(Offers.Result::outcome).containsExactly(REFUSED, HELD, REFUSED);
        assertThat(res.remittances()).containsExactly("2027-01-01 $147.75 $0.00");
        assertThat(ledger.decide(
                        "ann", results.get(1).receivable(), new ReceivableLedger.Decision(Verdict.BUY, "True")))
                .contains("Receivable " + first + " is cancelled");
        assertThat(res.remittances()).containsExactly("2027-01-01 $8,441.45 $0.00");
        assertThatThrownBy(() -> res.sell(home, NOVEMBER + "80,Cancel")).hasMessageContaining("Reason for correction");
        assertThat(Seller.ucb(sandbox)
                        .sell(home, OCTOBER + "70,Cancel," + (first + 1) + ",Not mine")
                        .get(0)
                        .why())
                .contains("has no UCB/POR receivable");
    }

    @Test
    void aCancellationClearsTheWayWhereverItStandsInTheFile() {
        res.sell(home, NOVEMBER + "80");
        String[] file = {NOVEMBER + "90", NOVEMBER + "80,Cancel,,Misread"};
        assertThat(res.sell(home, file)).map(Offers.Result::outcome).containsExactly(ELIGIBLE, CANCELLED);
        assertThat(res.sell(home, file)).map(Offers.Result::outcome).containsOnly(REFUSED);
        assertThat(res.remittances()).containsExactly("2027-01-01 $88.65 $0.00");
    }

    /** Supplier Terms §7.C, Disputed Charges, and §7.F(3). */
    @Test
    void disputedChargesAreNotPaidForOrAreRepaidUntilTheyAreUpheld() {
        long id = res.sell(home, NOVEMBER + "400").get(0).receivable();
        enter(id, Event.DISPUTED, "2026-12-20", "100");
        sandbox.on("2027-01-10");
        enter(id, Event.DISPUTED, "2027-01-08", "200");
        assertThat(res.sell(home, NOVEMBER + "399,Rebill,,Again").get(0).why()).contains("$300.00 in dispute");
        assertThatThrownBy(() -> enter(id, Event.COLLECTED, "2027-01-10", "100.01"))
                .hasMessageContaining("Only $100.00");
        sandbox.on("2027-02-10");
        enter(id, Event.UPHELD, "2027-02-10", "260");
        enter(id, Event.WAIVED, "2027-02-10", "40");
        assertThatThrownBy(() -> reverse(id, Posting.Kind.DISPUTED)).hasMessageContaining("Reverse that first");
        assertThat(res.remittances())
                .containsExactly("2027-01-01 $295.50 $0.00", "2027-01-10 $0.00 $197.00", "2027-02-10 $59.10 $0.00");
        assertThat(ledger.statement(id).summary()).isEqualTo("The Company bought $360.00 of charges for $354.60.");
        assertThat(res.notices()).hasSize(4);
    }

    @Test
    void aYearsFiguresAreCorrectedUntilTheyAreDueAndThenStay() {
        sandbox.on("2034-12-20");
        long id = res.sell(home, "2034-11-06,2034-12-08,2034-12-31,400").get(0).receivable();
        enter(id, Event.WRITTEN_OFF, "2034-12-20", "300");
        sandbox.on("2035-03-01");
        reverse(id, Posting.Kind.WRITTEN_OFF);
        enter(id, Event.WRITTEN_OFF, "2034-12-20", "30");
        assertThat(ledger.enter(
                        "test",
                        "a.csv",
                        Sandbox.file("Receivable,Event,Date,Amount", id + ",Written off,2034-12-20,300")))
                .isZero();
        sandbox.on("2035-03-02");
        ledger.cancel("ann", id, new ReceivableLedger.Cancellation("Another's bill"));
        assertThat(Stream.of(2034, 2035)
                        .map(year -> sandbox.service(Reports.class).ucb(year, Money.ZERO, BigDecimal.ZERO))
                        .map(year -> year.writtenOff().cents() + " "
                                + year.uncollectiblesTaken().cents()))
                .containsExactly("3000 480", "-3000 -480");
    }

    @Test
    void thePagesAndTheApiDoTheSameActsAndASupplierSeesOnlyItsOwnSide() {
        String own = sandbox.customerOf(Sandbox.ENERGY, "Billing option=UCB/POR");
        Http supplier = sandbox.token("supplier");
        long id = Json.parse(supplier.send(
                                "POST",
                                "/api/v1/supplier/ucb",
                                "text/csv",
                                "Account,Service until,Due on,Supply charges\n" + own + ",2026-12-08,2026-12-31,8000")
                        .body())
                .at("/0/receivable")
                .asLong();
        Http api = sandbox.token("registrar");
        Http pages = new Http(sandbox.server()).signIn("registrar", Servers.PASSWORD);
        assertThat(api.json("/api/v1/receivables/" + id + "/decide", "{\"verdict\":\"BUY\",\"reason\":\" \"}")
                        .body())
                .contains("Say why");
        assertThat(pages.submit(
                        "/receivables/" + id + "/rebill",
                        "rebill_serviceUntil",
                        "2026-12-08",
                        "rebill_dueOn",
                        "2026-12-31",
                        "rebill_supplyCharges",
                        "80",
                        "rebill_reason",
                        "<b>Two noughts</b>"))
                .contains("bought $80.00 of charges for $78.80", "&lt;b&gt;Two noughts");
        long rebill = id + 1;
        String entry = "{\"receivable\":" + rebill
                + ",\"event\":\"COLLECTED\",\"happenedOn\":\"2026-12-20\",\"amount\":31.41}";
        long collected = Json.parse(
                        api.json("/api/v1/receivables/entries", entry).body())
                .at("/reversible/1")
                .asLong();
        assertThat(Stream.of(
                        supplier.get("/api/v1/supplier/receivables/" + rebill),
                        new Http(sandbox.server())
                                .signIn("supplier", Servers.PASSWORD)
                                .get("/portal/" + Sandbox.ENERGY + "/receivables/" + rebill)))
                .allSatisfy(seen ->
                        assertThat(seen.body()).contains("Two noughts").doesNotContain("31.41", "48.59", "registrar"));
        assertThat(supplier.get("/api/v1/supplier/receivables/"
                                + res.sell(home, NOVEMBER + "80").get(0).receivable())
                        .statusCode())
                .isEqualTo(404);

        String reversal = "{\"entry\":" + collected + ",\"reason\":\"Bounced\"}";
        assertThat(Json.parse(api.json("/api/v1/receivables/" + rebill + "/reverse", reversal)
                                .body())
                        .get("open")
                        .asInt())
                .isEqualTo(80);
        assertThat(api.json("/api/v1/receivables/" + rebill + "/reverse", reversal)
                        .statusCode())
                .isEqualTo(400);
        assertThat(pages.submit("/receivables/" + rebill + "/cancel", "cancel_reason", "Not ours"))
                .contains("its purchase is reversed");
        assertThat(pages.get("/receivables?find_account=" + own).body())
                .contains("/receivables/" + id + "\"", "/receivables/" + rebill + "\"");
    }

    private void enter(long id, Event event, String day, String dollars) {
        ledger.enter(
                "ann", new ReceivableLedger.Entry(id, event, LocalDate.parse(day), Money.parse(dollars), "By letter"));
    }

    private void reverse(long id, Posting.Kind kind) {
        long entry = ledger.statement(id).entries().stream()
                .filter(one -> one.kind() == kind)
                .findFirst()
                .orElseThrow()
                .id();
        ledger.reverse("ann", id, new ReceivableLedger.Reversal(entry, "A slip"));
    }
}
