package org.tariffdesk.web.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.filings.LedgerBook;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.filings.MonthlyPrices;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.ratemaking.monthly.PriceLine;
import org.tariffdesk.server.Server;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.node.ObjectNode;

/** The tests share one home, so each has months of its own. Today is 20 December 2026. */
class PricePagesTest {
    @TempDir
    static Path home;

    private static Server server;

    private final Drafts drafts = server.service(Drafts.class);

    private final MonthlyPrices prices = server.service(MonthlyPrices.class);
    private final User editor = server.service(Users.class).get("editor");
    private final Http http = new Http(server).signIn("editor", Servers.PASSWORD);

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(home, false, new MovableClock(Servers.TODAY));
        Map.of("editor", Role.EDITOR, "approver", Role.APPROVER)
                .forEach((name, role) -> server.service(Users.class)
                        .add(AuditTrail.PRODUCT, name, Set.of(role), Servers.PASSWORD, false));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void aMonthGoesFromPasteToPublishedToABillInADozenActionsAndJunesDraftStillWaits() {
        save("2027-06", "paste", "PEA\t-0.04", "source", "Sheet 132", "then", "submit");
        Draft june = draft("2027-06");
        String copied = """
                Price\tOct-26\tNov-26\r
                PEA\t(0.028)\t(0.035)¢\r
                SBA\t(0.374)\t(0.380)\r
                EEA DS-1 Zone I\t0.00985\t0.00990\r
                EEA DS-1 Zone III\t0.0071\t0.0072\r
                EEA DS-2 Zone I\t0.00732\t0.00735\r
                EEA DS-2 Zone III\t0.00519\t0.00519\r
                """;
        List<Consumer<Browser>> editors = List.of(
                page -> page.click("Prices"),
                page -> page.paste("Paste from Excel", copied),
                page -> page.fill("Source", "Informational sheet 125"),
                page -> page.click("Save and submit for approval"));
        List<Consumer<Browser>> approvers = List.of(
                page -> page.click("Drafts"),
                page -> page.click(draft("2026-11").id() + ". AIC-1 prices for November 2026"),
                page -> page.fill("Reason", "As filed"),
                page -> page.fill("Docket reference", "26-0500"),
                page -> page.tick("days that have passed"),
                page -> page.click("Approve and publish"),
                page -> page.click("Prices"),
                page -> page.click("Bill November 2026"));

        try (Browser browser = new Browser(server)) {
            assertAColumnIsSpreadOverTheFields(browser.signIn("editor").open("/prices"));
            editors.forEach(action -> action.accept(browser));
            assertThat(browser.text("main")).contains("wait for a second person to approve them");
            browser.signIn("approver");
            approvers.forEach(action -> action.accept(browser));

            assertThat(editors.size() + approvers.size()).isLessThanOrEqualTo(12);
            // 800 kWh at 7.31 cents and 200 at 5.131; then 1,000 at 0.366 and at -0.035.
            assertThat(browser.texts("#lines td.amount"))
                    .containsExactly("$58.48", "$10.26", "$3.66", "-$0.35", "$72.05");
            assertThat(browser.text("#lines"))
                    .contains("Supply cost adjustment Carried forward", "electricity adjustment\n");
        }
        Draft carried = drafts.get(june.id());
        assertThat(carried.status()).isEqualTo(Draft.Status.AWAITING_APPROVAL);
        assertThat(drafts.outdated(carried)).isFalse();
        assertThat(carried.authors()).containsExactly("editor");
        assertThat(http.get("/drafts/" + june.id()).body()).contains("Its own changes are the same");
        assertThat(carried.revision()).isGreaterThan(june.revision());
        Tables tables = drafts.tables(carried);
        assertThat(Coverage.problems(tables, tables.get("Prices"))).isEmpty();
        assertThat(drafts.changes(carried)).noneMatch(change -> change.reachesBefore(LocalDate.of(2027, 6, 1)));
    }

    private static void assertAColumnIsSpreadOverTheFields(Browser browser) {
        browser.paste("PEA for all customers", "(0.035)\r\n$0.38\r\n");

        assertThat(browser.value("SBA for all customers")).isEqualTo("$0.38");
        await().untilAsserted(() -> assertThat(browser.text("td.change")).isEqualTo("-25.0%"));
        assertThat(browser.beside("SBA for all customers")).contains("Give this price in cents per kWh.");
    }

    @Test
    void aSecondAttemptUpdatesTheMonthsDraftAndAClearedFieldTakesItsFigureBack() {
        String pea = key("2027-03", "PEA");
        String sba = key("2027-03", "SBA");
        assertThat(save("2027-03", pea, "-0.3")).contains("Fill this in.", "value=\"-0.3\"");
        assertThat(save("2027-03", "paste", "SBA\t-0.4\r\nPAE\t1", "source", "Sheet 129"))
                .contains("Line 2:", "SBA\t-0.4\r\nPAE\t1", "value=\"Sheet 129\"");
        assertThat(draft("2027-03")).isNull();

        save("2027-03", pea, "-0.3", "source", "Sheet 129");
        save("2027-03", pea, "-0.03", sba, "-0.4", "source", "Sheet 129");
        assertThat(added("2027-03")).containsExactly("-0.03 Sheet 129", "-0.4 Sheet 129");
        save("2027-03", "source", "Sheet 129, revised");
        save("2027-03", pea, "");
        assertThat(added("2027-03")).containsExactly("-0.4 Sheet 129, revised");

        assertThat(save("2027-03", "stamp", "", sba, "", pea, "1", "source", "Stale"))
                .contains("changed since you opened this page", "value=\"-0.4\"", "value=\"1\"");
        long id = draft("2027-03").id();
        save("2027-03", sba, "");
        assertThat(drafts.get(id).status()).isEqualTo(Draft.Status.DISCARDED);
        assertThat(save("2026-10", key("2026-10", "PEA"), "(0.028)")).contains("already published for October 2026");
    }

