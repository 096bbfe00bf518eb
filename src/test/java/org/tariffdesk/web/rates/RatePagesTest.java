package org.tariffdesk.web.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.util.HtmlUtils;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.filings.LedgerBook;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.filings.Workpapers;
import org.tariffdesk.question.Json;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.server.Server;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.node.ObjectNode;

/** Publishes nothing, and each test keeps to a ledger of its own, so they can share a server. */
class RatePagesTest {
    private static final Server SERVER = Servers.sharedDemo();
    private static final Http EDITOR = new Http(SERVER).signIn("editor", Servers.PASSWORD);

    private final Ledgers ledgers = SERVER.service(Ledgers.class);

    static List<String> calculations() {
        return Calculations.all().stream().map(Calculation::name).toList();
    }

    @ParameterizedTest
    @MethodSource("calculations")
    void anExampleSentThroughTheFormGivesItsAnswer(String name) {
        Calculation<?, ?> calculation = Workpapers.calculation(name);
        ObjectNode request = Example.of(calculation).get(0).request();
        String[] fields = FormValues.of(calculation.question().fields(), request).orElseThrow().entrySet().stream()
                .flatMap(field -> field.getValue().stream()
                        .flatMap(value -> Stream.of(URLEncoder.encode(field.getKey(), StandardCharsets.UTF_8), value)))
                .toArray(String[]::new);
        assertThat(EDITOR.get("/rates/calculations/" + name + "?example=0").body())
                .contains("Filled in with a worked example");
        assertThat(EDITOR.submit("/rates/calculations/" + name, fields))
                .contains(
                        HtmlUtils.htmlEscape(Rates.answer(calculation, request).summary(), "UTF-8"))
                .doesNotContain("first given");
    }

    @Test
    void aWorkpaperThatThisReleaseAnswersDifferentlySaysSoInItsExportsToo() {
        Workpapers workpapers = SERVER.service(Workpapers.class);
        long changed = Inserts.id(SERVER.service(JdbcClient.class).sql("""
   insert into workpaper (made_at, made_by, version, calculation, summary, sample, request, answer_hash)
   select made_at, made_by, version, calculation, summary, sample, request, ? from workpaper where id = 1""").param("0".repeat(64)));

        assertThat(workpapers.get(1).notes()).noneMatch(note -> note.contains("first given"));
        assertThat(workpapers.get(changed).notes()).anyMatch(note -> note.contains("first given"));
    }

    @Test
    void aBadFigureIsShownBesideItsFieldAndKept() {
        assertThat(EDITOR.form(
                                "/rates/calculations/adjustment",
                                "kind",
                                "PEA",
                                "expenses",
                                "1,234",
                                "revenues",
                                "1",
                                "usageKwh",
                                "5",
                                "amortizeOver",
                                "13")
                        .body())
                .contains("at most 12 periods", "value=\"1,234\"");
    }

    @Test
    void aFiledMonthStandsUntilItIsReopenedAndOnlyThenMayBeLate() {
        LedgerBook book = LedgerBook.CSF_FP;
        assertThat(enter(book, "2026-09-01", "2000")).isEqualTo(302);
        assertThat(act(book, "file", "postmarkedOn", "2026-10-26")).contains("postmarked after 25 October 2026");
        assertThat(act(book, "file", "postmarkedOn", "2026-10-25")).contains("filed on time");
        assertThat(enter(book, "2026-09-01", "3000")).isEqualTo(200);
        assertThat(ledgers.view(book).periods().get(0).centsPerKwh()).isEqualByComparingTo("0.1");

        act(book, "reopen");
        enter(book, "2026-09-01", "3000");
        assertThat(act(book, "file", "postmarkedOn", "2026-10-30"))
                .contains("filed late, and accepted", "a charge of 0.200");
        assertThat(SERVER.service(AuditTrail.class).about("Ledger of the CSF for BGS-FP"))
                .hasSize(5);
    }

    @Test
    void aRefusedMonthStoresNothing() {
        LedgerBook book = LedgerBook.CSF_LFP;
        enter(book, "2026-01-01", "1");
        enter(book, "2026-02-01", "1");
        int revision = ledgers.view(book).revision();
        assertThat(enter(book, "2026-05-01", "1")).as("a gap").isEqualTo(200);
        assertThat(enter(book, "2026-03-01", "1")).as("no billed usage").isEqualTo(200);
        assertThat(EDITOR.submit("/rates/ledger/CSF_LFP/remove", "revision", String.valueOf(revision - 1)))
                .contains("has changed since");
        assertThat(ledgers.view(book).revision()).isEqualTo(revision);
        assertThat(act(book, "remove")).contains("February 2026 is removed");
    }

    @Test
    void aProcurementShareGoesIntoBothLedgersOrNeither() {
        User editor = SERVER.service(Users.class).get("editor");
        ProcurementShare shares =
                Rates.answer(ProcurementShare.CALCULATION, Rates.example(ProcurementShare.CALCULATION, 0, "{}"));
        for (String month : List.of("10", "11", "12")) {
            enter(LedgerBook.PEA, "2026-" + month + "-01", "1000", "billedKwh", "1");
        }
        assertThatThrownBy(() -> ledgers.post(editor, shares))
                .hasMessageContaining("SBA ledger has no month that takes effect");
        assertThat(lastCorrection(LedgerBook.PEA)).isEqualTo("$0.00");
        enter(LedgerBook.SBA, "2026-12-01", "1000");
        ledgers.post(editor, shares);
        ledgers.post(editor, shares);
        assertThat(List.of(lastCorrection(LedgerBook.PEA), lastCorrection(LedgerBook.SBA)))
                .containsExactly("$36,000.00", "-$12,000.00");
    }

