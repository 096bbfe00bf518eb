package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.MarketPrices;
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

/** A synthetic population. The same seed always gives the same accounts, and a larger sample begins with a smaller. */
public record Sample(int accounts, long seed, ScheduleName schedule, Vocabulary vocabulary) {
    public static final int YEAR = 2025;
    private static final String ABOUT = "Year,Synthetic,Seed,Note\n" + YEAR + ",Yes,";
    public static final int MOST_ACCOUNTS = 100_000_000;

    private static final int PROGRESS_EVERY = 1000;

    public Sample {
        if (accounts < 1 || accounts > MOST_ACCOUNTS) {
            throw TariffException.invalid("accounts", "Give a number from 1 to " + Words.number(MOST_ACCOUNTS) + ".");
        }
    }

    public Sample(int accounts, long seed, ScheduleName schedule) {
        this(accounts, seed, schedule, Vocabulary.BUILT_IN);
    }

    /** Straight into chunks, just as if it had been written and read back. */
    public Population pack(ChunkStore store, Progress progress) {
        SampleShapes shapes = new SampleShapes(YEAR);
        Chunks chunks = new Chunks(store);
        each(shapes, progress, account -> {
            account.row().setHours(packed(account.delivered()), packed(account.generated()));
            chunks.add(account.row());
        });
        MarketPrices prices = MarketPrices.of(
                HourlySeries.of(Population.hoursOf(YEAR, CentralTime.ZONE).first(), prices(shapes)));
        return new Population(chunks.finish(true, YEAR, CentralTime.ZONE, prices), store);
    }

    /** Whether the folder holds what {@link #write} wrote, and so nothing that would be missed. */
    public static boolean isIn(Path folder) throws IOException {
        Path about = folder.resolve("about.csv");
        return Files.exists(about) && new String(Files.readAllBytes(about), UTF_8).startsWith(ABOUT);
    }

    /** Writes about.csv, accounts.csv, hourly.csv and prices.csv. */
    public void write(Path folder, Progress progress) throws IOException {
        Files.createDirectories(folder);
        SampleShapes shapes = new SampleShapes(YEAR);
        Files.writeString(
                folder.resolve("about.csv"),
                ABOUT + seed + ",Made-up accounts and prices. None is a real customer's.\n");
        List<BigDecimal> prices = prices(shapes);
        Files.write(
                folder.resolve("prices.csv"),
                IntStream.range(-1, prices.size())
                        .mapToObj(i -> i < 0
                                ? "Hour beginning,Synthetic price ($/MWh)"
                                : shapes.hours().get(i).toOffsetDateTime() + "," + prices.get(i))
                        .toList());
        // No cell here needs quoting, and a CSV writer would look at a hundred million of them.
        try (Writer rows = Files.newBufferedWriter(folder.resolve("accounts.csv"));
                Writer hourly = Files.newBufferedWriter(folder.resolve("hourly.csv"))) {
            rows.write(Stream.concat(
                            AccountColumn.usual().stream().map(AccountColumn::title),
                            vocabulary.facts().stream().map(fact -> "Facts " + fact.name()))
                    .collect(joining(",", "", "\n")));
            hourly.write(IntStream.rangeClosed(1, 25)
                    .mapToObj(Integer::toString)
                    .collect(joining(",", "Account,Date,Generated,", "\n")));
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
                    hourly.append(days(shapes, account, "", account.delivered()))
                            .append(days(shapes, account, "Yes", account.generated()));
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
        for (int place = 0; place < accounts; place++) {
            SampleAccount account = new SampleAccount(place, schedule, seeds.split(), shapes);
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
            action.accept(account);
            if ((place + 1) % PROGRESS_EVERY == 0) {
                progress.advance(PROGRESS_EVERY);
            }
        }
    }

    private List<BigDecimal> prices(SampleShapes shapes) {
        return shapes.prices(new SplittableRandom(~seed));
    }

    private static byte @Nullable [] packed(long @Nullable [] wattHours) {
        return wattHours == null
                ? null
                : HourlyYear.pack(
                        Arrays.stream(wattHours).map(unit -> unit * 1000).toArray());
    }

    private static CharSequence days(
            SampleShapes shapes, SampleAccount account, String generated, long @Nullable [] wattHours) {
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
