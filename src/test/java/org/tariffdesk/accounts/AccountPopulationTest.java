package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tariffdesk.billing.BillLine;
import org.tariffdesk.billing.LineCode;
import org.tariffdesk.question.Json;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.simulation.AccountYear;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import tools.jackson.databind.JsonNode;

/** The stored accounts as a population. Today is 20 December 2026. */
class AccountPopulationTest {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Sandbox sandbox = Sandbox.shared();
    private final Http api = sandbox.token("analyst");

    @Test
    void whatIsStoredIsUsedAndTheRestIsEstimatedAndSaidToBe() {
        String home = sandbox.account("Schedule=CIPS-16", "Yearly usage (kWh)=12000");
        String metered = sandbox.account("Schedule=CIPS-16", "Yearly usage (kWh)=12000", "Interval meter=Yes");
        String shop = sandbox.account("Schedule=CIPS-16", "Rate=DS-2");
        String lamp = sandbox.account("Schedule=CIPS-16", "Rate=DS-5");
        String closed = sandbox.account("Schedule=CIPS-16", "Closed on=2026-12-25");
        sandbox.load(
                "Account,Month,Peak (kW)", shop + ",2025-06-01,900", shop + ",2026-06-01,10", shop + ",2026-07-01,30");

        long id = Json.parse(api.json("/api/v1/populations/stored", "{'schedule':'CIPS-16','zone':'Zone II'}")
                        .body())
                .get("id")
                .asLong();
        Runs runs = sandbox.service(Runs.class);
        String path = "/api/v1/simulations/"
                + Json.parse(api.json(
                                        "/api/v1/simulations",
                                        "{'population':" + id + ",'year':2026,'schedule':'CIPS-16'}")
                                .body())
                        .get("id");
        JsonNode run = await().atMost(PATIENCE)
                .until(
                        () -> Json.parse(api.get(path).body()),
                        reply -> !reply.get("summary").asString().isEmpty());
        Populations.Head head = sandbox.service(Populations.class).get(id);
        Function<String, Optional<AccountYear>> billed = number ->
                sandbox.service(RunResults.class).account(runs.get(run.get("id").asLong()), number);
        Function<String, BigDecimal> kwh = number -> billed.apply(number).orElseThrow().months().stream()
                .flatMap(month -> month.lines().stream())
                .map(AccountYear.Line::baseline)
                .filter(line -> line.lineName() == LineCode.ENERGY)
                .map(BillLine::quantity)
                .reduce(BigDecimal.ZERO, BigDecimal::add);

        assertThat(head.estimated()).isTrue();
        assertThat(head.notes()).contains("Zone II", "not in service");
        assertThat(run.at("/report/setting/notes/0").asString()).startsWith("This population is estimated");
        assertThat(kwh.apply(home)).isEqualByComparingTo("12000");
        assertThat(kwh.apply(metered)).isEqualByComparingTo("12000");
        // The latest year's peaks average 20 kW, for half of 8,760 hours.
        assertThat(kwh.apply(shop)).isEqualByComparingTo("87600");
        // Row TC-04 gives it 3,000 kWh a month.
        assertThat(kwh.apply(lamp)).isEqualByComparingTo("36000");
        assertThat(billed.apply(closed)).isEmpty();
        assertThat(api.json("/api/v1/populations/stored", "{'zone':'Zone IX'}").body())
                .contains("\"field\":\"zone\"");
    }
}