    @Test
    void aTrueUpIsNotPostedToAFiledMonth() {
        // The demo has filed December 2025, which takes effect in April 2026.
        ProcurementShare shares = Rates.answer(
                ProcurementShare.CALCULATION, Rates.example(ProcurementShare.CALCULATION, 0, "{'year':2025}"));

        assertThatThrownBy(() -> ledgers.post(SERVER.service(Users.class).get("editor"), shares))
                .hasMessageStartingWith("December 2025 is filed in the PEA ledger.");
    }

    @Test
    void aMonthThatAnEarlierReleaseStoredStillOpensWithACaution() {
        LedgerBook book = LedgerBook.MVAF_LFP;
        SERVER.service(JdbcClient.class)
                .sql("insert into ledger_month values (?, ?, ?, null, false)")
                .params(
                        book.name(),
                        LocalDate.of(2026, 1, 1),
                        Json.text(Rates.json(
                                "{'month':'2026-01-01','expenses':1,'revenues':0,'forecastKwh':100,'billedKwh':90}")))
                .update();
        String caution = "would now be refused. No factor of this ledger applied in January 2026";

        assertThat(enter(book, "2026-02-01", "1", "billedKwh", "90"))
                .as("a new one like it")
                .isEqualTo(200);
        assertThat(enter(book, "2026-02-01", "1")).isEqualTo(302);
        assertThat(act(book, "file", "postmarkedOn", "2026-02-20")).contains("filed on time", caution);
        assertThat(act(book, "workpaper", "through", "2026-01")).contains("a charge of 1.000", caution);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auction", "supplier-default"})
    void bidsSentToTheApiAreClosedToAgents(String question) {
        Http analyst = new Http(SERVER).password("analyst", Servers.PASSWORD);
        Http agent = new Http(SERVER).password("agent", Servers.PASSWORD);
        Http desk = new Http(SERVER).signIn("agent", Servers.PASSWORD);
        String id = analyst.json(
                        "/api/v1/questions/" + question,
                        Json.text(Example.of(Workpapers.calculation(question))
                                .get(0)
                                .request()))
                .headers()
                .firstValue("Tariffdesk-Decision")
                .orElseThrow();
        String search = "/decisions?question=" + question;

        assertThat(analyst.get("/api/v1/decisions/" + id).body()).contains("Sample Bidder");
        assertThat(EDITOR.get(search).body()).contains("/decisions/" + id);
        assertThat(List.of(
                        agent.get("/api/v1/decisions/" + id),
                        agent.get("/api/v1/decisions/" + id + "/replay"),
                        desk.get("/decisions/" + id),
                        desk.get("/bills/" + id)))
                .extracting(HttpResponse::statusCode)
                .containsOnly(404);
        assertThat(agent.get("/api/v1" + search).body()).isEqualTo("[]");
        assertThat(desk.get(search).body()).doesNotContain("/decisions/" + id);
    }

    @Test
    void anEventAddsItsDeadlinesToThePageAndTheExport() {
        assertThat(EDITOR.submit("/rates/calendar/events", "event", "PROCUREMENT_APPROVED", "day", "2027-04-15"))
                .contains("Sign the IPA contracts");
        assertThat(EDITOR.submit("/rates/calendar/events", "event", "PROCUREMENT_APPROVED", "day", "2027-04-15"))
                .contains("already on the calendar");
        assertThat(EDITOR.get("/rates/calendar.ics?under=AIC_1").body())
                .contains("20270421\r\nSUMMARY:Sign the IPA contracts")
                .doesNotContain("MVAF");
    }

    private String lastCorrection(LedgerBook book) {
        return ledgers.view(book).periods().stream()
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .corrections()
                .toString();
    }

    private int enter(LedgerBook book, String month, String expenses, String... more) {
        HttpResponse<String> response = EDITOR.form(
                "/rates/ledger/" + book.name() + "/months",
                fields(
                        book,
                        Stream.concat(
                                Stream.of(
                                        "month",
                                        month,
                                        "expenses",
                                        expenses,
                                        "revenues",
                                        "1000",
                                        "forecastKwh",
                                        "1000000"),
                                Stream.of(more))));
        response.headers().firstValue("Location").ifPresent(EDITOR::get);
        return response.statusCode();
    }

    private String act(LedgerBook book, String action, String... fields) {
        return EDITOR.submit("/rates/ledger/" + book.name() + "/" + action, fields(book, Stream.of(fields)));
    }

    private String[] fields(LedgerBook book, Stream<String> fields) {
        return Stream.concat(
                        Stream.of("revision", String.valueOf(ledgers.view(book).revision())), fields)
                .toArray(String[]::new);
    }

    @Test
    void impossibleDaysAreRefusedOnThePage() {
        assertThat(Stream.of("from=2030-01-01&through=2020-01-01", "from=%2B999999999-12-31")
                        .map(days -> EDITOR.get("/rates/calendar?" + days).body()))
                .allMatch(page -> page.contains("Check the first and last days"));
    }
}
