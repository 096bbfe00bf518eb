package org.tariffdesk.filings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.population.Sample;
import org.tariffdesk.procurement.Auction;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.server.Server;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The whole chain: auction, translation, draft, simulation, approval, and a bill at the new price. */
class AuctionToBillTest {
    /** The clock runs 100, 90, 81, where the third bidder has left. */
    private static final String AUCTION = """
    {'periodStart':'2027-06-01','decrementPercent':10,'smallestDecrementPercent':null,'ties':'IN_TURN','thirdPartyCosts':0,
     'products':[{'load':'BGS-FP','months':36,'tranches':4,'startPrice':100}],
     'offers':[{'bidder':'Sample Bidder A','load':'BGS-FP','months':36,'tranches':2,'lowestPrice':60},
       {'bidder':'Sample Bidder B','load':'BGS-FP','months':36,'tranches':2,'lowestPrice':70},
       {'bidder':'Sample Bidder C','load':'BGS-FP','months':36,'tranches':2,'lowestPrice':85}],'continuing':null,'loads':null}""";

    /** Costs that are flat all year, so the charge is the clearing price raised for a loss of a tenth: 9 cents. */
    private static final String TRANSLATION =
            "{'peakForwards':%1$s,'offPeakForwards':%1$s,'annualCapacityPrice':0,'ancillaryCost':0,'groups':[{'group':'BGS-1','voltage':'SECONDARY','lossFactor':0.1,'capacityMw':0,'mwh':%2$s,'peakShare':%3$s}]}"
                    .formatted(
                            Collections.nCopies(12, 50), Collections.nCopies(24, 1000), Collections.nCopies(24, 0.5));

    private static final String CORRECTION =
            "{'month':'2027-01-01','expenses':0,'revenues':0,'forecastKwh':1000000,'correction':1000000,'correctionSince':'2026-01-01'}";

    @Test
    @Timeout(600)
    void anAuctionsPriceReachesABill(@TempDir Path home) throws IOException, InterruptedException {
        try (Server server = Servers.start(home, false, new MovableClock(Servers.TODAY))) {
            User editor = user(server, Role.EDITOR);
            User approver = user(server, Role.APPROVER);
            Workpapers workpapers = server.service(Workpapers.class);
            assertThatSamplesStayOutOfTheLedgers(server, editor);
            JsonNode mayBefore = energy(server, editor, "2027-05-01");

            Workpapers.Kept auction = workpapers.get(workpapers.require(
                    editor, Auction.CALCULATION, Rates.example(Auction.CALCULATION, 0, AUCTION), false));
            ObjectNode translation = Rates.json(TRANSLATION).setAll((ObjectNode)
                    ReplyWriter.value(auction.paper().next().fields()));
            Draft draft = workpapers.propose(
                    editor,
                    workpapers.require(editor, Translation.CALCULATION, translation, false),
                    "The 2027 auction");
            assertThat(energy(server, editor, "2027-07-01").path("sample").asBoolean())
                    .as("a draft changes no bill")
                    .isTrue();

            Report impact = simulate(server, editor, draft);
            assertThat(impact.failed()).isZero();
            assertThat(impact.draftTotal()).isGreaterThan(impact.baselineTotal());
            assertThat(impact.revenue())
                    .filteredOn(cell -> !cell.draft().equals(cell.baseline()))
                    .isNotEmpty()
                    .allMatch(cell -> cell.rate() == Rate.DS_1 && cell.rider() == Supply.BGS && cell.month() >= 6);

            Drafts drafts = server.service(Drafts.class);
            Ledgers ledgers = server.service(Ledgers.class);
            ledgers.enter(editor, LedgerBook.PEA, ledgers.view(LedgerBook.PEA).revision(), Rates.json(CORRECTION));
            drafts.replace(
                    editor,
                    draft.id(),
                    draft.revision(),
                    List.of(Edits.changeFrom(drafts.tables(draft), "RMP-04", "2027-01-01", "Amount", "6")
                            .get("Rate parameters")),
                    "A new interest rate.");

            Approvals approvals = server.service(Approvals.class);
            approvals.submit(editor, draft.id(), drafts.get(draft.id()).revision());
            approvals.approve(
                    approver,
                    draft.id(),
                    drafts.get(draft.id()).revision(),
                    new Approvals.Approval("Auction results", "27-0001", false, true));

            JsonNode july = energy(server, editor, "2027-07-01");
            assertThat(july.path("amount").decimalValue()).isEqualByComparingTo("63.00");
            assertThat(july.path("sample").asBoolean()).isFalse();
            assertThat(energy(server, editor, "2027-05-01")).isEqualTo(mayBefore);
            assertThat(ledgers.view(LedgerBook.PEA).periods().get(0).corrections())
                    .as("a stored correction bears 2.5% for 2026, and 6% for 120 days")
                    .hasToString("$1,044,726.03");
        }
    }

    private static Report simulate(Server server, User user, Draft draft) throws InterruptedException {
        Runs runs = server.service(Runs.class);
        long population = server.service(Populations.class)
                .sample(user, new Sample(100, 1, Schedule.CIPS_16))
                .id();
        long run = runs.start(
                        user,
                        new Order(
                                population,
                                draft.id(),
                                2027,
                                Schedule.CIPS_16,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null,
                                null))
                .id();
        while (runs.get(run).status().active()) {
            Thread.sleep(50);
        }
        return server.service(RunResults.class).report(runs.get(run)).orElseThrow();
    }

    /** Here because it needs a server that is not the demo. */
    private static void assertThatSamplesStayOutOfTheLedgers(Server server, User editor) {
        Http http = new Http(server).signIn(editor.name(), Servers.PASSWORD);
        ObjectNode costs = Rates.example(ProcurementShare.CALCULATION, 0, "{}");
        Workpapers workpapers = server.service(Workpapers.class);
        String sample = "/rates/workpapers/" + workpapers.require(editor, ProcurementShare.CALCULATION, costs, true);
        String real = "/rates/workpapers/" + workpapers.require(editor, ProcurementShare.CALCULATION, costs, false);

        assertThat(http.get(real).body()).contains("Post to the ledgers");
        assertThat(http.get(sample).body()).doesNotContain("Post to the ledgers");
        assertThat(http.submit(sample + "/post")).contains("Sample figures cannot be posted");
    }

    /** The energy line of a home's bill for 700 kWh. */
    private static JsonNode energy(Server server, User user, String from) {
        ObjectNode bill = Rates.json(
                        "{'question':'bill','schedule':'CIPS-16','rate':'DS-1','supply':'BGS','usage':{'kwh':700}}")
                .put("from", from)
                .put("until", LocalDate.parse(from).plusMonths(1).toString());
        return server.service(Decisions.class)
                .ask(user, "", bill, List.of())
                .json()
                .requiredAt("/answer/lines/0");
    }

    private static User user(Server server, Role role) {
        String name = role.name().toLowerCase(Locale.ROOT);
        server.service(Users.class).add(AuditTrail.PRODUCT, name, Set.of(role), Servers.PASSWORD, false);
        return server.service(Users.class).get(name);
    }
}
