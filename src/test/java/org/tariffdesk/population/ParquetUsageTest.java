package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.tariffdesk.population.ParquetTable.column;
import static org.tariffdesk.population.ParquetTable.text;
import static org.tariffdesk.population.ParquetTable.time;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.testing.MemoryChunks;

/** One known series for each account, written in the ways that exports are, comes back whole or is refused by its row. */
class ParquetUsageTest {
    private static final String ACCOUNTS = "Account,Rate\n0000000001,DS-1\n0000000002,DS-1\n0000000003,DS-1\n";
    private static final ZonedDateTime NEW_YEAR = LocalDate.of(2025, 1, 1).atStartOfDay(CentralTime.ZONE);
    private static final int HOURS = 8760;
    private static final List<SchemaElement> USUAL =
            List.of(text("account"), time("interval_start", 3, true), column("kwh", Type.DOUBLE));

    private final List<String> warnings = new ArrayList<>();

    private record Form<T>(SchemaElement column, Function<T, Object> value) {}

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
    void theSameSeriesComesBackHoweverItIsWritten(int way) {
        Random random = new Random(new SplittableRandom(way).nextLong());
        boolean ends = way >= 8;
        int quarters = List.of(4, 2, 1).get(way % 3);
        Form<ZonedDateTime> time = times(ends ? "interval_end" : "read_time").get(way % 8);
        Form<Long> energy = energies().get(way % 7);
        Form<Long> account = random.nextBoolean()
                ? new Form<>(text("AccountNumber"), "%010d"::formatted)
                : new Form<>(column("acct_id", Type.INT64), number -> number);
        List<Object[]> rows = new ArrayList<>();
        List<Object> numbers =
                List.of(account.value().apply(1L), account.value().apply(2L));
        for (int quarter = 0; quarter < 4 * HOURS; quarter += quarters) {
            Object when = time.value().apply(NEW_YEAR.plusMinutes(15L * (quarter + (ends ? quarters : 0))));
            for (int who = 1; who <= 2; who++) {
                rows.add(new Object[] {
                    energy.value().apply(wattHours(who, quarter, quarters)), numbers.get(who - 1), when
                });
            }
        }
        if (random.nextBoolean()) {
            rows.sort(Comparator.comparing(row -> row[1].toString()));
        }
        List<SchemaElement> columns = List.of(energy.column(), account.column(), time.column());
        int cut = random.nextInt(rows.size());

        assertKnown(
                read(
                        ParquetTable.of(columns, rows.subList(0, cut)),
                        ParquetTable.of(columns, rows.subList(cut, rows.size()))),
                2);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("part1 and 1 other file were read as", ends ? "interval's end" : "interval's start");
    }

