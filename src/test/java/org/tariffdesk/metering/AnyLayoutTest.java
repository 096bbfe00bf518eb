package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;

/** One known series, written in random combinations of traits, is read back exactly or refused with a question that settles it. */
class AnyLayoutTest {
    private static final int SEEDS = Integer.getInteger("layouts", 200);
    private static final List<LocalDate> FIRST_DAYS = Stream.of(
                    "2025-03-08", "2025-11-01", "2024-11-02", "2024-03-09", "2025-07-01", "2025-07-30", "2024-12-30")
            .map(LocalDate::parse)
            .toList();

    private enum Flows {
        ALONE,
        COLUMNS,
        ROWS,
        NET
    }

    private enum UnitIn {
        TITLE,
        COLUMN,
        HEADING
    }

    /** A table as it is built. Its columns are shuffled when it is written. */
    private record Table(List<String> heading, List<String> titles, List<List<String>> rows) {
        Table(List<String> heading, List<String> titles) {
            this(new ArrayList<>(heading), new ArrayList<>(titles), new ArrayList<>());
        }

        String text(Random random) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, titles.size()).boxed().toList());
            Collections.shuffle(order, random);
            if (random.nextInt(3) == 0) {
                Collections.reverse(rows);
            }
            String separator = WrittenTimes.one(random, ",", "\t");
            return Stream.concat(
                            heading.stream().map(line -> line.replace(",", separator)),
                            Stream.concat(Stream.of(titles), rows.stream())
                                    .map(row -> order.stream().map(row::get).collect(joining(separator))))
                    .collect(joining("\n"));
        }
    }

    /** Only two things can be in doubt in these tables, and a true answer to each must settle it. */
    private static <T> T settled(Function<ReadAs, T> reader, WrittenTimes times) {
        Map<String, String> truths = new HashMap<>(Map.of(
                "dates",
                times.dayFirst() ? "day first" : "month first",
                "stamps",
                times.readAtEnd() ? "end" : "start"));
        Map<String, String> causes = Map.of("dates", "Which comes first?", "stamps", "if they start their intervals");
        for (String answers = null; ; ) {
            try {
                return reader.apply(Samples.readAs(answers));
            } catch (TariffException refusal) {
                String option = String.valueOf(refusal.field()).replaceFirst(".*\\.", "");
                assertThat(truths).as(refusal.getMessage()).containsKey(option);
                assertThat(refusal).hasMessageContaining(causes.get(option));
                answers = (answers == null ? "" : answers + ";") + option + "=" + truths.remove(option);
            }
        }
    }

    private static void forEachSeed(BiConsumer<Random, StringBuilder> trial) {
        for (int seed = 0; seed < SEEDS; seed++) {
            StringBuilder text = new StringBuilder();
            try {
                trial.accept(new Random(seed * 7919L), text);
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(
                        "Seed " + seed + ": " + failure.getMessage() + "\n"
                                + text.substring(0, Math.min(text.length(), 700)),
                        failure);
            }
        }
    }

    private static Hours threeDays(Random random) {
        LocalDate first = FIRST_DAYS.get(random.nextInt(FIRST_DAYS.size()));
        return Hours.between(first, first.plusDays(3), CentralTime.ZONE);
    }

    private static String figure(long wattHours, Unit unit) {
        return BigDecimal.valueOf(wattHours, unit == Unit.WH ? 0 : unit == Unit.KWH ? 3 : 6)
                .toPlainString();
    }

    @Test
    void intervalUsageComesBackHourForHour() {
        forEachSeed((random, text) -> new IntervalUsage(random).check(text));
    }

    private static final class IntervalUsage {
        private final Random random;
        private final int minutes;
        private final WrittenTimes times;
        private final Hours span;
        private final Unit unit;
        private final UnitIn unitIn;
        private final Flows flows;
        private final boolean running;
        private final Map<Integer, Long> delivered = new HashMap<>();
        private final Map<Integer, Long> exported = new HashMap<>();
        private int estimated;

        IntervalUsage(Random random) {
            this.random = random;
            minutes = WrittenTimes.one(random, 15, 30, 60, 60);
            times = WrittenTimes.any(random, minutes);
            span = threeDays(random);
            unit = WrittenTimes.one(random, Unit.KWH, Unit.WH, Unit.MWH);
            unitIn = WrittenTimes.one(random, UnitIn.values());
            flows = WrittenTimes.one(random, Flows.values());
            running =
                    flows != Flows.NET && times.layout() != WrittenTimes.Layout.DATE_AND_END && random.nextInt(3) == 0;
        }

        void check(StringBuilder text) {
            String in = unitIn == UnitIn.TITLE ? " (" + unit.label() + ")" : "";
            Table table = new Table(times.heading(), times.titles());
            table.heading()
                    .addAll(List.of(
                            "Name,A HOME",
                            "Address,12 Water St Central City",
                            unitIn == UnitIn.HEADING ? "UOM," + unit.label() : "Resource,Electric"));
            table.titles()
                    .addAll(
                            switch (flows) {
                                case ALONE ->
                                    List.of(WrittenTimes.one(random, "Usage", "Consumption", "Energy delivered") + in);
                                case COLUMNS ->
                                    List.of("Import" + in, WrittenTimes.one(random, "Export", "Energy received") + in);
                                case ROWS -> List.of("Usage" + in, "Direction");
                                case NET -> List.of("Net usage" + in);
                            });
            table.titles()
                    .addAll(List.of(
                            "Meter",
                            "Estimated",
                            "Cost",
                            "Usage per day",
                            unitIn == UnitIn.COLUMN ? "Units" : "Notes"));
            for (int meter = random.nextInt(2); meter < 2; meter++) {
                rows(table, "M" + meter);
            }
            text.append(table.text(random));
            UsageFile file = settled(
                    as -> UsageFile.read(Samples.text(text.toString()), "file", CentralTime.ZONE, Flow.DELIVERED, as),
                    times);
            assertThat(file.hourly().span()).isEqualTo(span);
            span.stream()
                    .forEach(hour -> assertThat(file.hourly().at(hour))
                            .as("%s", span.clock(hour))
                            .isEqualByComparingTo(figure(delivered.get(hour), Unit.KWH)));
            assertThat(file.exported().isPresent()).isEqualTo(flows != Flows.ALONE);
            file.exported()
                    .ifPresent(sent -> span.stream()
                            .forEach(hour -> assertThat(sent.hourly().at(hour))
                                    .isEqualByComparingTo(figure(exported.get(hour), Unit.KWH))));
            assertThat(file.estimated()).isEqualTo(estimated);
        }

        private void rows(Table table, String meter) {
            long[] registers = {random.nextBoolean() ? 0 : 48_000_000, 7_000};
            int count = span.count() * 60 / minutes;
            // Two readings of a register make one interval, so it has a row more, before or after.
            for (int i = running && times.readAtEnd() ? -1 : 0;
                    i < count + (running && !times.readAtEnd() ? 1 : 0);
                    i++) {
                Instant start = span.clock(span.first()).toInstant().plusSeconds(60L * minutes * i);
                boolean sunny = flows != Flows.ALONE && random.nextInt(4) == 0;
                long[] used = i < 0 || i == count
                        ? new long[2]
                        : new long[] {
                            sunny && flows == Flows.NET ? 0 : 50 + random.nextInt(900),
                            sunny ? 1 + random.nextInt(500) : 0
                        };
                delivered.merge(Hours.holding(start.getEpochSecond()), used[0], Long::sum);
                exported.merge(Hours.holding(start.getEpochSecond()), used[1], Long::sum);
                List<String> shown = IntStream.range(0, 2)
                        .mapToObj(flow -> figure(
                                !running ? used[flow] : registers[flow] + (times.readAtEnd() ? used[flow] : 0), unit))
                        .toList();
                Arrays.setAll(registers, flow -> registers[flow] + used[flow]);
                boolean guessed = !running && random.nextInt(30) == 0;
                estimated += guessed ? 1 : 0;
                List<List<String>> figures = switch (flows) {
                    case ALONE -> List.of(shown.subList(0, 1));
                    case COLUMNS -> List.of(shown);
                    case ROWS -> List.of(List.of(shown.get(0), "Delivered"), List.of(shown.get(1), "Received"));
                    case NET -> List.of(List.of(figure(used[0] - used[1], unit)));
                };
                figures.forEach(own -> table.rows()
                        .add(Stream.of(
                                        times.cells(start, minutes),
                                        own,
                                        List.of(
                                                meter,
                                                guessed ? "Yes" : "No",
                                                "0.13",
                                                "21.5",
                                                unitIn == UnitIn.COLUMN ? unit.label() : ""))
                                .flatMap(List::stream)
                                .toList()));
            }
        }
    }

    @Test
    void billingHistoriesComeBackPeriodForPeriod() {
        forEachSeed((random, text) -> {
            int form = random.nextInt(6);
            List<LocalDate> reads = Stream.iterate(
                            LocalDate.of(2024, 1 + random.nextInt(12), form < 2 ? 1 : 2 + random.nextInt(25)),
                            day -> form < 2 ? day.plusMonths(1) : day.plusDays(28 + random.nextInt(6)))
                    .limit(4 + random.nextInt(12))
                    .toList();
            DateTimeFormatter date = DateTimeFormatter.ofPattern(
                    WrittenTimes.one(random, "yyyy-MM-dd", "M/d/yyyy", "d-MMM-yyyy", "yyyy-MM-dd '00:00:00'"),
                    Locale.US);
            int included = random.nextInt(2);
            Table table = new Table(
                    List.of(),
                    List.of(
                                    List.of("Month"),
                                    List.of("Date"),
                                    List.of("Start date", "End date"),
                                    List.of("Billing period"),
                                    List.of("Read date", "Days"),
                                    List.of("From", "To", "Days"))
                            .get(form));
            table.titles().addAll(List.of("Usage (kWh)", "Average temperature"));
            Map<ServicePeriod, Integer> kwh = new HashMap<>();
            for (int i = 1; i < reads.size(); i++) {
                ServicePeriod period = new ServicePeriod(reads.get(i - 1), reads.get(i));
                kwh.put(period, (i % 2 == 0 ? 400 : 900) + random.nextInt(400));
                String from = date.format(period.from());
                String to = date.format(period.until().minusDays(included));
                String days = Integer.toString(period.days());
                List<String> when = List.of(
                                List.of(YearMonth.from(period.from()).toString()),
                                List.of(included == 1 ? to : from),
                                List.of(from, to),
                                List.of(from + " - " + to),
                                List.of(date.format(period.until()), days),
                                List.of(from, to, days))
                        .get(form);
                table.rows()
                        .add(Stream.concat(
                                        when.stream(), Stream.of(kwh.get(period).toString(), "55"))
                                .toList());
            }
            text.append(table.text(random));
            UsageFile file = UsageFile.read(Samples.text(text.toString()), "file", CentralTime.ZONE);
            kwh.forEach((period, used) ->
                    assertThat(((Usage.Total) file.usage(period)).kwh()).isEqualByComparingTo(used.toString()));
        });
    }

    @Test
    void pricesComeBackForTheNodeAndTheMarket() {
        forEachSeed((random, text) -> {
            WrittenTimes times = WrittenTimes.any(random, 60);
            Hours span = threeDays(random);
            int unit = random.nextInt(3);
            String price = List.of("LMP", "Price ($/kWh)", "Price (cents/kWh)").get(unit);
            boolean nodeRows = random.nextBoolean();
            boolean marketRows = random.nextBoolean();
            List<String> nodes = new ArrayList<>(List.of("AMIL.BGS6", "ILLINOIS.HUB"));
            Collections.shuffle(nodes, random);
            List<String> markets = List.of("Day ahead", "Real time");
            Table table = new Table(times.heading(), times.titles());
            table.titles()
                    .addAll(List.of(
                            nodeRows ? "Location" : "Notes",
                            marketRows ? "Market" : "Comments",
                            "Congestion " + price));
            Map<List<String>, Map<Integer, Integer>> cents = new HashMap<>();
            Function<Boolean, Function<List<String>, List<String>>> inRows = rows -> all -> rows ? all : List.of("");
            inRows.apply(!nodeRows)
                    .apply(nodes)
                    .forEach(node -> inRows.apply(!marketRows)
                            .apply(markets)
                            .forEach(market -> table.titles().add((node + " " + market + " " + price).strip())));
            span.stream()
                    .forEach(hour -> inRows.apply(nodeRows)
                            .apply(nodes)
                            .forEach(node -> inRows.apply(marketRows)
                                    .apply(markets)
                                    .forEach(market -> {
                                        List<String> row = new ArrayList<>(
                                                times.cells(span.clock(hour).toInstant(), 60));
                                        row.addAll(List.of(node, market, "1.5"));
                                        inRows.apply(!nodeRows)
                                                .apply(nodes)
                                                .forEach(ownNode -> inRows.apply(!marketRows)
                                                        .apply(markets)
                                                        .forEach(ownMarket -> {
                                                            int figure = random.nextInt(9000) - 500;
                                                            cents.computeIfAbsent(
                                                                            List.of(node + ownNode, market + ownMarket),
                                                                            unused -> new HashMap<>())
                                                                    .put(hour, figure);
                                                            row.add(BigDecimal.valueOf(
                                                                            figure,
                                                                            List.of(2, 5, 3)
                                                                                    .get(unit))
                                                                    .toPlainString());
                                                        }));
                                        table.rows().add(row);
                                    })));
            text.append(table.text(random));
            MarketPrices read = settled(
                    as -> MarketPrices.read(Samples.text(text.toString()), null, "prices", CentralTime.ZONE, as),
                    times);
            for (EnergyMarket market : EnergyMarket.values()) {
                cents.get(List.of("AMIL.BGS6", markets.get(market.ordinal())))
                        .forEach((hour, figure) -> assertThat(
                                        read.require(market, span).at(hour))
                                .isEqualByComparingTo(BigDecimal.valueOf(figure, 2)));
            }
        });
    }
}
