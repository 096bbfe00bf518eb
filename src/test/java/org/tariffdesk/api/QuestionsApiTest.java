package org.tariffdesk.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Users;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Shape;
import org.tariffdesk.server.Server;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

class QuestionsApiTest {
    private static final String SWITCH =
            "{'question':'switch','on':'2026-02-10','rate':'DS-1','supply':'BGS','since':'2025-03-10','to':'RES','readDates':['2026-03-09','2026-04-08']}";

    private final Server server = Servers.sharedDemo();
    private final Http api = new Http(server)
            .token(server.service(ApiTokens.class)
                    .issue(server.service(Users.class).get("agent"), "API"));

    @Test
    void theApiGivesTheSameReplyAsTheCommandLine() {
        HttpResponse<String> response = api.json("/api/v1/questions/switch", SWITCH);

        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).isEqualTo(Json.text(Ask.reply(SWITCH)));
        Ask.assertAnswer(Json.parse(response.body()), "{'earliestOn':'2026-04-08'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            assignment | {'rate':'DS-9'}                     | 400 | INVALID_REQUEST | rate:
            assignment | {'rate':                            | 400 | INVALID_REQUEST | The JSON is broken
            assignment | ``                                  | 400 | INVALID_REQUEST | must be a JSON object
            assignment | {'question':'switch'}               | 400 | INVALID_REQUEST | question:
            assignment | {'rate':'DS-1','on':'2001-01-01'}   | 422 | NOT_IN_FORCE    | on:
            assignment | {'rate':'DS-6'}                     | 422 | NOT_COVERED     | DS-6
            dasr       | {'action':'DROP','massMarket':true} | 422 | MISSING_DATA    | billGroup:
            nonsense   | {}                                  | 404 | INVALID_REQUEST | no question 'nonsense'
            """)
    void eachFailureHasItsStatus(String question, String body, int status, String code, String message) {
        HttpResponse<String> response = api.json("/api/v1/questions/" + question, body);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(Json.parse(response.body()).at("/error/code").asString()).isEqualTo(code);
        assertThat(Json.parse(response.body()).at("/error/message").asString()).contains(message);
    }

    @Test
    void aRequestOfTheWrongKindGetsAnErrorInJson() {
        String path = "/api/v1/questions/assignment";

        assertThat(List.of(
                        api.get(path),
                        api.send("POST", path, "text/plain", "{}"),
                        api.json(path, " ".repeat(Json.LONGEST + 1)),
                        api.get("/api/v2/nothing"),
                        api.get("/api/v1/decisions?from=soon"),
                        new Http(server).token("td_wrong").json(path, "{}")))
                .allMatch(response ->
                        Json.parse(response.body()).at("/error/message").isString())
                .extracting(HttpResponse::statusCode)
                .containsExactly(405, 415, 413, 404, 400, 401);
    }

    @Test
    void aDecisionIsStoredWithItsUserAndVersionAndCanBeFoundAndReplayed() {
        HttpResponse<String> served = api.json("/api/v1/questions/switch?reference=A_77", SWITCH);
        api.json("/api/v1/questions/switch?reference=Ax77", SWITCH);
        String id = served.headers().firstValue("Tariffdesk-Decision").orElseThrow();

        assertThat(Json.parse(api.get("/api/v1/decisions?text=a_77+MT-01&user=Agent&from=2026-12-20&to=2026-12-20")
                        .body()))
                .singleElement()
                .satisfies(head -> assertThat(head.get("id").asString()).isEqualTo(id));
        JsonNode stored = Json.parse(api.get("/api/v1/decisions/" + id).body());
        assertThat(stored.get("reply")).isEqualTo(Json.parse(served.body()));
        assertThat(stored.at("/request/since").asString()).isEqualTo("2025-03-10");
        assertThat(stored.at("/decision/version").asInt()).isEqualTo(1);
        assertThat(Json.parse(api.get("/api/v1/decisions/" + id + "/replay").body())
                        .get("sameAnswer")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void theOpenApiDocumentDescribesEveryQuestionsFields() {
        JsonNode paths = Json.parse(api.get("/v3/api-docs").body()).get("paths");

        Questions.all().forEach(question -> {
            JsonNode post = paths.path("/api/v1/questions/" + question.name()).path("post");
            assertThat(post.at("/requestBody/content/application~1json/schema/properties")
                            .propertyNames())
                    .containsAll(question.fields().stream().map(Field::name).toList());
            assertThat(post.at("/responses/200/content/application~1json/schema/properties/answer/properties")
                            .propertyNames())
                    .containsExactlyInAnyOrderElementsOf(Shape.fields(question.answer()).stream()
                            .map(Field::name)
                            .toList());
        });
    }
}
