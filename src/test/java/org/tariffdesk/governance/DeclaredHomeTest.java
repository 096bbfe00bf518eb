package org.tariffdesk.governance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.BadRows;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.question.Json;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.server.Server;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Problem;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

/** The ten example changes are published in one home, which then keeps accounts that use them. */
class DeclaredHomeTest {
    private static final String TITLES = "Account,Name,Address,Rate,Bill group,Supply,Since,Interval meter";
    private static final MovableClock CLOCK = new MovableClock(LocalDate.of(2027, 7, 1));
    private static final List<String> SIMULATED = new ArrayList<>();

    @TempDir
    static Path home;

    private static Server server;

    @BeforeAll
    static void publishEachExample() throws IOException {
        server = Servers.start(home, true, CLOCK);
        Drafts drafts = server.service(Drafts.class);
        Runs runs = server.service(Runs.class);
        for (String name : Changes.NAMES) {
            Draft draft = drafts.start(user("editor"), name);
            drafts.upload(user("editor"), draft.id(), draft.revision(), Changes.files(name));
            assertThat(drafts.get(draft.id()).notes()).isEmpty();
            assertThat(server.service(Checks.class)
                            .await(drafts.get(draft.id()))
                            .problems())
                    .as(name)
                    .isEmpty();
            Populations populations = server.service(Populations.class);
            long population = populations
                    .sample(user("analyst"), new Sample(40, 1, Schedule.AIC_1, populations.vocabulary()))
                    .id();
            long run = runs.start(user("analyst"), Order.comparing(population, draft.id(), 2028))
                    .id();
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> !runs.get(run).status().active());
            Report report =
                    server.service(RunResults.class).report(runs.get(run)).orElseThrow();
            SIMULATED.add(name
                    + (report.failed() > 0 ? " fails" : report.accountsChanged() > 0 ? " shows" : " does not show"));
            publish(drafts.get(draft.id()));
        }
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void eachWasSimulatedWithNoAccountLost() {
        // No sample account is on the new rate or schedule, or exports.
        assertThat(SIMULATED)
                .hasSize(10)
                .noneMatch(result -> result.endsWith("fails"))
                .contains(
                        "storm-rider shows",
                        "fee-and-tax shows",
                        "income-discount shows",
                        "three-blocks shows",
                        "time-of-use shows",
                        "assistance-bar shows");
    }

    @Test
    void theApiItsDocumentAndTheFormsHaveWhatWasDeclared() {
        Http agent = new Http(server).signIn("agent", Servers.PASSWORD);
        JsonNode request = Json.parse(agent.get("/v3/api-docs").body())
                .at("/paths/~1api~1v1~1questions~1switch/post/requestBody/content/application~1json/schema/properties");

        assertThat(request.at("/facts/properties/incomeTier/enum").toString())
                .isEqualTo("[\"TIERA\",\"TIERB\",\"STANDARD\"]");
        assertThat(request.at("/to/enum").toString()).contains("BGS-TOU", "SOS");
        for (String page : List.of("/", "/bills", "/questions/dasr", "/questions/bills", "/accounts/move-in")) {
            assertThat(agent.get(page).body())
                    .as(page)
                    .contains("Receives energy assistance", "DS-7 – Vehicle charging");
        }
    }

    @Test
    void aDecisionWithDeclaredWordsIsShownAndReplayed() {
        HttpResponse<String> reply =
                new Http(server).password("agent", Servers.PASSWORD).json("/api/v1/questions/bill", """
                {'rate':'DS-1','from':'2027-07-01','until':'2027-08-01','usage':{'kwh':100},'exported':{'kwh':900},
                 'facts':{'incomeTier':'TIERB','solar':true,'returnsInYear':2}}""");
        String id = reply.headers().firstValue("Tariffdesk-Decision").orElseThrow();
        Http agent = new Http(server).signIn("agent", Servers.PASSWORD);
        Decisions decisions = server.service(Decisions.class);

        assertThat(decisions.replay(decisions.get(Long.parseLong(id)), false).sameAnswer())
                .isTrue();
        assertThat(agent.get("/decisions/" + id).body()).contains("Income band: TIERB");
        assertThat(agent.get("/bills/" + id).body()).contains("Low-income discount", "Credit carried to the next bill");
        assertThat(agent.get("/bills/" + id + "/change").body()).containsPattern("value=\"TIERB\"\\s+selected");
    }

