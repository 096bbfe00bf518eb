package org.tariffdesk.population;

import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.parquet.SeriesWriter;
import org.tariffdesk.tariff.CentralTime;

/** Writes a sample's hourly usage, an account at a time. */
interface SampleHours extends Closeable {
    List<String> FILES = List.of("hourly.csv", "hourly.parquet", "generated.parquet");

    void add(SampleAccount account) throws IOException;

    /** An earlier sample's hours go, or they would be read with these. */
    static SampleHours in(Path folder, Sample.Format format, SampleShapes shapes) throws IOException {
        for (String name : FILES) {
            Files.deleteIfExists(folder.resolve(name));
        }
        return format == Sample.Format.CSV ? new Days(folder.resolve(FILES.get(0)), shapes) : new Rows(folder);
    }

    /** CSV, with a row for each day. */
    final class Days implements SampleHours {
        private final Writer out;
        private final SampleShapes shapes;

        private Days(Path file, SampleShapes shapes) throws IOException {
            this.out = Files.newBufferedWriter(file);
            this.shapes = shapes;
            out.write(IntStream.rangeClosed(1, 25)
                    .mapToObj(Integer::toString)
                    .collect(joining(",", "Account,Date,Generated,", "\n")));
        }

        @Override
        public void add(SampleAccount account) throws IOException {
            out.append(days(account, "", account.delivered())).append(days(account, "Yes", account.generated()));
        }

        @Override
        public void close() throws IOException {
            out.close();
        }

        private CharSequence days(SampleAccount account, String generated, long @Nullable [] wattHours) {
            if (wattHours == null) {
                return "";
            }
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < wattHours.length; i++) {
                ZonedDateTime hour = shapes.hours().get(i);
                if (hour.getHour() == 0) {
                    text.append(i == 0 ? "" : "\n")
                            .append(account.row().get(AccountColumn.ACCOUNT))
                            .append(',')
                            .append(hour.toLocalDate())
                            .append(',')
                            .append(generated);
                }
                text.append(',').append(wattHours[i] / 1000);
                long fraction = wattHours[i] % 1000;
                for (int digit = 100; fraction > 0; fraction %= digit, digit /= 10) {
                    text.append(digit == 100 ? "." : "").append(fraction / digit);
                }
            }
            return text.append('\n');
        }
    }

    /** Parquet, with a row for each hour. */
    final class Rows implements SampleHours {
        private final Groups delivered;
        private final Groups generated;

        private Rows(Path folder) throws IOException {
            Hours year = Population.hoursOf(Sample.YEAR, CentralTime.ZONE);
            delivered = new Groups(ParquetUsage.writer(folder.resolve(FILES.get(1)), false, year));
            generated = new Groups(ParquetUsage.writer(folder.resolve(FILES.get(2)), true, year));
        }

        @Override
        public void add(SampleAccount account) {
            delivered.add(account.row().get(AccountColumn.ACCOUNT), account.delivered());
            generated.add(account.row().get(AccountColumn.ACCOUNT), account.generated());
        }

        @Override
        public void close() throws IOException {
            try (generated) {
                delivered.close();
            }
        }
    }

    /** Gathers years into row groups of about a million rows, which are encoded on every core. */
    final class Groups implements Closeable {
        private static final int YEARS = 120;

        private final SeriesWriter out;
        private final InOrder<SeriesWriter.Encoded> encoding;
        private final Map<String, long[]> held = new LinkedHashMap<>();

        private Groups(SeriesWriter out) {
            this.out = out;
            this.encoding = new InOrder<>(group -> {
                try {
                    out.add(group);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }

        private void add(String account, long @Nullable [] wattHours) {
            if (wattHours != null) {
                held.put(account, wattHours);
            }
            if (held.size() == YEARS) {
                send();
            }
        }

        private void send() {
            List<String> accounts = List.copyOf(held.keySet());
            List<long[]> years = List.copyOf(held.values());
            held.clear();
            encoding.submit(() -> out.encode(accounts, years));
        }

        @Override
        public void close() throws IOException {
            try (out;
                    encoding) {
                if (!held.isEmpty()) {
                    send();
                }
                encoding.finish();
            }
        }
    }
}
