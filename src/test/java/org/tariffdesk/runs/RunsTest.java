package org.tariffdesk.runs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Month;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Json;
import org.tariffdesk.server.Server;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

class RunsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @Test
    void aRunCutShortByAStopOrACancellationGoesOnToTheSameResult(@TempDir Path home) throws IOException {
        long id;
        long population;
        try (Server server = Servers.demo(home)) {
            User analyst = server.service(Users.class).get("analyst");
            Runs runs = server.service(Runs.class);
            population = server.service(Populations.class)
                    .sample(analyst, new Sample(20_000, 2, Schedule.AIC_1))
                    .id();
            id = runs.start(analyst, Order.comparing(population, 1, 2027)).id();
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> runs.get(id).done() > 0);
            runs.cancel(id);
            assertThat(runs.get(id).status()).isEqualTo(JobStatus.CANCELLED);
            runs.resume(id);
        }

        try (Server server = Servers.demo(home)) {
            Runs runs = server.service(Runs.class);
            long again = runs.start(server.service(Users.class).get("analyst"), Order.comparing(population, 1, 2027))
                    .id();
            await().atMost(PATIENCE).until(() -> !runs.get(again).status().active());
            RunResults results = server.service(RunResults.class);

            assertThat(results.report(runs.get(id)).orElseThrow().accounts()).isEqualTo(20_000);
            assertThat(results.report(runs.get(id))).isEqualTo(results.report(runs.get(again)));
        }
    }

    @Test
    void theApiTakesAPopulationAndSolvesForAPrice() {
        Http api = new Http(Servers.sharedDemo()).password("analyst", Servers.PASSWORD);
        String csv = "Account,Rate,Supply,"
                + Arrays.stream(Month.values()).map(month -> month + " kWh").collect(joining(",")) + "\n=1+1,DS-1,BGS"
                + ",800".repeat(12);
        long population = Json.parse(api.send("POST", "/api/v1/populations?name=One&year=2025", "text/csv", csv)
                        .body())
                .get("id")
                .asLong();
        String order = "{'population':" + population + ",'draft':1,'year':2028%s}";

        JsonNode solved = finished(api, order.formatted(",'row':'PX-139','neutralFor':'DS-1'"));
        JsonNode compared = finished(api, order.formatted(""));

        // The demo's draft adds 0.835¢ to 3,200 summer kWh, which is 0.4175¢ on 6,400 first-block kWh.
        assertThat(solved.get("summary").asString()).matches("At 6\\.89[23], DS-1 revenue is within .*");
        assertThat(compared.at("/report/hardestHit/0/draft")
                        .decimalValue()
                        .subtract(compared.at("/report/hardestHit/0/baseline").decimalValue()))
                .isEqualByComparingTo("26.72");
        assertThat(api.get("/api/v1/simulations/" + compared.get("id") + "/results.csv")
                        .body())
                .contains("\n'=1+1,DS-1,BGS,");
        assertThat(api.json("/api/v1/simulations", order.formatted(",'row':'MT-01','from':0,'to':500"))
                        .body())
                .contains("\"field\":\"to\"", "0 to 120");
    }

    @Test
    void aPopulationWithABadRowIsNotKept() {
        Server server = Servers.sharedDemo();
        Http api = new Http(server).password("analyst", Servers.PASSWORD);
        long id = Json.parse(api.send(
                                "POST",
                                "/api/v1/populations?name=Bad&year=2025",
                                "text/csv",
                                "Account,Rate,Supply\n1,DS-1,BGS\n2,DS-7,BGS")
                        .body())
                .get("id")
                .asLong();
        await().atMost(PATIENCE)
                .until(() -> !server.service(Populations.class).get(id).status().active());

        assertThat(server.service(Populations.class).get(id).notes()).contains("cell B3", "'DS-7'");
        assertThat(server.service(JdbcClient.class)
                        .sql("select count(*) from population_chunk where owner = ?")
                        .param(id)
                        .query(Long.class)
                        .single())
                .isZero();
        assertThat(api.json("/api/v1/simulations", "{'population':" + id + ",'year':2025}")
                        .statusCode())
                .isEqualTo(400);
    }

    private static JsonNode finished(Http api, String order) {
        String path = "/api/v1/simulations/"
                + Json.parse(api.json("/api/v1/simulations", order).body()).get("id");
        return await().atMost(PATIENCE)
                .until(
                        () -> Json.parse(api.get(path).body()),
                        run -> !run.get("summary").asString().isEmpty());
    }
}
