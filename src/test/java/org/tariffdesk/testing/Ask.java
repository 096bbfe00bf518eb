package org.tariffdesk.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import tools.jackson.databind.JsonNode;

/** Asks questions as {@code ask} does. Requests may use single quotes, to spare the backslashes. */
public final class Ask {
    public static final LocalDate TODAY = LocalDate.of(2026, 3, 2);
    public static final Rulebook SHIPPED = Rulebook.shipped();

    private Ask() {}

    public static JsonNode reply(String request) {
        return reply(SHIPPED, request);
    }

    public static JsonNode reply(Rulebook rulebook, String request) {
        return ReplyWriter.json(new Desk(rulebook, TODAY, Attachments.onDisk()).ask(request.replace('\'', '"')));
    }

    public static JsonNode answer(String request) {
        JsonNode reply = reply(request);
        assertThat(reply.has("answer")).as(reply.toString()).isTrue();
        return reply.get("answer");
    }

    /** Asserts the fields that {@code expected} has, and no others. */
    public static void assertAnswer(JsonNode reply, String expected) {
        assertThat(reply.has("answer")).as(reply.toString()).isTrue();
        Json.parse(expected.replace('\'', '"'))
                .forEachEntry((name, value) -> assertThat(
                                value.equals(Ask::compare, reply.get("answer").path(name)))
                        .as("%s should be %s in %s", name, value, reply.get("answer"))
                        .isTrue());
    }

    /** Every sentence of the explanation, remedies included. */
    public static String explanation(JsonNode reply) {
        return reply.path("because")
                .valueStream()
                .map(reason -> reason.get("says").asString() + " "
                        + reason.path("remedy").asString(""))
                .collect(joining("\n"));
    }

    private static int compare(JsonNode a, JsonNode b) {
        return a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;
    }
}
