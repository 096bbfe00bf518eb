package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.DailyJob;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.DemoAccount;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.store.Instances;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Postgres;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.workbook.TableFiles;

/** Two servers on one PostgreSQL database. */
class TwoServersTest {
    private static final MovableClock CLOCK = new MovableClock(Servers.TODAY);

    @TempDir
    static Path folder;

    private static Server one;
    private static Server other;

    @BeforeAll
    static void start() throws IOException {
        Database database = Postgres.of(folder);

        one = Servers.start(folder.resolve("one"), database, true, CLOCK);
        other = Servers.start(folder.resolve("other"), database, true, CLOCK);
    }

    @AfterAll
    static void stop() throws IOException {
        if (other != null) {
            one.close();
            other.close();
        }
    }

    @Test
    void aVersionPublishedOnOneGoesLiveOnTheOther() {
        Drafts drafts = one.service(Drafts.class);
        Users users = one.service(Users.class);
        Draft draft = drafts.start(users.get("editor"), "A dearer switch");
        byte[] fees = new EditedWorkbook("Fees")
                .set("FE-02", "Says", "A new sentence.")
                .bytes();
        drafts.upload(
                users.get("editor"), draft.id(), draft.revision(), List.of(new TableFiles.Upload("fees.xlsx", fees)));
        Approvals approvals = one.service(Approvals.class);
        approvals.submit(users.get("editor"), draft.id(), drafts.get(draft.id()).revision());

        Version published = approvals.approve(
                users.get("approver"),
                draft.id(),
                drafts.get(draft.id()).revision(),
                new Approvals.Approval("As ordered", "26-0412", true, true));

        Http agent = new Http(other).password("agent", Servers.PASSWORD);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(agent.get("/api/v1/rulebook").body()).contains(published.rulebook()));
    }

    @Test
    void theFirstEnrollmentInWinsWhicheverServerTakesIt() {
        List<DasrResult> answers = Sandbox.together(
                20,
                i -> enroll(
                        i % 2 == 0 ? one : other,
                        "R" + i,
                        "90000000" + (1 + i % 3),
                        DemoAccount.FREE.number(),
                        i % 3 == 0 ? "UCB_POR" : "DUAL"));
        assertThat(answers).filteredOn(DasrResult::accepted).hasSize(1);
        assertThat(other.service(Accounts.class).get(DemoAccount.FREE.number()).changes())
                .hasSize(1);
    }

    @Test
    void whileOneRunsTheDailyJobTheOtherStandsBackAndTheSwitchIsMadeOnce() {
        String account = "0000007001";
        one.service(Imports.class)
                .now(
                        "test",
                        "one.csv",
                        Sandbox.file(
                                "Account,Name,Address,Rate,Bill group,Supply,Since",
                                account + ",Sample,1 Test Road,DS-1,6,BGS,2020-01-09"));
        LocalDate effective =
                enroll(one, "Daily", Sandbox.POWER, account, "DUAL").effectiveOn();
        JdbcClient jdbc = one.service(JdbcClient.class);
        Supplier<List<String>> statuses = () -> jdbc.sql("select status from supply_change where account = ?")
                .param(account)
                .query(String.class)
                .list();
        String before = "select count(*) from audit_entry where subject like '%" + account + "'";
        long entries = jdbc.sql(before).query(Long.class).single();

        // Holding the account stalls whichever server takes the job, with the job in hand.
        CompletableFuture<Void> first = one.service(TransactionTemplate.class).execute(status -> {
            jdbc.sql("select number from account where number = ? for update")
                    .param(account)
                    .query(String.class)
                    .single();
            CLOCK.advance(Duration.ofDays(ChronoUnit.DAYS.between(Servers.TODAY, effective)));
            var running = CompletableFuture.runAsync(
                    () -> await().until(one.service(DailyJob.class)::run), task -> new Thread(task).start());
            await().until(() -> jdbc.sql("select count(*) from pg_locks where not granted")
                            .query(Long.class)
                            .single()
                    > 0);
            assertThat(other.service(DailyJob.class).run()).isFalse();
            assertThat(statuses.get()).containsExactly("PENDING");
            return running;
        });
        first.join();
        await().until(other.service(DailyJob.class)::run);

        assertThat(statuses.get()).containsExactly("IN_EFFECT");
        assertThat(jdbc.sql(before).query(Long.class).single()).isEqualTo(entries + 1);
    }

    @Test
    void theSameEditMadeOnBothAtOnceIsStoredForBoth() {
        User editor = one.service(Users.class).get("editor");
        var upload = new TableFiles.Upload(
                "fees.xlsx",
                new EditedWorkbook("Fees")
                        .set("FE-02", "Says", "Written twice.")
                        .bytes());
        List<Draft> drafts = IntStream.range(0, 4)
                .mapToObj(i -> one.service(Drafts.class).start(editor, "Twin " + i))
                .toList();

        List<String> editions = Sandbox.together(drafts.size(), i -> {
            Drafts service = (i % 2 == 0 ? one : other).service(Drafts.class);
            service.upload(editor, drafts.get(i).id(), drafts.get(i).revision(), List.of(upload));
            return service.get(drafts.get(i).id()).edition();
        });

        assertThat(editions)
                .containsOnly(editions.get(0))
                .doesNotContain(drafts.get(0).edition());
    }

    @Test
    void eachKnowsThatTheOtherIsAliveAndSoLeavesItsJobsAlone() {
        Instances seen = other.service(Instances.class);

        assertThat(seen.alive(one.service(Instances.class).id())).isTrue();
        assertThat(seen.alive(1)).isFalse();
    }

    @Test
    void readinessIsOpenAndMetricsAreForAdmins() {
        assertThat(new Http(one).get("/actuator/health/readiness").body()).contains("UP");
        assertThat(new Http(one)
                        .password("agent", Servers.PASSWORD)
                        .get("/actuator/prometheus")
                        .statusCode())
                .isEqualTo(403);
        assertThat(new Http(one)
                        .password("admin", Servers.PASSWORD)
                        .get("/actuator/prometheus")
                        .body())
                .contains("http_server_requests_seconds_count");
    }

    private static DasrResult enroll(Server server, String reference, String duns, String account, String billing) {
        String json = """
   {"reference": "%s", "action": "ENROLL", "duns": "%s", "account": "%s", "billing": "%s"}""".formatted(reference, duns, account, billing);
        return server.service(Dasrs.class)
                .submit(
                        server.service(Users.class).get("registrar"),
                        RequestReader.read(DasrRequest.class, Json.request(json)),
                        "");
    }
}
