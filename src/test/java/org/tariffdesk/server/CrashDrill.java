package org.tariffdesk.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.question.Json;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.PackagedServer;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

/**
 * Kills the packaged server at random moments while it publishes, imports, enrolls, answers and simulates, and reads
 * its H2 file after each kill. {@code benchmarks/crashes} runs it.
 */
public final class CrashDrill {
    private static final int BATCH = 500;
    private static final String ORDER = "{'population':1,'draft':1,'year':2027,'firstMonth':6}";

    private final Path home;
    private final Random random = new Random(8);
    private final List<Long> versions = new CopyOnWriteArrayList<>();
    private final List<String> batches = new CopyOnWriteArrayList<>();
    private final List<String> enrolled = new CopyOnWriteArrayList<>();
    private final List<Long> decisions = new CopyOnWriteArrayList<>();
    private final List<Long> simulations = new CopyOnWriteArrayList<>(List.of(1L));
    private int nextBatch = 500_000;
    private int nextAccount;

    private CrashDrill(Path home) {
        this.home = home;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        CrashDrill drill = new CrashDrill(Files.createTempDirectory(Path.of("target"), "crashes"));
        int kills = Integer.parseInt(args[0]);
        for (int kill = 1; kill <= kills; kill++) {
            drill.workUntilKilled();
            drill.inspect();
            System.out.printf(
                    "Kill %d: all kept of %d versions, %d imports, %d enrollments, %d decisions and %d simulations%n",
                    kill,
                    drill.versions.size(),
                    drill.batches.size(),
                    drill.enrolled.size(),
                    drill.decisions.size(),
                    drill.simulations.size());
        }
        drill.finishSimulations();
    }

    private void workUntilKilled() throws IOException, InterruptedException {
        PackagedServer server = PackagedServer.start("demo", home, "1g");
        Http editor = server.browser("editor");
        Http approver = server.browser("approver");
        Http registrar = server.as("registrar");
        Http analyst = server.as("analyst");
        AtomicBoolean killed = new AtomicBoolean();
        List<CompletableFuture<Void>> workers = Stream.<Runnable>of(
                        () -> publish(editor, approver),
                        () -> load(registrar),
                        () -> enroll(registrar),
                        () -> askAndSimulate(analyst))
                .map(step -> CompletableFuture.runAsync(() -> repeat(step, killed), task -> new Thread(task).start()))
                .toList();
        Thread.sleep(random.nextInt(2000, 7000));
        killed.set(true);
        server.process().destroyForcibly().waitFor();
        workers.forEach(CompletableFuture::join);
    }

    private static void repeat(Runnable step, AtomicBoolean killed) {
        try {
            while (!killed.get()) {
                step.run();
            }
        } catch (AssertionError cutOff) {
            if (!killed.get()) {
                throw cutOff;
            }
        }
    }

    /** The demo's draft, and then rollbacks to and fro. */
    private void publish(Http editor, Http approver) {
        int live = Json.parse(approver.password("approver", Servers.PASSWORD)
                        .get("/api/v1/rulebook")
                        .body())
                .get("version")
                .asInt();
        String draft = live == 1 ? "/drafts/1" : location(editor.form("/versions/" + (live - 1) + "/rollback"));
        String revision = Http.field(approver.get(draft).body(), "revision");
        assertThat(location(approver.form(
                        draft + "/approve",
                        "revision",
                        revision,
                        "reason",
                        "Drill",
                        "docket",
                        "1",
                        "acceptsPast",
                        "true")))
                .endsWith("/versions/" + (live + 1));
        versions.add(live + 1L);
    }

    private void load(Http registrar) {
        String batch = Integer.toString(nextBatch++);
        String csv = IntStream.range(0, BATCH)
                .mapToObj(i -> "%s%04d,Sample,1 Test Road,DS-1,6,BGS,2020-01-09".formatted(batch, i))
                .collect(joining("\n", "Account,Name,Address,Rate,Bill group,Supply,Since\n", ""));
        JsonNode job = Json.parse(
                registrar.send("POST", "/api/v1/imports", "text/csv", csv).body());
        while (!job.get("state").asString().equals("DONE")) {
            assertThat(job.get("state").asString()).isNotEqualTo("FAILED");
            job = Json.parse(registrar.get("/api/v1/imports/" + job.get("id")).body());
        }
        batches.add(batch);
    }

