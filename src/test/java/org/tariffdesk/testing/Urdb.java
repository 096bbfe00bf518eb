package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** URDB records for tests: small ones that a test writes, with single quotes, and the real ones. */
public final class Urdb {
    public static final Path EXAMPLE = Path.of("examples", "urdb", "general-service.json");

    private Urdb() {}

    public static String schedule(IntBinaryOperator periodOfMonthAndHour) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> IntStream.range(0, 24)
                        .map(hour -> periodOfMonthAndHour.applyAsInt(month, hour))
                        .boxed()
                        .toList())
                .toList()
                .toString();
    }

    /** The same hours every day, for {@code energy} or {@code demand}. */
    public static String timed(String kind, String structure, IntBinaryOperator period) {
        return "'%1$sratestructure':%2$s,'%1$sweekdayschedule':%3$s,'%1$sweekendschedule':%3$s"
                .formatted(kind, structure, schedule(period));
    }

    public static String tiers(String tiers) {
        return timed("energy", "[[" + tiers + "]]", (month, hour) -> 0);
    }

    public static String flatDemand(String tiers) {
        return "'flatdemandstructure':[[" + tiers + "]],'flatdemandmonths':" + Collections.nCopies(12, 0);
    }

    public static String record(String... fields) {
        return ("{" + String.join(",", fields) + "}").replace('\'', '"');
    }

    public static List<String> real() throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(Needs.shared("data/urdb/all.jsonl.gz"))), UTF_8))) {
            return lines.lines().toList();
        }
    }
}
