package org.tariffdesk.population;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.testing.MemoryChunks;

class PopulationFilesTest {
    private static final String HOURS =
            IntStream.rangeClosed(1, 25).mapToObj(Integer::toString).collect(joining(",", "Account,Date,", "\n"));

    @TempDir
    Path folder;

    @Test
    void aSampleIsSeededPlausibleAndTheSameWrittenOrPacked() throws IOException {
        Sample sample = new Sample(400, 5, Schedule.AIC_1);
        sample.write(folder, Progress.NONE);
        Population packed = sample.pack(new MemoryChunks(), Progress.NONE);
        Population read = read(folder);

        assertThat(read.about().synthetic()).isTrue();
        assertThat(read.about().prices().get(EnergyMarket.DAY_AHEAD))
                .isEqualTo(packed.about().prices().get(EnergyMarket.DAY_AHEAD));
        assertThat(members(read))
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> figures(one).equals(figures(other)), HourlyYear.class)
                .isEqualTo(members(packed));
        assertThat(members(new Sample(400, 6, Schedule.AIC_1).pack(new MemoryChunks(), Progress.NONE))
                        .get(399)
                        .figures()
                        .monthlyKwh())
                .isNotEqualTo(members(packed).get(399).figures().monthlyKwh());
    }

    @Test
    void aLargeSampleHasEveryKindOfAccountAndOnePercentAreHourly() {
        Population population = new Sample(40_000, 1, Schedule.AIC_1).pack(new MemoryChunks(), Progress.NONE);
        List<Member> members = members(population);

        assertThat(population.about().hourly()).isBetween(360, 480);
        assertThat(members.stream().map(member -> member.account().rateName()).distinct())
                .hasSize(6);
        assertThat(members.stream().map(member -> member.account().voltage()).distinct())
                .hasSize(4);
        assertThat(members.stream().map(member -> member.account().billGroup()).distinct())
                .hasSize(21);
        assertThat(members.stream().map(Member::zone).distinct()).hasSize(6);
        assertThat(members.stream().anyMatch(member -> member.figures().generated() != null))
                .isTrue();
        assertThat(members.stream().anyMatch(member -> member.arrears().unpaidResBillDue() != null))
                .isTrue();
    }

    @Test
    void everyBadRowIsNamedByItsCell() {
        assertThatThrownBy(() -> MemoryChunks.population(
                        "Account,Rate,Since,Jan kWh\n1,DS-9,,5\n2,DS-1,2026-01-01,-5\n2,DS-1,,x\n,DS-1,,\n",
                        HOURS + "2,2025-03-09" + ",1".repeat(24)
                                + "\n2,2024-01-01,1\n2,2025-01-01,1\n2,2025-01-01,2\n7,2025-01-01,1\n"))
                .isInstanceOf(BadPopulation.class)
                .satisfies(bad -> assertThat(bad.getMessage().lines().map(line -> line.replaceFirst("\\. .*", "")))
                        .containsExactly(
                                "file1.csv, cell B2: Rate: 'DS-9' is not one of the choices",
                                "file1.csv, cell C3: Since: 2026-01-01 is after the population's year",
                                "file1.csv, cell D3: Jan kWh: '-5' is negative",
                                "file1.csv, cell A4: Account: '2' is already in row 3.",
                                "file1.csv, cell D4: Jan kWh: 'x' is not a number",
                                "file1.csv, cell A5: Account: The cell is empty.",
                                "file2.csv, cell Z2: 9 March 2025 has only 23 hours",
                                "file2.csv, cell B3: 1 January 2024 is not in 2025, the population's year.",
                                "file2.csv, cell A6: The account '7' is not among the accounts.",
                                "file2.csv, cell C5: An earlier row gives this hour another figure"));
    }

    @Test
    void aSampleInParquetIsTheSameInAFolderOfPartsOrAZip() throws IOException {
        Sample sample = new Sample(260, 5, Schedule.AIC_1, Vocabulary.BUILT_IN, BigDecimal.valueOf(50));
        Path files = folder.resolve("files");
        new Sample(300, 6, Schedule.AIC_1).write(files, Progress.NONE);
        sample.write(files, Sample.Format.PARQUET, Progress.NONE);
        Path parts = Files.createDirectories(files.resolve("usage/year=2025"));
        Files.move(files.resolve("hourly.parquet"), parts.resolve("part-0"));
        Files.writeString(parts.resolve("_SUCCESS"), "");
        Files.writeString(parts.resolve(".part-0.crc"), "crc");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")));
                Stream<Path> all = Files.walk(files)) {
            zip.setLevel(0);
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        Population packed = sample.pack(new MemoryChunks(), Progress.NONE);

        // Twenty of the first sixty are large, and half of the rest.
        assertThat(packed.about().hourly()).isBetween(125, 165);
        for (Path path : List.of(files, folder.resolve("all.zip"))) {
            Population read = read(path);
            assertThat(read.about().chunks()).isEqualTo(packed.about().chunks());
            assertThat(read.chunks().get(0).orElseThrow())
                    .isEqualTo(packed.chunks().get(0).orElseThrow());
        }
    }

    @Test
    void aChunkThatTheFirstReleaseStoredIsStillRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeByte(1);
            out.writeInt(40);
            for (String text : List.of("Account\nRate\nJan kWh", "Zoë", "DS-2\n")) {
                out.writeUTF(text);
            }
            // Two hours in tenths, each plus one: 200 in two bytes, and a gap.
            out.write(new byte[] {0, 0, 0, 6, 1, 0, 2, (byte) 0xc9, 1, 0, 0, 0, 0, 0});
        }
        Member member = Chunks.read(
                        bytes.toByteArray(),
                        MemoryChunks.population("Account,Rate\n1,DS-1").about(),
                        number -> true)
                .get(0);
        HourlySeries hours = member.figures().delivered().series(0, new int[] {0, 1});

        assertThat(List.of(member.place(), member.number(), hours.at(0), hours.has(1)))
                .containsExactly(40, "Zoë", new BigDecimal("20.0"), false);
    }

    @Test
    void aFailedFormulaIsAFaultOnEverySheet() throws IOException {
        try (var book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve("book.xlsx"))) {
            for (List<String> titles :
                    List.of(List.of("Account", "Rate"), List.of("Hour beginning", "Price ($/MWh)"))) {
                var sheet = book.createSheet(titles.get(0));
                sheet.createRow(0).createCell(0).setCellValue(titles.get(0));
                sheet.getRow(0).createCell(1).setCellValue(titles.get(1));
                sheet.createRow(2).createCell(0).setCellFormula("1/0");
                sheet.getRow(2).createCell(1).setCellValue(titles.contains("Rate") ? "DS-1" : "30");
            }
            book.write(out);
            book.removeSheetAt(1);
            try (OutputStream alone = Files.newOutputStream(folder.resolve("accounts.xlsx"))) {
                book.write(alone);
            }
        }

        assertThatThrownBy(() -> read(folder.resolve("book.xlsx")))
                .hasMessageContaining("sheet 'Hour beginning': Cell A3: The formula '=1/0' has no saved result");
        assertThatThrownBy(() -> read(folder.resolve("accounts.xlsx")))
                .hasMessageContainingAll("sheet 'Account', cell A3", "has no saved result");
    }

    @Test
    void thereIsNoBillGroupNought() {
        assertThatThrownBy(() -> MemoryChunks.population("Account,Rate,Bill group\n1,DS-1,0"))
                .hasMessageContainingAll("cell C2", "1 to 99");
    }

    @Test
    void aTableAsPeopleSaveItIsReadAsACleanOneIs() {
        Member clean = MemoryChunks.population("Account,Rate,Since,Jan kWh\n007,DS-1,2025-06-01,1250.5\n")
                .members(0)
                .get(0);

        assertThat(MemoryChunks.population(
                                "My accounts\r\n\r\nJANUARY KWH;since; rate ;Account number\r\n1.250,5;6/1/2025;ds1;007\r\n;;;\r\n0,5;;DS-1;8")
                        .members(0)
                        .get(0))
                .isEqualTo(clean);
    }

    @Test
    void aWorkbookAndAZipAreReadToo() throws IOException {
        byte[] workbook = ReportSheets.write(out -> {
            out.sheet("Customers");
            out.row("Account", "Rate", "Jan kWh");
            out.row("007", "DS-2", 1250.5);
            out.sheet("Hours");
            out.row(Stream.concat(
                            Stream.of("Account", "Date"),
                            IntStream.rangeClosed(1, 25).boxed())
                    .toArray());
            out.row("007", "2025-01-01", 0.000125, 3);
        });
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("all.zip")))) {
            zip.putNextEntry(new ZipEntry("export/"));
            zip.putNextEntry(new ZipEntry("export/book.xlsx"));
            zip.write(workbook);
        }

        for (Path file : List.of(Files.write(folder.resolve("book.xlsx"), workbook), folder.resolve("all.zip"))) {
            Member member = read(file).find("007").orElseThrow();
            HourlySeries hours = member.figures().delivered().series(0, new int[] {0, 1, 2});

            assertThat(member.figures().monthlyKwh().get(0)).isEqualByComparingTo("1250.5");
            assertThat(hours.sum(new Hours(0, 2))).isEqualByComparingTo("3.000125");
            assertThat(hours.has(2)).as("a blank hour is missing, not zero").isFalse();
        }
    }

    private static List<BigDecimal> figures(HourlyYear year) {
        HourlySeries series = year.series(0, IntStream.range(0, 8760).toArray());
        return IntStream.range(0, 8760).mapToObj(series::at).toList();
    }

    private static Population read(Path path) {
        return PopulationFiles.read(
                PopulationFiles.sources(path, PopulationFiles.onDisk(path, "population")),
                2025,
                Vocabulary.BUILT_IN,
                new MemoryChunks(),
                Progress.NONE,
                warning -> {});
    }

    private static List<Member> members(Population population) {
        return IntStream.range(0, population.about().chunks())
                .mapToObj(population::members)
                .flatMap(List::stream)
                .toList();
    }
}
