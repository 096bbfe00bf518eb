package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/**
 * A synthetic population. The same seed always gives the same accounts, and a larger sample begins with a smaller.
 *
 * @param hourlyPercent about how many of its accounts have hourly usage; null for the usual one in a hundred
 */
public record Sample(
        int accounts,
        long seed,
        ScheduleName schedule,
        Vocabulary vocabulary,
        @Nullable BigDecimal hourlyPercent) {
    public static final int YEAR = 2025;
    public static final int MOST_ACCOUNTS = 100_000_000;

    private static final String ABOUT = "Year,Synthetic,Seed,Note\n" + YEAR + ",Yes,";
    private static final int BATCH = 100;

    /** How hourly usage is written. */
    public enum Format {
        CSV,
        PARQUET
    }

    public Sample {
        if (accounts < 1 || accounts > MOST_ACCOUNTS) {
            throw TariffException.invalid("accounts", "Give a number from 1 to " + Words.number(MOST_ACCOUNTS) + ".");
        } else if (hourlyPercent != null
                && (hourlyPercent.signum() < 0 || hourlyPercent.compareTo(BigDecimal.valueOf(100)) > 0)) {
            throw TariffException.invalid("hourly", "Give a percentage from 0 to 100.");
        }
    }

    public Sample(int accounts, long seed, ScheduleName schedule, Vocabulary vocabulary) {
        this(accounts, seed, schedule, vocabulary, null);
    }

    public Sample(int accounts, long seed, ScheduleName schedule) {
        this(accounts, seed, schedule, Vocabulary.BUILT_IN);
    }

    /** Straight into chunks, just as if it had been written and read back. */
    public Population pack(ChunkStore store, Progress progress) {
        SampleShapes shapes = new SampleShapes(YEAR);
        Chunks chunks = new Chunks(store);
        each(shapes, progress, account -> {
            chunks.note(account.row().factNames());
            chunks.add(
                    new Chunks.Row(account.row().packed(), packed(account.delivered()), packed(account.generated())));
        });
        return new Population(chunks.finish(true, YEAR, CentralTime.ZONE, shapes.market(seed), List.of()), store);
    }

    /** Whether the folder holds what {@link #write} wrote, and so nothing that would be missed. */
    public static boolean isIn(Path folder) throws IOException {
        Path about = folder.resolve("about.csv");
        return Files.exists(about) && new String(Files.readAllBytes(about), UTF_8).startsWith(ABOUT);
    }

    /** Every file that {@link #write} may replace or remove. */
    public static List<String> files() {
        return Stream.concat(Stream.of("about.csv", "accounts.csv", "prices.csv"), SampleHours.FILES.stream())
                .toList();
    }

    public void write(Path folder, Progress progress) throws IOException {
        write(folder, Format.CSV, progress);
    }

    /** Writes about.csv, accounts.csv, prices.csv and the hourly usage. */
    public void write(Path folder, Format format, Progress progress) throws IOException {
        Files.createDirectories(folder);
        SampleShapes shapes = new SampleShapes(YEAR);
        Files.writeString(
                folder.resolve("about.csv"),
                ABOUT + seed + ",Made-up accounts and prices. None is a real customer's.\n");
        List<BigDecimal> prices = shapes.prices(seed);
        Files.write(
                folder.resolve("prices.csv"),
                IntStream.range(-1, prices.size())
                        .mapToObj(i -> i < 0
                                ? "Hour beginning,Synthetic price ($/MWh)"
                                : shapes.hours().get(i).toOffsetDateTime() + "," + prices.get(i))
                        .toList());
        // No cell here needs quoting, and a CSV writer would look at a hundred million of them.
        try (Writer rows = Files.newBufferedWriter(folder.resolve("accounts.csv"));
                SampleHours hours = SampleHours.in(folder, format, shapes)) {
            rows.write(Stream.concat(
                            AccountColumn.usual().stream().map(AccountColumn::title),
                            vocabulary.facts().stream().map(fact -> "Facts " + fact.name()))
                    .collect(joining(",", "", "\n")));
            each(shapes, progress, account -> {
                try {
                    rows.write(String.join(
                            ",",
                            account.row()
                                    .cells()
                                    .subList(0, AccountColumn.usual().size())));
                    Facts facts = FactsJson.parse(account.row().get(AccountColumn.FACTS));
                    for (Fact fact : vocabulary.facts()) {
                        rows.write(","
                                + (facts.values().containsKey(fact.name())
                                        ? facts.of(fact).text()
                                        : ""));
                    }
                    rows.write("\n");
                    hours.add(account);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private void each(SampleShapes shapes, Progress progress, Consumer<SampleAccount> action) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<RateName> rates = vocabulary.rates().stream()
                .filter(rate -> vocabulary.has(schedule, rate))
                .toList();
        if (rates.isEmpty()) {
            throw TariffException.invalid("schedule", schedule.label() + " has no rates.");
        }
        try (InOrder<List<SampleAccount>> batches = new InOrder<>(batch -> {
            batch.forEach(action);
            progress.advance(batch.size());
        })) {
            for (int place = 0; place < accounts; place += BATCH) {
                int first = place;
                List<SplittableRandom> randoms = Stream.generate(seeds::split)
                        .limit(Math.min(BATCH, accounts - first))
                        .toList();
                batches.submit(() -> IntStream.range(0, randoms.size())
                        .mapToObj(i -> account(first + i, randoms.get(i), shapes, rates))
                        .toList());
            }
            batches.finish();
        }
    }

    private SampleAccount account(int place, SplittableRandom random, SampleShapes shapes, List<RateName> rates) {
        SampleAccount account = new SampleAccount(place, schedule, random, shapes);
        if (hourlyPercent != null) {
            account.meter(hourlyPercent);
        }
        if (schedule instanceof Declared) {
            // Nothing is known of its classes, so each is used like a home, on its default supply.
            account.row()
                    .set(AccountColumn.RATE, rates.get(place % rates.size()))
                    .set(AccountColumn.SUPPLY, "")
                    .set(AccountColumn.PREVIOUS_SUPPLY, "");
        }
        if (!vocabulary.facts().isEmpty()) {
            account.row().set(SampleFacts.draw(vocabulary.facts(), seed, place));
        }
        return account;
    }

    private static byte[] packed(long @Nullable [] wattHours) {
        return wattHours == null ? new byte[0] : HourlyYear.packWattHours(wattHours);
    }
}