    /** DuckDB 1.5.6 and pyarrow 25 wrote these, with zstd and the delta and split encodings. The second has floats. */
    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "pyarrow"})
    void otherWritersFilesAreRead(String writer) throws IOException {
        assertKnown(read(Files.readAllBytes(Path.of("src/test/resources/parquet", writer + ".parquet"))), 3);
    }

    @Test
    void aDamagedFileIsNamedAndNeverCrashesTheReader() throws IOException {
        byte[] sound = Files.readAllBytes(Path.of("src/test/resources/parquet/duckdb.parquet"));
        Random random = new Random(1);

        assertThat(faults(Arrays.copyOf(sound, sound.length - 9)))
                .singleElement()
                .asString()
                .startsWith("part1: It does not end as a Parquet file");
        for (int i = 0; i < 80; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(4, sound.length)] ^= (byte) random.nextInt(1, 256);
            assertThat(catchThrowable(() -> read(damaged)))
                    .satisfiesAnyOf(
                            thrown -> assertThat(thrown).isNull(),
                            thrown -> assertThat(thrown).isInstanceOf(BadPopulation.class));
        }
    }

    @Test
    void everyBadRowIsNamedWithItsCause() {
        assertThat(faults(usual(
                        row(1, 0, 1.0),
                        row(1, 60, -0.5),
                        row(9, 0, 1.0),
                        row(9, 60, 1.0),
                        new Object[] {null, millis(0), 1.0},
                        new Object[] {"0000000001", null, 1.0},
                        row(1, 127, 1.0),
                        row(1, 180, 2e9),
                        row(1, 0, 1.25))))
                .containsExactly(
                        "part1, row 2: -0.5 kWh is negative. Give only the energy delivered.",
                        "part1, row 3: The account '0000000009' is not among the accounts.",
                        "part1, row 5: The column 'account' is empty.",
                        "part1, row 6: The column 'interval_start' is empty.",
                        "part1, row 7: The time 2025-01-01T08:07 is not on a multiple of 5 minutes. Give each interval's exact start or end.",
                        "part1, row 8: 2000000000 kWh is more than a billion kWh.",
                        "part1, row 9: An earlier row gives this hour another figure. The account '0000000001' has 1 kWh and 1.25 kWh at 1 January 2025 00:00 CST. Keep one, or add up an account's meters.");
    }

    @Test
    void aNullOrALostRowIsAGapAndARepeatCountsOnce() {
        HourlySeries hours = hours(
                read(usual(
                        row(1, -15, 9.0),
                        row(1, 0, 0.1),
                        row(1, 15, 0.2),
                        row(1, 15, 0.2),
                        row(1, 30, 0.1 + 0.2),
                        row(1, 45, 0.4),
                        row(1, 60, 1.0),
                        row(1, 120, 1.0),
                        row(1, 135, null),
                        row(1, 150, 1.0),
                        row(1, 165, Double.NaN),
                        row(1, 180, null),
                        row(1, 180, 1.0),
                        row(1, 195, 1.0),
                        row(1, 210, 1.0),
                        row(1, 225, 1.0),
                        // The meter is changed for an hourly one.
                        row(1, 240, 5.0),
                        row(1, 300, 1 / 3.0))),
                0);

        assertThat(IntStream.range(0, 7)
                        .mapToObj(hour -> hours.has(hour)
                                ? hours.at(hour).stripTrailingZeros().toPlainString()
                                : "gap"))
                .containsExactly("1", "gap", "gap", "4", "5", "0.333333", "gap");
        assertThat(warnings)
                .map(warning -> warning.replaceFirst("\\. .*", ""))
                .containsExactly(
                        "Left out 1 row of usage outside 2025.",
                        "Left out 1 figure of usage that an earlier row had given already.",
                        "Some usage was rounded to a millionth of a kWh.",
                        "The interval changes for 1 account, first for '0000000001' at 1 January 2025 04:00 CST",
                        "Usage is missing for 8,756 hours of 1 account, first for '0000000001' at 1 January 2025 01:00 CST");
    }

    @Test
    void quarterHoursThatAreLostForAWhileOrMarkedMissingAreGaps() {
        List<SchemaElement> columns =
                Stream.concat(USUAL.stream(), Stream.of(text("quality"))).toList();
        // The second and third hours have only their first quarters, and the fifth has a zero that stands for nothing.
        HourlySeries hours = hours(
                read(ParquetTable.of(
                        columns,
                        IntStream.range(0, 24)
                                .filter(quarter -> quarter < 4 || quarter >= 12 || quarter % 4 == 0)
                                .mapToObj(quarter -> new Object[] {
                                    "0000000001",
                                    millis(15 * quarter),
                                    quarter == 17 ? 0.0 : 1.0,
                                    quarter == 17 ? "MISSING" : "A"
                                })
                                .toList())),
                0);

        assertThat(IntStream.range(0, 6).mapToObj(hours::has)).containsExactly(true, false, false, true, false, true);
    }

    @Test
    void aRegisterThatStartsAgainEachMidnightIsRefused() {
        assertThat(faults(ParquetTable.of(
                        USUAL,
                        IntStream.range(0, HOURS)
                                .mapToObj(hour -> row(1, 60 * hour, 0.5 * (1 + hour % 24)))
                                .toList())))
                .singleElement()
                .asString()
                .contains("as a register's do");
    }

    @Test
    void whatTheNamesDoNotSettleIsRefusedUntilTheAboutTableDoes() {
        List<SchemaElement> columns =
                List.of(text("who"), time("at", 3, false), time("seen", 3, false), column("value", Type.INT32));
        // In standard time all year, which has a 02:00 on 9 March.
        byte[] file = ParquetTable.of(
                columns,
                IntStream.range(0, HOURS)
                        .mapToObj(hour ->
                                new Object[] {"0000000001", millis(60 * hour - 300), 0, wattHours(1, 4 * hour, 4)})
                        .toList());
        String titles = "Account column,Time column,Usage unit,Times mark,Usage clock\n";

        assertThat(faults(file))
                .singleElement()
                .asString()
                .contains("No column seems to hold the account", "'who', 'at', 'seen' and 'value'", "'Account column'");
        assertThat(faults(file, bytes(titles + "who")))
                .singleElement()
                .asString()
                .contains("'at' and 'seen' could each be the date and time");
        assertThat(faults(file, bytes(titles + "who,at")))
                .singleElement()
                .asString()
                .contains("whether the column 'value' is in Wh");
        assertThat(faults(file, bytes(titles + "who,at,Wh,Start")))
                .singleElement()
                .asString()
                .contains("row 1,610", "skips 9 March 2025 02:00", "'Usage clock'");
        assertThat(faults(file, bytes(titles + "who,at,Wh,End,Mars")))
                .singleElement()
                .asString()
                .startsWith("part2, cell E2: 'Mars' is not a clock");
        assertKnown(read(file, bytes(titles + "who,at,Wh,End,UTC-06:00")), 1);
    }

    @Test
    void timesThatRunToTheYearsLastInstantAreEnds() {
        List<SchemaElement> columns = List.of(text("account"), time("time", 3, true), column("wh", Type.INT32));

        assertKnown(
                read(ParquetTable.of(
                        columns,
                        IntStream.range(0, HOURS)
                                .mapToObj(hour -> row(1, 60 * hour + 60, wattHours(1, 4 * hour, 4)))
                                .toList())),
                1);
    }

    @Test
    void rowsAreToldApartByTheirUnitAndDirection() {
        List<SchemaElement> columns = List.of(
                text("account"), time("time", 3, true), column("value", Type.INT32), text("uom"), text("direction"));
        List<Object[]> rows = Stream.of("7 kVARh DEL", "1500 WH DEL", "8 WH REC", "250 WH Generated")
                .map(line -> line.split(" "))
                .map(cells -> new Object[] {"0000000001", millis(0), Integer.valueOf(cells[0]), cells[1], cells[2]})
                .collect(Collectors.toList());
        Member.Figures figures =
                read(ParquetTable.of(columns, rows)).members(0).get(0).figures();
        rows.add(new Object[] {"0000000001", millis(60), 2, "kWh", "DEL"});

        assertThat(Stream.of(figures.delivered(), figures.generated())
                        .map(year -> year.series(0, new int[] {0}).at(0).toPlainString()))
                .containsExactly("1.500", "0.250");
        assertThat(warnings).anyMatch(warning -> warning.startsWith("Left out 2 rows"));
        assertThat(faults(ParquetTable.of(columns, rows)))
                .containsExactly("part1, row 5: The unit is kWh, and the file's is Wh. Use one unit in a file.");
    }

    @Test
    void runningTotalsAnotherYearAndAnAccountThatCouldBeEitherAreRefused() {
        List<SchemaElement> numbered = List.of(column("account", Type.INT32), USUAL.get(1), USUAL.get(2));

        assertThat(faults(ParquetTable.of(
                        USUAL,
                        IntStream.range(0, 600)
                                .mapToObj(hour -> row(1, 60 * hour, 5000 + hour))
                                .toList())))
                .singleElement()
                .asString()
                .contains("only ever rise");
        assertThat(faults(usual(row(1, -100_000, 1.0))))
                .containsExactly("part1: None of the usage is in 2025, the population's year.");
        assertThat(faults(
                        ParquetTable.of(numbered, List.<Object[]>of(new Object[] {2, millis(0), 1.0})),
                        bytes("Account,Rate\n02,DS-1")))
                .singleElement()
                .asString()
                .contains("Two accounts are 2 but for leading zeros");
    }

    private static List<Form<ZonedDateTime>> times(String name) {
        return List.of(
                new Form<>(time(name, 3, true), time -> time.toEpochSecond() * 1000),
                new Form<>(time(name, 9, true), time -> time.toEpochSecond() * 1_000_000_000),
                new Form<>(
                        time(name, 6, false), time -> time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC) * 1_000_000),
                new Form<>(time(name, 3, false), time -> time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC) * 1000),
                new Form<>(time(name + "_utc", 6, false), time -> time.toEpochSecond() * 1_000_000),
                new Form<>(column(name, Type.INT64), ZonedDateTime::toEpochSecond),
                new Form<>(text(name), time -> time.toOffsetDateTime().toString()),
                new Form<>(column(name, Type.INT96), time -> {
                    ZonedDateTime utc = time.withZoneSameInstant(ZoneOffset.UTC);
                    return ParquetTable.buffer(12)
                            .putLong(utc.toLocalTime().toNanoOfDay())
                            .putInt((int) utc.getLong(JulianFields.JULIAN_DAY))
                            .array();
                }));
    }

    private static List<Form<Long>> energies() {
        return List.of(
                new Form<>(column("kwh", Type.DOUBLE), wh -> wh * 0.001),
                new Form<>(column("Usage (kWh)", Type.FLOAT), wh -> wh / 1000.0),
                new Form<>(column("consumption_wh", Type.INT32), wh -> wh),
                new Form<>(ParquetTable.decimal("kwh_delivered", Type.INT64, 4), wh -> wh * 10),
                new Form<>(
                        ParquetTable.decimal("KWH", Type.BYTE_ARRAY, 9),
                        wh -> BigInteger.valueOf(wh * 1_000_000).toByteArray()),
                new Form<>(column("mwh", Type.DOUBLE), wh -> wh / 1e6),
                new Form<>(text("kwh"), wh -> BigDecimal.valueOf(wh, 3).toPlainString()));
    }

    private static long wattHours(int account, int firstQuarter, int quarters) {
        return IntStream.range(firstQuarter, firstQuarter + quarters)
                .map(quarter -> (account * 37 + quarter * 13) % (400 * account))
                .sum();
    }

    private static void assertKnown(Population population, int accounts) {
        assertThat(population.about().hourly()).isEqualTo(accounts);
        for (int account = 1; account <= accounts; account++) {
            int who = account;
            HourlySeries hours = hours(population, who - 1);
            assertThat(IntStream.range(0, HOURS)
                            .filter(hour -> !hours.has(hour)
                                    || hours.at(hour).compareTo(BigDecimal.valueOf(wattHours(who, 4 * hour, 4), 3))
                                            != 0))
                    .isEmpty();
        }
    }

    private static HourlySeries hours(Population population, int place) {
        return population
                .members(0)
                .get(place)
                .figures()
                .delivered()
                .series(0, IntStream.range(0, HOURS).toArray());
    }

    private static Object[] row(int account, int minute, Object figure) {
        return new Object[] {"000000000" + account, millis(minute), figure};
    }

    private static long millis(int minute) {
        return NEW_YEAR.plusMinutes(minute).toEpochSecond() * 1000;
    }

    private static byte[] usual(Object[]... rows) {
        return ParquetTable.of(USUAL, List.of(rows));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private List<String> faults(byte[]... files) {
        Throwable thrown = catchThrowable(() -> read(files));
        assertThat(thrown).isInstanceOf(BadPopulation.class);
        return thrown.getMessage().lines().toList();
    }

    private Population read(byte[]... files) {
        List<Attachments.Source> sources = IntStream.rangeClosed(0, files.length)
                .mapToObj(i -> new Attachments.Source(
                        "part" + i, () -> new ByteArrayInputStream(i == 0 ? bytes(ACCOUNTS) : files[i - 1])))
                .toList();
        return PopulationFiles.read(
                sources, 2025, Vocabulary.BUILT_IN, new MemoryChunks(), Progress.NONE, warnings::add);
    }
}
