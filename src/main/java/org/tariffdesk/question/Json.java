package org.tariffdesk.question;

import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** JSON text in and out, with every number an exact decimal. */
public final class Json {
    /** The longest request, in characters: many times a year of hourly usage and prices. */
    public static final int LONGEST = 8 << 20;

    public static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final int DEEPEST = 32;
    private static final int LONGEST_NUMBER = 100;
    private static final int MOST_TOKENS = 1_000_000;
    private static final JsonMapper SENT = mapper(MOST_TOKENS);
    private static final JsonMapper MAPPER = mapper(Long.MAX_VALUE);

    private Json() {}

    private static JsonMapper mapper(long mostTokens) {
        return JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(DEEPEST)
                                .maxNumberLength(LONGEST_NUMBER)
                                .maxTokenCount(mostTokens)
                                .build())
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                        .build())
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
    }

    /** A request, which must be an object. */
    public static ObjectNode request(String text) {
        if (text.length() > LONGEST) {
            throw TariffException.invalid(null, "The request is longer than the limit of " + (LONGEST >> 20) + " MB.");
        }
        if (sent(text) instanceof ObjectNode object) {
            return object;
        }
        throw TariffException.invalid(null, "The request must be a JSON object, in braces.");
    }

    /** What a user sent, which may hold only so much. */
    public static JsonNode sent(String text) {
        return read(SENT, text);
    }

    /** What this program wrote. */
    public static JsonNode parse(String text) {
        return read(MAPPER, text);
    }

    private static JsonNode read(JsonMapper mapper, String text) {
        try {
            return mapper.readTree(text);
        } catch (StreamConstraintsException | NumberFormatException e) {
            throw TariffException.invalid(
                    null,
                    "The JSON is nested too deeply, or has a number that is too long, or too many values. The limits are "
                            + DEEPEST + " levels, " + LONGEST_NUMBER + " characters and " + Words.number(MOST_TOKENS)
                            + " names, values and brackets.");
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String place = at == null || at.getCharOffset() < 0 ? "" : " at character " + (at.getCharOffset() + 1);
            // Jackson's messages go on to name its own classes and settings.
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceFirst(
                            "(?s)( \\(start marker| \\(for \\w+ starting| \\(bound as| found after|: enable|: maybe).*",
                            "")
                    .replaceAll(" \\((code \\d+|`[^)]*)[^)]*\\)", "");
            throw TariffException.invalid(null, "The JSON is broken" + place + ". " + cause + ".");
        }
    }

    public static String text(JsonNode node) {
        return MAPPER.writeValueAsString(node);
    }

    public static String pretty(JsonNode node) {
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(node);
    }
}
