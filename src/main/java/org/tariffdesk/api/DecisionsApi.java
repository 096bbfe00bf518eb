package org.tariffdesk.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Decisions;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/decisions")
@Tag(name = "Decisions")
class DecisionsApi {
    record Stored(
            Decisions.Head decision,
            @Schema(implementation = Object.class) JsonNode request,
            @Schema(implementation = Object.class) JsonNode reply) {}

    record Replayed(
            int version,
            boolean sameAnswer,
            @Schema(implementation = Object.class) JsonNode reply) {}

    private final Decisions decisions;

    DecisionsApi(Decisions decisions) {
        this.decisions = decisions;
    }

    @GetMapping
    @Operation(
            summary = "Search the decisions served, newest first",
            description = "Fifty at a time. For the next fifty, pass the last id as `before`.")
    List<Decisions.Head> search(@AuthenticationPrincipal User user, @ParameterObject Decisions.Filter filter) {
        return decisions.search(user, filter);
    }

    @GetMapping("/{id}")
    @Operation(summary = "One decision, with its request and reply")
    Stored get(@AuthenticationPrincipal User user, @PathVariable long id) {
        Decisions.Decision decision = decisions.get(user, id);
        return new Stored(decision.head(), decision.request(), decision.reply());
    }

    @GetMapping("/{id}/replay")
    @Operation(summary = "Ask it again, on its own version or on the live one")
    Replayed replay(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam(defaultValue = "false") boolean live) {
        Decisions.Replay replay = decisions.replay(decisions.get(user, id), live);
        return new Replayed(replay.version(), replay.sameAnswer(), replay.reply());
    }
}
