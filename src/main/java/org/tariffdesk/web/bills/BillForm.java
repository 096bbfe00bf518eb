package org.tariffdesk.web.bills;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.GivenCharges;
import org.tariffdesk.billing.PlanningSeason;
import org.tariffdesk.governance.SentFile;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.QuestionForm;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The bill question's form, with controls for its files and for a peak load contribution by season. */
public final class BillForm {
    /** Present when the user came to say how a file is to be read. */
    static final String SETTLE = "settle";

    private static final String PLC = "plcKw";
    private static final int MOST_NAMED = 3;

    /** {@code held} names the files that were already sent, or is empty. */
    public record FileInput(
            Upload upload,
            String held,
            String error,
            @Nullable Settling settling) {}

    private final QuestionForm fields;
    private final MultiValueMap<String, String> typed;
    private final List<SentFile> files;
    private final Map<String, String> errors = new HashMap<>();
    private final Map<Upload, Optional<Settling>> settlings = new EnumMap<>(Upload.class);
    private @Nullable String problem;

    BillForm(MultiValueMap<String, String> typed, List<SentFile> files, Vocabulary vocabulary) {
        this.fields = new QuestionForm(Bill.QUESTION, typed, vocabulary);
        this.typed = typed;
        this.files = files;
    }

    /** The form as it would have been filled in to make a recorded request. */
    static BillForm from(ObjectNode request, List<SentFile> files, Vocabulary vocabulary, boolean settle) {
        MultiValueMap<String, String> typed =
                new LinkedMultiValueMap<>(settle ? Map.of(SETTLE, List.of("yes")) : Map.of());
        flatten("", request, typed);
        List<SentFile> placed = new ArrayList<>();
        for (Upload upload : Upload.values()) {
            String named = request.path(upload.part()).path("file").asString("");
            files.stream()
                    .filter(file -> file.part().equals(named) || file.name().equals(named))
                    .forEach(file -> placed.add(new SentFile(upload.part(), file.name(), file.gzipped())));
        }
        return new BillForm(typed, placed, vocabulary);
    }

    public List<Input> facts() {
        return fields.facts();
    }

    public List<Input> inputs(String... names) {
        return fields.inputs(names).stream()
                .map(input -> input.withError(errors.getOrDefault(input.name(), input.error())))
                .toList();
    }

    /** The prices that stand in for the sheet's, less the RES's quote, which has a place of its own. */
    public List<Input> charges() {
        return inputs(Shape.fields(GivenCharges.class).stream()
                .filter(field -> !field.name().equals("resPrice"))
                .map(field -> "charges." + field.name())
                .toArray(String[]::new));
    }

    public List<Input> seasons() {
        return Stream.of(PlanningSeason.values())
                .map(season -> {
                    String name = PLC + "." + season.code();
                    return new Input(
                            name,
                            season.label() + " (kW)",
                            "",
                            Input.Kind.TEXT,
                            typed.getOrDefault(name, List.of()),
                            List.of(),
                            false,
                            errors.getOrDefault(name, ""));
                })
                .toList();
    }

    public FileInput file(String part) {
        Upload upload = Upload.valueOf(part);
        List<String> names = files.stream()
                .filter(file -> file.part().equals(upload.part()))
                .map(SentFile::name)
                .toList();
        return new FileInput(
                upload,
                names.size() > MOST_NAMED ? Words.count(names.size(), "file") : Words.and(names),
                errors.getOrDefault(upload.part(), ""),
                settlings
                        .computeIfAbsent(
                                upload,
                                unused -> Optional.of(upload)
                                        .filter(held -> held.isSettled() && has(held))
                                        .map(held -> Settling.of(
                                                held,
                                                files,
                                                this::inputs,
                                                typed.containsKey(SETTLE) || errors.containsKey(held.part()))))
                        .orElse(null));
    }

    /** Whether a folded part of the form must be open. */
    public boolean used(List<Input> inputs, String... parts) {
        return fields.anyUsed(inputs)
                || Stream.of(parts)
                        .map(this::file)
                        .anyMatch(
                                file -> !file.held().isEmpty() || !file.error().isEmpty());
    }

    public boolean hasErrors() {
        return fields.hasErrors() || !errors.isEmpty();
    }

    /** Why there is no bill, where no one field is the cause. */
    public @Nullable String problem() {
        return problem;
    }

    List<SentFile> files() {
        return files;
    }

    Optional<ObjectNode> request() {
        if (!has("rate")) {
            errors.put("rate", "This is required.");
        }
        if (has("usage.kwh") == has(Upload.USAGE)) {
            errors.put(
                    Upload.USAGE.part(),
                    has("usage.kwh")
                            ? "Give a usage file or a total, not both."
                            : "Choose a usage file, or give the total.");
        }
        Stream.of(Upload.values())
                .filter(upload -> typed.getOrDefault("keep", List.of()).contains(upload.part()) && !has(upload))
                .forEach(upload ->
                        errors.put(upload.part(), "The file sent earlier is no longer held. Choose it again."));
        Optional<ObjectNode> request = fields.request();
        request.ifPresent(json -> {
            Stream.of(Upload.values())
                    .filter(this::has)
                    .forEach(upload -> json.withObjectProperty(upload.part()).put("file", upload.part()));
            seasons().stream().filter(input -> has(input.name())).forEach(input -> season(input, json));
        });
        return request.filter(json -> errors.isEmpty());
    }

    /** Puts the failure beside its field, or above the form if the page has no such field. */
    void failed(Reply.Failed<?> failure) {
        String field = requireNonNullElse(failure.field(), "").replaceFirst("\\.file$", "");
        boolean own =
                Stream.of(Upload.values()).anyMatch(upload -> upload.part().equals(field))
                        || field.startsWith(PLC + ".");
        if (own) {
            errors.put(field, failure.problem());
        } else if (!fields.showsBesideField(failure)) {
            problem = failure.problem();
        }
    }

    private void season(Input input, ObjectNode request) {
        try {
            if (has(PLC)) {
                errors.put(PLC, "Give one figure here or one for each season, not both.");
            } else {
                request.withObjectProperty(PLC)
                        .put(input.name().substring(PLC.length() + 1), Numbers.parse(Cell.typed(input.value())));
            }
        } catch (BadValue bad) {
            errors.put(input.name(), bad.problem() + " " + bad.suggestion());
        }
    }

    private boolean has(String name) {
        return !requireNonNullElse(typed.getFirst(name), "").isBlank();
    }

    private boolean has(Upload upload) {
        return files.stream().anyMatch(file -> file.part().equals(upload.part()));
    }

    private static void flatten(String path, JsonNode node, MultiValueMap<String, String> typed) {
        if (node.isObject()) {
            node.forEachEntry((name, value) -> flatten(path.isEmpty() ? name : path + "." + name, value, typed));
        } else if (path.equals("earlierPeaksKw")) {
            typed.add(
                    path,
                    node.valueStream()
                            .map(kw -> kw.decimalValue().toPlainString())
                            .collect(joining(" ")));
        } else if (node.isBoolean() && path.startsWith("facts.")) {
            typed.add(path, Words.of(node.booleanValue()));
        } else if (node.isNumber()) {
            typed.add(path, node.decimalValue().toPlainString());
        } else if (node.isString() || (node.isBoolean() && node.booleanValue())) {
            typed.add(path, node.isString() ? node.stringValue() : "yes");
        }
    }
}
