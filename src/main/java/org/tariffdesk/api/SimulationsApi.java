package org.tariffdesk.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Run;
import org.tariffdesk.runs.RunResults;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Simulations")
class SimulationsApi {
    record SampleOrder(
            int accounts,
            @Nullable Long seed,
            @Nullable ScheduleName schedule,
            @Nullable BigDecimal hourly) {}

    private final Populations populations;
    private final Runs runs;
    private final RunResults results;

    SimulationsApi(Populations populations, Runs runs, RunResults results) {
        this.populations = populations;
        this.runs = runs;
        this.results = results;
    }

    @GetMapping("/populations")
    @Operation(summary = "The stored populations, and how far each has been read")
    List<Populations.Head> populations() {
        return populations.all();
    }

    @PostMapping(path = "/populations/sample", consumes = MediaType.APPLICATION_JSON_VALUE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Make a synthetic population",
            requestBody = @RequestBody(content = @Content(schema = @Schema(implementation = SampleOrder.class))))
    Populations.Head sample(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        SampleOrder order =
                RequestReader.read(SampleOrder.class, Json.request(QuestionsApi.text(body)), populations.vocabulary());
        return populations.sample(
                user,
                new Sample(
                        order.accounts(),
                        requireNonNullElse(order.seed(), 1L),
                        requireNonNullElse(order.schedule(), Schedule.AIC_1),
                        populations.vocabulary(),
                        order.hourly()));
    }

    @PostMapping(
            path = "/populations",
            consumes = {"application/zip", "text/csv", MediaType.APPLICATION_OCTET_STREAM_VALUE})
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Add a population",
            description =
                    "The body is a zip of its files, with any hourly usage as CSV or Parquet; a workbook; or an accounts CSV file, up to 4 GB.")
    Populations.Head upload(
            @AuthenticationPrincipal User user, @RequestParam String name, @RequestParam int year, InputStream body)
            throws IOException {
        return populations.upload(user, name, year, List.of(new Attachments.Source("upload", () -> body)));
    }

    @GetMapping("/simulations")
    @Operation(summary = "The simulations, newest first, fifty at a time")
    ResponseEntity<String> simulations(@RequestParam(required = false) @Nullable Long before) {
        return json(HttpStatus.OK, runs.page(before));
    }

    @PostMapping(path = "/simulations", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Start a comparison, a sweep or a search for a revenue-neutral price",
            requestBody = @RequestBody(content = @Content(schema = @Schema(implementation = Order.class))))
    ResponseEntity<String> start(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        return reply(
                HttpStatus.ACCEPTED,
                runs.start(
                        user,
                        RequestReader.read(
                                Order.class, Json.request(QuestionsApi.text(body)), populations.vocabulary())));
    }

    @GetMapping("/simulations/{id}")
    @Operation(summary = "Its progress and, once done, its report or its trials")
    ResponseEntity<String> simulation(@PathVariable long id) {
        return reply(HttpStatus.OK, runs.get(id));
    }

    @PostMapping("/simulations/{id}/cancel")
    @Operation(summary = "Stop it, keeping what is done")
    ResponseEntity<String> cancel(@PathVariable long id) {
        runs.cancel(id);
        return simulation(id);
    }

    @PostMapping("/simulations/{id}/resume")
    @Operation(summary = "Go on with a cancelled one")
    ResponseEntity<String> resume(@PathVariable long id) {
        runs.resume(id);
        return simulation(id);
    }

    @GetMapping("/simulations/{id}/account")
    @Operation(summary = "One account before and after, line by line")
    ResponseEntity<String> account(@PathVariable long id, @RequestParam String number) {
        return json(
                HttpStatus.OK,
                results.account(runs.get(id), number)
                        .orElseThrow(() -> new NotFound("such account in the population")));
    }

    private ResponseEntity<String> reply(HttpStatus status, Run run) {
        ObjectNode json = (ObjectNode) ReplyWriter.value(run);
        json.set("report", ReplyWriter.value(results.report(run).orElse(null)));
        json.set("trials", ReplyWriter.value(results.trials(run)));
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.text(json));
    }

    private static ResponseEntity<String> json(HttpStatus status, Object value) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.text(ReplyWriter.value(value)));
    }
}