    @Test
    void anImportKeepsTheFactsThatItHasNoColumnForAndResetsThoseLeftBlank() {
        String row = "71,Ann Test,1 Test Road,DS-1,6,BGS,2020-01-09,No";
        load(TITLES + ",Receives energy assistance,returnsInYear", row + ",Y,4");

        assertThat(load(TITLES, row)).contains("1 the same");
        assertThat(facts("71")).isEqualTo("{\"onAssistance\":true,\"returnsInYear\":4}");
        assertThat(load(TITLES + ",On assistance", row + ",")).contains("1 changed");
        assertThat(facts("71")).isEqualTo("{\"returnsInYear\":4}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            returnsInYear ; DS-1 ; 1.5     ; I2 (Returns to BGS in the past year): 1.5 is not a whole number
            incomeTier    ; DS-1 ; TIERZ   ; I2 (Income band): 'TIERZ' is not one of the choices
            onAsistance   ; DS-1 ; Yes     ; If it holds Receives energy assistance
            Schedule      ; RS   ; AIC-1   ; D2 (Rate): 'RS' is not a rate of AIC-1
            """)
    void aBadRowOrTitleIsNamed(String title, String rate, String value, String message) {
        assertThatThrownBy(() ->
                        load(TITLES + "," + title, "72,Bo Test,1 Test Road," + rate + ",6,BGS,2020-01-09,No," + value))
                .isInstanceOfSatisfying(
                        BadRows.class,
                        bad -> assertThat(bad.problems())
                                .singleElement()
                                .asString()
                                .contains(message));
    }

    @Test
    void anAssistedAccountsEnrollmentIsRejectedByJsonAndByEdi() throws IOException {
        load(TITLES + ",onAssistance", "73,Cy Test,1 Test Road,DS-1,6,BGS,2020-01-09,No,Yes");
        Http registrar = new Http(server).password("registrar", Servers.PASSWORD);
        String edi = Files.readString(Path.of("examples/accounts/enrollments.edi"))
                .replace("1000000002", "0000000073")
                .replace("LDC", "DUAL");

        JsonNode result = Json.parse(registrar
                .json(
                        "/api/v1/dasrs",
                        "{'reference':'A1','action':'ENROLL','duns':'900000001','account':'73','billing':'DUAL'}")
                .body());

        assertThat(result.get("rejections").toString()).contains("ASSISTED");
        assertThat(result.get("because").toString()).contains("AST-C");
        assertThat(registrar.send("POST", "/api/v1/edi", "text/plain", edi).body())
                .contains("REF*7G*ANE*ASSISTED");
    }

    @Test
    void anAccountSwitchesToADeclaredSupplyWhichThenCannotBeRemovedButCanBeRetired() {
        load(TITLES + ",solar", "74,Di Test,1 Test Road,DS-1,6,BGS,2020-01-09,Yes,Yes");
        Http agent = new Http(server).signIn("agent", Servers.PASSWORD);
        Drafts drafts = server.service(Drafts.class);
        assertThat(agent.submit("/accounts/74/switch", "switch_to", "BGS-TOU"))
                .contains("The switch is recorded", "BGS-TOU is Basic Generation Service, by time of use");

        Draft rollback = drafts.proposeRollback(user("editor"), 1);

        assertThat(server.service(Checks.class).await(rollback).faults())
                .extracting(Problem::message)
                .contains(
                        "The supply option BGS-TOU of AIC-1 is used by 1 stored account, so it cannot be removed.",
                        "The fact solar is used by 1 stored account, so it cannot be removed. See account 0000000074.");
        assertThatThrownBy(() -> approve(rollback)).isInstanceOf(Refused.class).hasMessageContaining("to mend first");

        Draft retiring = drafts.start(user("editor"), "Retire");
        drafts.upload(
                user("editor"),
                retiring.id(),
                retiring.revision(),
                List.of(Changes.sheet("names", "Change|ID|Until", "Change|TMU-A|2030-01-01")));
        assertThat(drafts.changes(drafts.get(retiring.id())))
                .extracting(Change::sentence)
                .containsExactly("BGS-TOU is retired from 1 January 2030");
        publish(drafts.get(retiring.id()));
        assertThat(agent.get("/accounts/74?on=2030-02-01").body()).contains("On BGS-TOU since");
    }

    @Test
    void aDraftWhoseFactIsDeletedStillOpensAndShowsTheCells() {
        Drafts drafts = server.service(Drafts.class);
        Draft draft = drafts.start(user("editor"), "No tiers");
        drafts.upload(
                user("editor"),
                draft.id(),
                draft.revision(),
                List.of(Changes.sheet("facts", "Change|ID", "Remove|INC-A")));
        Http editor = new Http(server).signIn("editor", Servers.PASSWORD);

        assertThat(editor.get("/drafts/" + draft.id() + "/tables/prices").body())
                .contains("tests a fact that is not declared");
        assertThat(editor.get("/drafts/" + draft.id() + "/declare").body()).contains("Some cells cannot be read");
        assertThat(editor.get("/drafts/" + draft.id()).body()).contains("No longer declared: fact incomeTier");
    }

    @Test
    void anAccountCannotBeImportedOnASupplyThatHasNotBegun() {
        CLOCK.advance(Duration.ofDays(-60));
        try {
            assertThatThrownBy(() -> load(TITLES, "75,Cy Test,1 Test Road,DS-1,6,BGS-TOU,2027-06-08,Yes"))
                    .isInstanceOfSatisfying(
                            BadRows.class,
                            bad -> assertThat(bad.problems())
                                    .singleElement()
                                    .asString()
                                    .contains("F2 (Supply): BGS-TOU begins on 1 June 2027"));
        } finally {
            CLOCK.advance(Duration.ofDays(60));
        }
    }

    private static void publish(Draft draft) {
        server.service(Approvals.class).submit(user("editor"), draft.id(), draft.revision());
        approve(server.service(Drafts.class).get(draft.id()));
    }

    private static void approve(Draft draft) {
        server.service(Approvals.class)
                .approve(
                        user("approver"),
                        draft.id(),
                        draft.revision(),
                        new Approvals.Approval("As ordered", "27-1", true, true));
    }

    private static String load(String... lines) {
        return server.service(Imports.class).now("test", "test.csv", Sandbox.file(lines));
    }

    private static String facts(String account) {
        return FactsJson.text(
                server.service(Accounts.class).get(account).customer().facts());
    }

    private static User user(String name) {
        return server.service(Users.class).get(name);
    }
}
