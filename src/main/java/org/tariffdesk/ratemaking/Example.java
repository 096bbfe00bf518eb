package org.tariffdesk.ratemaking;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.tariffdesk.question.Json;
import tools.jackson.databind.node.ObjectNode;

/** A worked example of a calculation. Its figures are samples. */
public record Example(String title, ObjectNode request) {
    private static final String RESOURCE = "/examples/rate-making.jsonl";

    public static List<Example> of(Calculation<?, ?> calculation) {
        try (InputStream in = requireNonNull(Example.class.getResourceAsStream(RESOURCE))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(Json::parse)
                    .filter(line -> line.at("/request/question").asString().equals(calculation.name()))
                    .map(line -> new Example(line.get("title").asString(), (ObjectNode) line.get("request")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
