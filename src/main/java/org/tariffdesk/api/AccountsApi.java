package org.tariffdesk.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.accounts.Overviews;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Accounts")
class AccountsApi {
    private final Accounts accounts;
    private final Overviews overviews;
    private final Suppliers suppliers;
    private final Imports imports;
    private final Inquiries inquiries;

    AccountsApi(Accounts accounts, Overviews overviews, Suppliers suppliers, Imports imports, Inquiries inquiries) {
        this.accounts = accounts;
        this.overviews = overviews;
        this.suppliers = suppliers;
        this.imports = imports;
        this.inquiries = inquiries;
    }

    @GetMapping("/accounts")
    @Operation(summary = "Find accounts by the start of a number, a name or an address")
    JsonNode search(@RequestParam(defaultValue = "") String text) {
        LocalDate today = inquiries.today();
        Directory directory = suppliers.directory();
        return Json.NODES
                .arrayNode()
                .addAll(accounts.search(text).stream()
                        .map(history -> ((ObjectNode) ReplyWriter.value(history.row(today)))
                                .put(
                                        "status",
                                        history.customer().statusOn(today).code())
                                .put(
                                        "summary",
                                        overviews
                                                .found(history, today, directory)
                                                .summary()))
                        .toList());
    }

    @GetMapping("/accounts/{number}")
    @Operation(summary = "An account's supply, timeline, options and billing options on a day")
    JsonNode account(@PathVariable String number, @RequestParam(required = false) @Nullable LocalDate on) {
        LocalDate day = requireNonNullElse(on, inquiries.today());
        Directory directory = suppliers.directory();
        return ReplyWriter.value(overviews.of(overviews.history(number, day, directory), day, directory));
    }

    @PostMapping(
            path = "/imports",
            consumes = {"text/csv", MediaType.APPLICATION_OCTET_STREAM_VALUE})
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Start importing the file in the body",
            description =
                    "Accounts, service points, demand or balances, up to 1 GB. With `preview`, one that does more than add rows waits to be confirmed.")
    JsonNode start(
            @AuthenticationPrincipal User user,
            @RequestParam(defaultValue = "upload") String name,
            @RequestParam(defaultValue = "false") boolean preview,
            InputStream body)
            throws IOException {
        return ReplyWriter.value(imports.start(user.name(), name, body, preview));
    }

    @GetMapping("/imports/{id}")
    @Operation(summary = "How far an import has got")
    JsonNode progress(@PathVariable long id) {
        return ReplyWriter.value(imports.get(id));
    }

    @PostMapping("/imports/{id}/confirm")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Store what a preview showed",
            description = "With `held`, also the rows that are held for review.")
    JsonNode confirm(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam(defaultValue = "false") boolean held) {
        return ReplyWriter.value(imports.confirm(user.name(), id, held));
    }

    @PostMapping("/imports/{id}/discard")
    @Operation(summary = "Drop a previewed import")
    JsonNode discard(@PathVariable long id) {
        return ReplyWriter.value(imports.discard(id));
    }
}
