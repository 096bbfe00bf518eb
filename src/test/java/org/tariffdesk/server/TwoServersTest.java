package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.DemoAccount;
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
    @TempDir
    static Path folder;

    private static Server one;
    private static Server other;

    @BeforeAll
    static void start() throws IOException {
        Database database = Postgres.of(folder);
        MovableClock clock = new MovableClock(Servers.TODAY);
        one = Servers.start(folder.resolve("one"), database, true, clock);
        other = Servers.start(folder.resolve("other"), database, true, clock);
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
                new Approvals.Approval("As ordered", "26-0412", true));

        Http agent = new Http(other).password("agent", Servers.PASSWORD);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(agent.get("/api/v1/rulebook").body()).contains(published.rulebook()));
    }

    @Test
    void theFirstEnrollmentInWinsWhicheverServerTakesIt() {
        User registrar = one.service(Users.class).get("registrar");
        List<DasrResult> answers = Sandbox.together(
                20,
                i -> (i % 2 == 0 ? one : other)
                        .service(Dasrs.class)
                        .submit(
                                registrar,
                                RequestReader.read(DasrRequest.class, Json.request("""
                                {"reference": "R%d", "action": "ENROLL", "duns": "90000000%d", "account": "%s", "billing": "%s"}""".formatted(
                                        i, 1 + i % 3, DemoAccount.FREE.number(), i % 3 == 0 ? "UCB_POR" : "DUAL"))),
                                ""));
        assertThat(answers).filteredOn(DasrResult::accepted).hasSize(1);
        assertThat(other.service(Accounts.class).get(DemoAccount.FREE.number()).changes())
                .hasSize(1);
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
}
