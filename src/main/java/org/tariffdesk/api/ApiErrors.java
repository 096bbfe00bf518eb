package org.tariffdesk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Every error from the API has the same shape as a failed reply. */
public final class ApiErrors {
    private ApiErrors() {}

    public static HttpStatus status(ErrorCode code) {
        return code == ErrorCode.INVALID_REQUEST ? HttpStatus.BAD_REQUEST : HttpStatus.UNPROCESSABLE_CONTENT;
    }

    public static void write(HttpServletResponse response, TariffException failure) throws IOException {
        write(response, status(failure.code()), ReplyWriter.json(Reply.Failed.of(failure)));
    }

    public static void write(HttpServletResponse response, HttpStatus status, String message) throws IOException {
        String code = switch (status) {
            case UNAUTHORIZED, FORBIDDEN, TOO_MANY_REQUESTS, INTERNAL_SERVER_ERROR -> status.name();
            default -> ErrorCode.INVALID_REQUEST.code();
        };
        ObjectNode json = Json.NODES.objectNode();
        json.putObject("error").put("code", code).put("message", message);
        write(response, status, json);
    }

    private static void write(HttpServletResponse response, HttpStatus status, JsonNode json) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.getOutputStream().write(Json.text(json).getBytes(UTF_8));
    }
}