    private void enroll(Http registrar) {
        if (nextAccount >= batches.size() * BATCH) {
            LockSupport.parkNanos(50_000_000);
            return;
        }
        String account = "%s%04d".formatted(batches.get(nextAccount / BATCH), nextAccount++ % BATCH);
        String request = "{'reference':'%s','action':'ENROLL','duns':'900000002','account':'%1$s','billing':'DUAL'}";
        assertThat(registrar.json("/api/v1/dasrs", request.formatted(account)).body())
                .contains("\"accepted\":true");
        enrolled.add(account);
    }

    private void askAndSimulate(Http analyst) {
        decisions.add(analyst.json("/api/v1/questions/assignment", "{'rate':'DS-1'}")
                .headers()
                .firstValueAsLong("Tariffdesk-Decision")
                .orElseThrow());
        if (lastSimulation(analyst).get("status").asString().equals("DONE")) {
            simulate(analyst);
        }
    }

    private void simulate(Http analyst) {
        simulations.add(Json.parse(analyst.json("/api/v1/simulations", ORDER).body())
                .get("id")
                .asLong());
    }

    private JsonNode lastSimulation(Http analyst) {
        return Json.parse(analyst.get("/api/v1/simulations/" + simulations.get(simulations.size() - 1))
                .body());
    }

    private void inspect() {
        try (var file = PackagedServer.database(home)) {
            JdbcClient jdbc = JdbcClient.create(file);
            Function<String, List<Long>> numbers =
                    sql -> jdbc.sql(sql).query(Long.class).list();
            Function<String, List<String>> texts =
                    sql -> jdbc.sql(sql).query(String.class).list();
            List<Long> published = numbers.apply("select number from rulebook_version");
            assertKept(versions, published);
            assertThat(numbers.apply("select id from audit_entry where event = 'PUBLISHED'"))
                    .hasSameSizeAs(published);
            assertThat(numbers.apply("select id from draft where status = 'PUBLISHED'"))
                    .hasSize(published.size() - 1);
            String byBatch =
                    "select left(number, 6) from account where number like '5%' group by left(number, 6) having count(*) ";
            assertKept(batches, texts.apply(byBatch + "= " + BATCH));
            assertThat(texts.apply(byBatch + "<> " + BATCH)).isEmpty();
            List<String> accepted =
                    texts.apply("select account from dasr where accepted and account like '5%' order by 1");
            assertKept(enrolled, accepted);
            assertThat(texts.apply("select account from supply_change where account like '5%' order by 1"))
                    .isEqualTo(accepted);
            assertKept(decisions, numbers.apply("select id from decision"));
            assertKept(simulations, numbers.apply("select id from simulation where status <> 'FAILED'"));
        }
    }

    private static <T> void assertKept(List<T> acknowledged, List<T> stored) {
        assertThat(acknowledged.stream().filter(one -> !stored.contains(one)))
                .as("lost")
                .isEmpty();
    }

    /** The runs that were cut short must end as one that never was. */
    private void finishSimulations() throws IOException {
        PackagedServer server = PackagedServer.start("demo", home, "1g");
        Http analyst = server.as("analyst");
        simulate(analyst);
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> lastSimulation(analyst).get("status").asString().equals("DONE"));
        JsonNode unbroken = lastSimulation(analyst).get("report");
        for (long id : simulations) {
            assertThat(Json.parse(analyst.get("/api/v1/simulations/" + id).body())
                            .get("report"))
                    .isEqualTo(unbroken);
        }
        System.out.println("Every simulation ended with the report of an unbroken run");
        server.process().destroy();
    }

    private static String location(HttpResponse<String> response) {
        return response.headers().firstValue("Location").orElseThrow();
    }
}
