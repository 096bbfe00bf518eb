package org.tariffdesk.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.AccountPopulation;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.runs.Populations;

@RestController
@Tag(name = "Simulations")
class StoredPopulationApi {
    private final AccountPopulation stored;
    private final Populations populations;

    StoredPopulationApi(AccountPopulation stored, Populations populations) {
        this.stored = stored;
        this.populations = populations;
    }

    @PostMapping(path = "/api/v1/populations/stored", consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Make a population of the stored accounts",
            description = "Its usage is estimated, and its notes say how.",
            requestBody =
                    @RequestBody(
                            content = @Content(schema = @Schema(implementation = AccountPopulation.Selection.class))))
    Populations.Head stored(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        return stored.add(
                user,
                RequestReader.read(
                        AccountPopulation.Selection.class,
                        Json.request(QuestionsApi.text(body)),
                        populations.vocabulary()));
    }
}
