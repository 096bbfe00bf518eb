package org.tariffdesk.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.RecordFile;
import org.tariffdesk.accounts.SupplierCustomers;
import org.tariffdesk.edi.EdiExchange;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.receivables.Offers;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Suppliers;
import tools.jackson.databind.JsonNode;

/** A supplier's token is confined to its own supplier. A registrar's names one with {@code duns}. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Suppliers")
class SuppliersApi {
    private final Suppliers suppliers;
    private final Dasrs dasrs;
    private final EdiExchange edi;
    private final SupplierCustomers customers;
    private final Purchases purchases;
    private final Notices notices;

    public record Acknowledgement(List<Long> ids) {}

    SuppliersApi(
            Suppliers suppliers,
            Dasrs dasrs,
            EdiExchange edi,
            SupplierCustomers customers,
            Purchases purchases,
            Notices notices) {
        this.notices = notices;
        this.suppliers = suppliers;
        this.dasrs = dasrs;
        this.edi = edi;
        this.customers = customers;
        this.purchases = purchases;
    }

    @PostMapping(path = "/dasrs", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Send a DASR",
            description = "A rejection is an answer, with status 200 and `accepted` false.",
            requestBody = @RequestBody(content = @Content(schema = @Schema(implementation = DasrRequest.class))))
    JsonNode submit(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        return ReplyWriter.value(
                dasrs.submit(user, RequestReader.read(DasrRequest.class, Json.request(QuestionsApi.text(body))), ""));
    }

    @GetMapping("/dasrs")
    @Operation(
            summary = "The DASRs received, newest first",
            description = "Fifty at a time. For the next fifty, pass the last id as `before`.")
    JsonNode requests(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @RequestParam(required = false) @Nullable Long before) {
        return ReplyWriter.value(dasrs.search(user, duns, before));
    }

    @GetMapping("/dasrs/{id}")
    @Operation(summary = "One DASR with its answer")
    JsonNode request(@AuthenticationPrincipal User user, @PathVariable long id) {
        return ReplyWriter.value(dasrs.get(user, id));
    }

    @PostMapping("/edi")
    @Operation(
            summary = "Send an X12 file of 814s or 997s as the body, and get its TA1, 997 and 814 responses",
            description = "The `Tariffdesk-Summary` header says in words how the file fared.")
    ResponseEntity<String> exchange(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        EdiExchange.Response response = edi.answer(user, body);
        return ResponseEntity.ok()
                .contentType(MediaType.valueOf(EdiExchange.MEDIA_TYPE))
                .header("Tariffdesk-Summary", response.plainSummary())
                .body(response.x12());
    }

    @GetMapping("/edi/notices")
    @Operation(
            summary = "The supplier's waiting notices as X12 814s, oldest first",
            description = "Status 204 if none is waiting. A 997 or an 814 response sent to `/edi` acknowledges them.")
    ResponseEntity<String> ediNotices(
            @AuthenticationPrincipal User user, @RequestParam(required = false) @Nullable String duns) {
        return edi.notices(user, suppliers.actingFor(user, duns))
                .map(ResponseEntity.ok().contentType(MediaType.valueOf(EdiExchange.MEDIA_TYPE))::body)
                .orElseGet(() -> ResponseEntity.noContent().build());
    }

    @GetMapping("/supplier/customers")
    @Operation(summary = "The supplier's customers", description = "Pass `next` as `after` until it is null.")
    JsonNode customers(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @RequestParam(defaultValue = "") String after) {
        return ReplyWriter.value(customers.page(suppliers.actingFor(user, duns), after));
    }

    @GetMapping("/supplier/customers/{number}")
    @Operation(summary = "One of the supplier's customers")
    JsonNode customer(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @PathVariable String number) {
        return ReplyWriter.value(customers.get(suppliers.actingFor(user, duns), number));
    }

    @GetMapping("/supplier/notices")
    @Operation(
            summary = "The notices that the supplier has not acknowledged, oldest first",
            description = "Up to 500. They come again until they are acknowledged.")
    JsonNode notices(@AuthenticationPrincipal User user, @RequestParam(required = false) @Nullable String duns) {
        return ReplyWriter.value(notices.waiting(suppliers.actingFor(user, duns)));
    }

    @PostMapping(path = "/supplier/notices/acknowledge", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Acknowledge notices by their numbers, and get those that still wait",
            requestBody = @RequestBody(content = @Content(schema = @Schema(implementation = Acknowledgement.class))))
    JsonNode acknowledge(
            @AuthenticationPrincipal User user, @RequestParam(required = false) @Nullable String duns, InputStream body)
            throws IOException {
        notices.acknowledge(
                suppliers.actingFor(user, duns),
                RequestReader.read(Acknowledgement.class, Json.request(QuestionsApi.text(body)))
                        .ids());
        return notices(user, duns);
    }

    @GetMapping("/supplier/losses")
    @Operation(summary = "Customers who are leaving the supplier or have left, newest first")
    JsonNode losses(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @RequestParam(required = false) @Nullable Long before) {
        return ReplyWriter.value(customers.losses(suppliers.actingFor(user, duns), before));
    }

    @GetMapping("/supplier/receivables")
    @Operation(summary = "The supplier's receivables, newest first")
    JsonNode receivables(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @RequestParam(required = false) @Nullable Long before) {
        return ReplyWriter.value(purchases.of(suppliers.actingFor(user, duns), before));
    }

    @PostMapping("/supplier/ucb")
    @Operation(summary = "Sell the UCB/POR bills in the CSV or Excel file in the body")
    JsonNode ucb(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            InputStream body) {
        return ReplyWriter.value(purchases.ucb(
                user.name(),
                suppliers.actingFor(user, duns).duns(),
                RecordFile.readAll("upload", body, Offers.UcbBill.class)));
    }

    @PostMapping("/supplier/pou")
    @Operation(summary = "Screen the POU statement in the CSV or Excel file in the body")
    JsonNode pou(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            InputStream body) {
        return ReplyWriter.value(purchases.pou(
                user.name(),
                suppliers.actingFor(user, duns).duns(),
                RecordFile.readAll("upload", body, Offers.PouBill.class)));
    }
}
