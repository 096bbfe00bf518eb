package org.tariffdesk.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.SentFile;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Rulebook")
class QuestionsApi {
    record Listed(String name, String title) {}

    record LiveRulebook(int version, String rulebook, OffsetDateTime publishedAt, String docket) {}

    private final Decisions decisions;
    private final Versions versions;

    QuestionsApi(Decisions decisions, Versions versions) {
        this.decisions = decisions;
        this.versions = versions;
    }

    @GetMapping("/questions")
    @Operation(summary = "The questions that can be asked")
    List<Listed> questions() {
        return Questions.all().stream()
                .map(question -> new Listed(question.name(), question.title()))
                .toList();
    }

    @GetMapping("/rulebook")
    @Operation(summary = "The version that is answering")
    LiveRulebook rulebook() {
        Versions.Live live = versions.live();
        Version version = live.version();
        return new LiveRulebook(version.number(), live.rulebook().version(), version.publishedAt(), version.docket());
    }

    // Hidden because ApiDescription lists each question under a path of its own.
    @Hidden
    @PostMapping(path = "/questions/{name}", consumes = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<String> ask(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam(defaultValue = "") String reference,
            InputStream body)
            throws IOException {
        return answer(user, name, reference, text(body), List.of());
    }

    /** The part named {@code request} is the JSON; every other part is a file that it may name. */
    @Hidden
    @PostMapping(path = "/questions/{name}", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    ResponseEntity<String> askWithFiles(
            @AuthenticationPrincipal User user,
            @PathVariable String name,
            @RequestParam(defaultValue = "") String reference,
            MultipartHttpServletRequest form)
            throws IOException {
        String request = form.getParameter("request");
        List<SentFile> files = new ArrayList<>();
        for (MultipartFile file :
                form.getMultiFileMap().values().stream().flatMap(List::stream).toList()) {
            if (file.getName().equals("request")) {
                request = text(file.getInputStream());
            } else {
                files.add(SentFile.of(
                        file.getName(), requireNonNullElse(file.getOriginalFilename(), ""), file.getInputStream()));
            }
        }
        if (request == null) {
            throw TariffException.invalid("request", "Send the JSON request in a part of this name.");
        }
        return answer(user, name, reference, request, files);
    }

    private ResponseEntity<String> answer(User user, String name, String reference, String text, List<SentFile> files) {
        if (Questions.find(name).isEmpty()) {
            throw new NotFound("question " + Words.quoted(name));
        }
        ObjectNode request = Json.request(text);
        if (request.hasNonNull("question")
                && !name.equals(request.get("question").stringValue(""))) {
            throw TariffException.invalid("question", "This differs from the question in the address, " + name + ".");
        }
        Decisions.Served served = decisions.ask(user, reference, request.put("question", name), files);
        var response = ResponseEntity.status(
                served.reply() instanceof Reply.Failed<?> failed ? ApiErrors.status(failed.code()) : HttpStatus.OK);
        if (served.id() != null) {
            response.header("Tariffdesk-Decision", served.id().toString());
        }
        return response.contentType(MediaType.APPLICATION_JSON).body(Json.text(served.json()));
    }

    static String text(InputStream body) throws IOException {
        try (body) {
            byte[] bytes = body.readNBytes(Json.LONGEST + 1);
            if (bytes.length > Json.LONGEST) {
                throw new MaxUploadSizeExceededException(Json.LONGEST);
            }
            StringWriter text = new StringWriter();
            TextFiles.open(new ByteArrayInputStream(bytes)).transferTo(text);
            return text.toString();
        }
    }
}
