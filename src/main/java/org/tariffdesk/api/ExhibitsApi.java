package org.tariffdesk.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.tariffdesk.exhibit.Exhibit;
import org.tariffdesk.question.Json;
import org.tariffdesk.runs.RunExhibits;
import org.tariffdesk.runs.Runs;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Simulations")
class ExhibitsApi {
    private final Runs runs;
    private final RunExhibits exhibits;

    ExhibitsApi(Runs runs, RunExhibits exhibits) {
        this.runs = runs;
        this.exhibits = exhibits;
    }

    @GetMapping("/simulations/{id}/exhibits")
    @Operation(
            summary = "A comparison's exhibits, as tables",
            description =
                    "Add .pdf or .xlsx for the files. The query may give sizes.RATE, zone, voltage and billsFrom for the typical bills.")
    ResponseEntity<String> exhibits(
            @PathVariable long id, @Parameter(hidden = true) @RequestParam Map<String, String> typed) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(Json.text(Json.NODES
                        .arrayNode()
                        .addAll(exhibits.of(runs.get(id), typed).all().stream()
                                .map(Exhibit::json)
                                .toList())));
    }
}
