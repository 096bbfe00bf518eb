package org.tariffdesk.metering;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Needs;

/** Small files made in memory. */
final class Samples {
    private Samples() {}

    static Attachments.Source file(String name, byte[] bytes) {
        return new Attachments.Source(name, () -> new ByteArrayInputStream(bytes));
    }

    static List<Attachments.Source> text(String text) {
        return List.of(file("sample.csv", text.getBytes(UTF_8)));
    }

    static List<Attachments.Source> shared(String name) {
        return Attachments.onDisk().find(Needs.shared("data/" + name).toString(), "file");
    }

    static List<Attachments.Source> zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return List.of(file("sample.zip", bytes.toByteArray()));
    }

    /** From such as "unit=Wh;column=C". */
    static ReadAs readAs(@Nullable String options) {
        return options == null
                ? ReadAs.FOUND
                : FieldText.record(
                        ReadAs.class,
                        Stream.of(options.split(";", -1))
                                .map(option -> option.split("=", 2))
                                .collect(Collectors.toMap(option -> option[0], option -> option[1])),
                        Vocabulary.BUILT_IN);
    }

    static ServicePeriod day(String date) {
        return new ServicePeriod(LocalDate.parse(date), LocalDate.parse(date).plusDays(1));
    }

    static String rows(int from, int until, IntFunction<String> row) {
        return IntStream.range(from, until).mapToObj(row).collect(joining("\n", "", "\n"));
    }

    /** The figures from a day's local midnight, with a dash for a missing hour. */
    static String first(int count, HourlySeries series, String date) {
        return new Hours(day(date).hours().first(), count)
                .stream()
                        .mapToObj(hour -> series.has(hour) ? Words.number(series.at(hour)) : "-")
                        .collect(joining(" "));
    }
}
