package org.tariffdesk.api;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.receivables.PouQuarters;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.receivables.Receivable;
import org.tariffdesk.receivables.ReceivableLedger;
import org.tariffdesk.receivables.Remittances;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import tools.jackson.databind.JsonNode;

/** The Company's acts on receivables, and a supplier's view of them. An act answers with the receivable as it then is. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Receivables")
class ReceivablesApi {
    public record Confirmation(String confirmation) {}

    public record Entered(long entered) {}

    private final Suppliers suppliers;
    private final Purchases purchases;
    private final ReceivableLedger ledger;
    private final PouQuarters quarters;
    private final Remittances remittances;

    ReceivablesApi(
            Suppliers suppliers,
            Purchases purchases,
            ReceivableLedger ledger,
            PouQuarters quarters,
            Remittances remittances) {
        this.suppliers = suppliers;
        this.purchases = purchases;
        this.ledger = ledger;
        this.quarters = quarters;
        this.remittances = remittances;
    }

    @GetMapping("/supplier/receivables/{id}")
    @Operation(summary = "One of the supplier's receivables, with its entries")
    JsonNode own(
            @AuthenticationPrincipal User user,
            @RequestParam(required = false) @Nullable String duns,
            @PathVariable long id) {
        Supplier supplier = suppliers.actingFor(user, duns);
        return ReplyWriter.value(ledger.statement(id).shownTo(supplier, suppliers.logins(supplier.duns())));
    }

    @GetMapping("/supplier/remittances")
    @Operation(summary = "The supplier's remittances, past and coming, earliest first")
    JsonNode remitted(@AuthenticationPrincipal User user, @RequestParam(required = false) @Nullable String duns) {
        return ReplyWriter.value(remittances.of(suppliers.actingFor(user, duns)));
    }

    @GetMapping("/receivables")
    @Operation(
            summary = "Every supplier's receivables, newest first",
            description = "Fifty at a time. For the next fifty, pass the last id as `before`.")
    JsonNode search(
            @RequestParam(required = false) @Nullable String account,
            @RequestParam(required = false) Receivable.@Nullable Status status,
            @RequestParam(required = false) @Nullable Long before) {
        return ReplyWriter.value(
                purchases.search(account == null ? null : Customer.number("account", account), status, before));
    }

    @GetMapping("/receivables/{id}")
    @Operation(summary = "One receivable, with its entries")
    JsonNode statement(@PathVariable long id) {
        return ReplyWriter.value(ledger.statement(id));
    }

    @PostMapping(path = "/receivables/{id}/decide", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Buy or decline a receivable that is held or severable",
            requestBody =
                    @RequestBody(
                            content = @Content(schema = @Schema(implementation = ReceivableLedger.Decision.class))))
    JsonNode decide(@AuthenticationPrincipal User user, @PathVariable long id, InputStream body) throws IOException {
        ledger.decide(user.name(), id, read(ReceivableLedger.Decision.class, body));
        return statement(id);
    }

    @PostMapping(path = "/receivables/{id}/reverse", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Reverse one entry",
            requestBody =
                    @RequestBody(
                            content = @Content(schema = @Schema(implementation = ReceivableLedger.Reversal.class))))
    JsonNode reverse(@AuthenticationPrincipal User user, @PathVariable long id, InputStream body) throws IOException {
        ledger.reverse(user.name(), id, read(ReceivableLedger.Reversal.class, body));
        return statement(id);
    }

    @PostMapping(path = "/receivables/{id}/cancel", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Cancel a receivable, and reverse all its money",
            requestBody =
                    @RequestBody(
                            content = @Content(schema = @Schema(implementation = ReceivableLedger.Cancellation.class))))
    JsonNode cancel(@AuthenticationPrincipal User user, @PathVariable long id, InputStream body) throws IOException {
        ledger.cancel(user.name(), id, read(ReceivableLedger.Cancellation.class, body));
        return statement(id);
    }

    @PostMapping(path = "/receivables/{id}/rebill", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Rebill a UCB/POR receivable, and get the new one",
            description = "Takes `serviceFrom`, `serviceUntil`, `dueOn`, `supplyCharges`, `disputed` and `reason`.")
    JsonNode rebill(@AuthenticationPrincipal User user, @PathVariable long id, InputStream body) throws IOException {
        return statement(requireNonNull(purchases
                .rebill(user.name(), id, read(Purchases.Rebill.class, body))
                .receivable()));
    }

    @PostMapping(path = "/receivables/entries", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Enter a collection, write-off, recovery or step in a dispute",
            description = "Takes `receivable`, `event`, `happenedOn`, `amount` and `reason`.")
    JsonNode enter(@AuthenticationPrincipal User user, InputStream body) throws IOException {
        ReceivableLedger.Entry entry = read(ReceivableLedger.Entry.class, body);
        ledger.enter(user.name(), entry);
        return statement(entry.receivable());
    }

    @PostMapping("/receivables/import")
    @Operation(summary = "Enter the CSV or Excel file of entries in the body")
    JsonNode enterAll(@AuthenticationPrincipal User user, InputStream body) {
        return ReplyWriter.value(new Entered(ledger.enter(user.name(), "upload", body)));
    }

    @GetMapping("/receivables/quarters/{year}/{quarter}")
    @Operation(summary = "What paying a quarter of POU would do")
    JsonNode plan(@PathVariable int year, @PathVariable int quarter) {
        return ReplyWriter.value(quarters.plan(new PouQuarters.Quarter(year, quarter)));
    }

    @PostMapping(path = "/receivables/quarters/{year}/{quarter}", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Pay the quarter, with the confirmation that its GET gave",
            requestBody = @RequestBody(content = @Content(schema = @Schema(implementation = Confirmation.class))))
    JsonNode pay(
            @AuthenticationPrincipal User user, @PathVariable int year, @PathVariable int quarter, InputStream body)
            throws IOException {
        return ReplyWriter.value(quarters.pay(
                user.name(),
                new PouQuarters.Quarter(year, quarter),
                read(Confirmation.class, body).confirmation()));
    }

    private static <T extends Record> T read(Class<T> type, InputStream body) throws IOException {
        return RequestReader.read(type, Json.request(QuestionsApi.text(body)));
    }
}
