package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Corrections;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Json;
import org.tariffdesk.receivables.Ledgers;
import org.tariffdesk.receivables.Posting;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
import org.tariffdesk.receivables.Reports;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Servers;

/** Each file in {@code homes} is the backup of a small demo that a release made. They are never made again. */
class OlderHomesTest {
    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void aHomeOpensWithAllThatItHeld(String release, @TempDir Path home) throws IOException, SQLException {
        Backups.restore(Path.of("src/test/resources/homes", release + ".zip"), home);
        addWhatTheDemoLacks(home);

        try (Server server = Servers.start(home, new Database.InHome(), true, new MovableClock(Servers.TODAY))) {
            Http approver = new Http(server).signIn("approver", Servers.PASSWORD);
            Decisions decisions = server.service(Decisions.class);

            assertThat(server.service(Versions.class).live().version().docket()).isEqualTo("26-0412");
            assertThat(server.service(Versions.class).changes(2))
                    .extracting(Change::sentence)
                    .contains(
                            "The minimum term for BGS where the placement is Elected goes from 12 to 6 months, from 1 June 2027");
            assertThat(decisions.get(1).head().reference()).isEqualTo("kept");
            assertThat(decisions.replay(decisions.get(1), false).sameAnswer()).isTrue();
            assertThat(approver.get("/audit").body()).contains("As ordered");
            assertThat(approver.get("/simulations/1").body()).contains("any of the 3 accounts");
            assertThat(approver.get("/simulations/1/account?number=S000000001").body())
                    .contains("December 2027");
            assertThat(approver.get("/rates/workpapers/2").body()).contains("closed in 20 rounds");
            // 0.1.0 showed $684,402.57, with interest counted twice on a refund.
            assertThat(approver.get("/rates/ledger").body()).contains("$684,708.84");
            assertThat(new Http(server)
                            .password("registrar", Servers.PASSWORD)
                            .get("/api/v1/dasrs/4")
                            .body())
                    .contains("1000000013", "2027-01-19");
            assertHistoryIsWhole(server);
            assertRealPricesWaitInADraft(server);
            assertReceivablesAreWholeAndReversible(server);
        }
    }

    /** Its demo had an enrollment, a drop, one service point's enrollment and an unscheduled return. */
    private static void assertHistoryIsWhole(Server server) {
        Http api = new Http(server).password("registrar", Servers.PASSWORD);
        assertThat(Stream.of("03", "05", "07", "13")
                        .map(end -> Json.parse(api.get("/api/v1/accounts?text=10000000" + end)
                                        .body())
                                .at("/0/summary")
                                .asString()))
                .zipSatisfy(
                        List.of(
                                "Moving to Sample Energy",
                                "On BGS since 10 December 2026",
                                "Moving to BGS",
                                "Moving to Sample Energy"),
                        (summary, part) -> assertThat(summary).contains(part));
        assertThat(Json.parse(api.get("/api/v1/dasrs").body())
                        .valueStream()
                        .map(request -> request.get("status").asString("")))
                .containsExactly("PENDING", "PENDING", "", "PENDING");
        String losses = "/api/v1/supplier/losses?duns=900000002";
        assertThat(Json.parse(api.get(losses).body())
                        .valueStream()
                        .map(loss -> loss.get("id") + " " + loss.get("status").asString()))
                .containsExactly("4 IN_EFFECT", "3 PENDING");

        server.service(Corrections.class)
                .reverse(server.service(Users.class).get("registrar"), "1000000005", 4, new Mistake("A slip"));
        assertThat(api.get("/api/v1/accounts/1000000005").body()).contains("With Sample Power");
        assertThat(api.get("/api/v1/supplier/notices?duns=900000002").body()).contains("REINSTATEMENT", "2026-12-10");
    }

