package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.question.Json;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

/** Asks about an account by its page, the search, the API and each supplier's view, and compares them. */
final class Doors {
    private final Accounts accounts;
    private final Http door;
    private final Http api;
    private final List<String> all;

    Doors(Sandbox sandbox, List<String> suppliers) {
        accounts = sandbox.service(Accounts.class);
        door = new Http(sandbox.server()).signIn("registrar", Servers.PASSWORD);
        api = sandbox.token("registrar");
        all = suppliers;
    }

    void assertAgree(String number, LocalDate today, String story) {
        JsonNode account = json("/api/v1/accounts/" + number);
        JsonNode found = json("/api/v1/accounts?text=" + number).get(0);
        String summary = account.get("summary").asString();
        assertThat(List.of(
                        found.get("summary").asString(),
                        found.get("status"),
                        found.get("supply"),
                        found.get("supplier"),
                        found.get("since")))
                .as(story)
                .containsExactly(
                        summary,
                        account.get("status"),
                        account.at("/supplies/0/supply"),
                        account.at("/supplies/0/supplier"),
                        account.at("/supplies/0/since"));
        assertThat(door.get("/accounts/" + number).body()).contains(summary);
        boolean open = !account.get("status").asString().equals("TERMINATED");
        for (String duns : all) {
            boolean serves = open
                    && account.get("supplies").findValuesAsString("supplier").contains(duns);
            assertThat(json("/api/v1/supplier/customers?duns=" + duns)
                            .findValuesAsString("account")
                            .contains(number))
                    .as(story)
                    .isEqualTo(serves);
            json("/api/v1/dasrs?duns=" + duns)
                    .valueStream()
                    .filter(request -> request.get("account").asString().equals(number)
                            && request.get("status").asString("").equals("PENDING"))
                    .forEach(request -> assertThat(request.get("effectiveOn").asString())
                            .as(story)
                            .isGreaterThan(today.toString()));
            json("/api/v1/supplier/losses?duns=" + duns)
                    .valueStream()
                    .filter(loss -> loss.get("account").asString().equals(number)
                            && loss.get("status").asString().equals("IN_EFFECT")
                            && loss.get("points").isEmpty())
                    .map(loss -> LocalDate.parse(loss.get("effectiveOn").asString()))
                    .filter(day -> !day.isAfter(today)
                            && accounts.get(number).customer().statusOn(day) != AccountStatus.TERMINATED
                            && accounts.get(number).points().size() == 1)
                    .forEach(day -> assertThat(json("/api/v1/accounts/" + number + "?on=" + day)
                                    .get("supplies")
                                    .findValuesAsString("supplier"))
                            .as(story)
                            .doesNotContain(duns));
        }
    }

    private JsonNode json(String path) {
        return Json.parse(api.get(path).body());
    }
}