    @Test
    void everyLedgerSaysWhenBillsLackItsFactorAndItsLinkMendsThat() {
        Ledgers ledgers = server.service(Ledgers.class);
        for (LedgerBook book : LedgerBook.values()) {
            // $48,000 too much was taken, and goes back over 100 million kWh in December.
            ObjectNode month = Rates.json("{'expenses':952000,'revenues':1000000,'forecastKwh':100000000}")
                    .put("month", book.ordinal() < 2 ? "2026-08-01" : "2026-10-01");
            ledgers.enter(editor, book, ledgers.view(book).revision(), month);
            assertThat(http.get("/rates/ledger?book=" + book).body()).doesNotContain("Bills do not use");
            ledgers.file(editor, book, ledgers.view(book).revision(), LocalDate.of(2026, 11, 16), false);

            assertThat(http.get("/rates/ledger?book=" + book).body())
                    .as(book.name())
                    .contains("was filed at -0.048¢/kWh, but bills use", "month=2026-12");
        }
        assertThat(http.get("/prices?month=2026-12").body())
                .contains(
                        "MVAF for BGS-LFP auction load was filed at -0.048¢/kWh",
                        "From the ledger, filed on 16 November 2026.");

        save("2026-12", "then", "submit");
        assertThat(added("2026-12"))
                .hasSize(2)
                .allMatch(row -> row.matches("-0.048 Rider .*filed on 16 November 2026"));
        approve(draft("2026-12"));

        assertThat(prices.unbilled(prices.filed()))
                .extracting(MonthlyPrices.Unbilled::schedule)
                .containsExactlyElementsOf(Collections.nCopies(6, Schedule.CIPS_16));
        MonthlyPrices.Sheet cips = prices.sheet(Schedule.CIPS_16, YearMonth.of(2026, 12), prices.filed());
        assertThat(cips.prices().lines(PriceLine.Pace.MONTHLY))
                .hasSize(6)
                .allMatch(line -> cips.offered(line).equals(Optional.of(new BigDecimal("-0.048"))));
    }

    @Test
    void aNewFigureFromADateMayNotCiteTheOldOnesSheetAndThoseLeftOutCarryOn() {
        Draft draft = drafts.start(editor, "By the row");
        Table table = drafts.tables(draft).get("Prices");
        Row row = table.row("PX-322").orElseThrow();
        Function<Row, String[]> form = typed -> Stream.concat(
                        Stream.of("revision", "1", "when", "from", "day", "2027-06-01"),
                        typed.template().columns().stream()
                                .flatMap(column -> Stream.of(
                                        "cell" + column.index(),
                                        typed.get(column).text())))
                .toArray(String[]::new);
        String path =
                "/drafts/" + draft.id() + "/tables/prices/rows/" + table.rows().indexOf(row);
        Row changed = row.with("Amount", "0.13").with("Rate", "DS-1");

        assertThat(http.form(path, form.apply(changed)).body()).contains("This is where the old figure was filed.");
        assertThat(http.submit(path, form.apply(changed.with("Source", "Order 9"))))
                .contains("keep the old values, in 1 new row");
    }

    /** The page that comes back, which is empty if the prices were saved. */
    private String save(String month, String... fields) {
        Map<String, String> sent = new HashMap<>(Map.of("schedule", "AIC-1", "month", month, "then", "save"));
        sent.put("stamp", sheet(month).stamp());
        for (int i = 0; i < fields.length; i += 2) {
            sent.put(fields[i], fields[i + 1]);
        }
        return http.form(
                        "/prices",
                        sent.entrySet().stream()
                                .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                                .toArray(String[]::new))
                .body();
    }

    private List<String> added(String month) {
        Draft draft = draft(month);
        Set<String> published = RowIds.taken(server.service(Versions.class).tables(draft.base()));
        return drafts.tables(draft).get("Prices").rows().stream()
                .filter(row -> !published.contains(row.id()))
                .map(row -> row.cell("Amount").text() + " " + row.cell("Source").text())
                .toList();
    }

    private void approve(Draft draft) {
        new Http(server)
                .signIn("approver", Servers.PASSWORD)
                .form(
                        "/drafts/" + draft.id() + "/approve",
                        "revision",
                        Integer.toString(draft.revision()),
                        "reason",
                        "As filed",
                        "docket",
                        "26-0501",
                        "acceptsPast",
                        "true",
                        "acceptsCautions",
                        "true");
    }

    private String key(String month, String name) {
        return sheet(month).prices().lines().stream()
                .filter(line -> line.name().equals(name))
                .findFirst()
                .orElseThrow()
                .key();
    }

    private Draft draft(String month) {
        return sheet(month).draft();
    }

    private MonthlyPrices.Sheet sheet(String month) {
        return prices.sheet(Schedule.AIC_1, YearMonth.parse(month), List.of());
    }
}