    private static void assertRealPricesWaitInADraft(Server server) {
        String july =
                "{'question':'bill','scope':'WHOLE','rate':'DS-2','voltage':'SECONDARY','rateZone':'ZONE_II','from':'2026-07-01','until':'2026-08-01','usage':{'kwh':9000}}";
        Drafts drafts = server.service(Drafts.class);
        Draft newer = drafts.all().stream()
                .filter(draft -> draft.title().startsWith("Newer tables"))
                .findFirst()
                .orElseThrow();

        assertThat(Ask.reply(server.service(Versions.class).live().rulebook(), july)
                        .toString())
                .contains("no delivery charges");
        assertThat(Ask.reply(drafts.rulebook(newer), july).at("/answer/total").decimalValue())
                .isBetween(new BigDecimal("2011.16"), new BigDecimal("2011.36"));
        // This home's staff had changed BGS-1's summer price from June 2027, which follows the filed ones.
        Tables merged = drafts.tables(newer);
        assertThat(Coverage.problems(merged, merged.get("Prices"))).isEmpty();
        assertThat(Stream.of(2026, 2027)
                        .map(year -> Ask.reply(
                                        drafts.rulebook(newer),
                                        "{'question':'bill','rate':'DS-1','from':'%1$d-07-01','until':'%1$d-08-01','usage':{'kwh':1000}}"
                                                .formatted(year))
                                .at("/answer/lines/0/amount")
                                .decimalValue()
                                .intValueExact()))
                .containsExactly(82, 96);
    }

    private static void assertReceivablesAreWholeAndReversible(Server server) {
        ReceivableLedger ledger = server.service(ReceivableLedger.class);
        assertThat(ledger.statement(1).summary()).isEqualTo("The Company bought $84.20 of charges for $82.94.");
        assertThat(ledger.statement(2).receivable().status()).isEqualTo(Receivable.Status.AWAITING_PAYMENT);
        Ledgers.assertBalanced(server);
        Posting declined = ledger.statement(103).entries().get(1);
        assertThat(declined.actor() + " " + declined.happenedOn()).isEqualTo("ann 2026-03-31");
        ledger.reverse("registrar", 103, new ReceivableLedger.Reversal(declined.id(), "A slip"));
        assertThat(ledger.statement(104).entries())
                .map(Posting::kind)
                .containsExactly(Posting.Kind.OFFERED, Posting.Kind.OVER_THE_LIMIT);
        List<Reports.PouLine> filed = server.service(Reports.class).pou(2025);
        assertThat(filed)
                .map(line -> line.accounts() + " " + line.paid() + " " + line.collected())
                .containsExactly("1 $1.50 $40.00");
        assertThat(ledger.cancel("registrar", 105, new ReceivableLedger.Cancellation("A slip")))
                .contains("$1.50 comes off");
        assertThat(server.service(Reports.class).pou(2025)).isEqualTo(filed);
        assertThat(ledger.cancel("registrar", 1, new ReceivableLedger.Cancellation("A slip")))
                .contains("$82.94 comes off");
        Ledgers.assertBalanced(server);
    }

    /** As 0.1.0 stored them: a receivable that was declined, one over the limit, and one paid for and collected on. */
    private static void addWhatTheDemoLacks(Path home) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:h2:file:" + home.resolve("tariffdesk"), "sa", "");
                java.sql.Statement sql = database.createStatement()) {
            sql.execute("""
                    insert into receivable values
                      (103, 'POU', '900000002', '1000000001', '2026-03-30', 100, 1.80, 0, 0, 'DECLINED', null, null, null),
                      (104, 'POU', '900000002', '1000000002', '2025-03-30', 100, 1.80, 0, 0, 'OVER_THE_LIMIT', null, null, null),
                      (105, 'POU', '900000002', '1000000003', '2025-03-30', 100, 1.80, 0, 0, 'BOUGHT', '2025-04-02', 1.50, 2025);
                    insert into receivable_event values (105, 'COLLECTED', '2025-06-01', 40);
                    insert into audit_entry (happened_at, actor, event, subject, detail)
                      values ('2026-04-01 02:00:00+00', 'ann', 'RECEIVABLES_CHANGED', 'Receivables', 'Severable receivable 103 declined')""");
        }
    }
}
