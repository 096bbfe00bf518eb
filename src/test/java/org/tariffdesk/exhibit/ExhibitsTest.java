package org.tariffdesk.exhibit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Progress;
import org.tariffdesk.question.Json;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Response;
import org.tariffdesk.simulation.Runner;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Simulation;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.testing.Pdfs;
import org.tariffdesk.testing.Recalculated;
import org.tariffdesk.testing.Released;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.node.ObjectNode;

class ExhibitsTest {
    private static final String MONTHS =
            "Jan kWh,Feb kWh,Mar kWh,Apr kWh,May kWh,Jun kWh,Jul kWh,Aug kWh,Sep kWh,Oct kWh,Nov kWh,Dec kWh";
    private static final Population ACCOUNTS =
            MemoryChunks.population("Account,Rate,Supply,Rate zone,Voltage,Bill group," + MONTHS + "\n"
                    + "1,DS-1,BGS,Zone I,Secondary,1," + "1005,".repeat(12) + "\n"
                    + "2,DS-1,BGS,Zone II,Secondary,1," + "505,".repeat(12) + "\n"
                    + "3,DS-2,RES,Zone II,Secondary,1," + "3000,".repeat(12) + "\n"
                    + "4,DS-5,BGS,Zone II,Secondary,1," + "100,".repeat(12) + "\n");
    private static final Rulebook SHIPPED = Ask.SHIPPED;
    /** BGS-1's summer price goes from 8.2¢ to 10.2¢. */
    private static final Rulebook DEARER =
            Rulebook.of(Edits.changeFrom(Shipped.tables(), "PX-136", "2027-06-01", "Amount", "10.2"));

    private static final Exhibits SUPPLY =
            exhibits(Scope.SUPPLY, null, Map.of("sizes.DS-1", "1000", "sizes.DS-3", "200 kW at 40%"));
    private static final Exhibits WHOLE = exhibits(
            Scope.WHOLE,
            Response.of(BigDecimal.valueOf(50), BigDecimal.ONE, new BigDecimal("6"), null, null, null),
            Map.of("sizes.DS-1", "125, 1005", "sizes.DS-2", "2500", "zone", "Zone III"));

    @Test
    void typicalBillsAreWholeWhereDeliveryIsPricedAndSayWhereItIsNot() {
        Exhibit bills = SUPPLY.get(Exhibits.Kind.TYPICAL_BILLS);
        Exhibit.Table homes = table(bills, "DS-1 on BGS: whole bill");

        assertThat(bills.particulars().get(0).text()).isEqualTo("June 2027 to May 2028");
        assertThat(homes.lines())
                .map(line -> line.group() + " " + line.cells().get(4).text())
                .containsExactly("A summer month +$20.00", "A non-summer month $0.00", "The year +$80.00");
        Exhibit.Table general = table(bills, "DS-3 on BGS: supply and transmission only");
        assertThat(texts(general.lines().get(0))).startsWith("200 kW at 40%", "58,400");
        assertThat(general.notes().get(0)).startsWith("This is not a whole bill");
        assertThat(table(bills, "DS-4").lines().get(0).cells().get(0).text()).isEqualTo("1,500 kW at 30%");
        assertThat(bills.printed()).map(Exhibit.Table::title).noneMatch(title -> title.contains("RTP"));
    }

    @Test
    void transmissionIsLeftOutOfBothSidesIfOneScheduleHasNone() {
        List<YearMonth> months = Stream.iterate(YearMonth.of(2025, 1), month -> month.plusMonths(1))
                .limit(12)
                .toList();
        TypicalBillTables bills = new TypicalBillTables(
                new Side(SHIPPED, Schedule.AIC_1),
                new Side(SHIPPED, Schedule.CIPS_16),
                months,
                RateZone.ZONE_I,
                Choices.USUAL);

        assertThat(bills.tables().get(0).title()).isEqualTo("DS-1 on BGS: supply only");
    }

    @Test
    void aTypicalYearIsWhatTheBillsQuestionAnswers() {
        String request = """
            {"question": "bills", "rate": "DS-1", "supply": "BGS", "rateZone": "ZONE_III", "voltage": "SECONDARY", "scope": "WHOLE",
             "from": "2027-06-01", "until": "2028-06-01", "usage": {"periodKwh": [%s1005]}}""".formatted("1005, ".repeat(11));
        List<Exhibit.Line> lines =
                table(WHOLE.get(Exhibits.Kind.TYPICAL_BILLS), "DS-1 on BGS").lines();

        assertThat(lines.get(lines.size() - 1).cells().get(2).figure().value())
                .isEqualByComparingTo(Ask.reply(request).at("/answer/total").decimalValue());
    }

    @Test
    void aRateThatChangesInTheSeasonIsComparedOverAllItsLines() {
        Side before = new Side(SHIPPED, Schedule.AIC_1);
        Side after = new Side(
                Rulebook.of(Edits.changeFrom(Shipped.tables(), "PX-136", "2027-08-01", "Amount", "10.2")),
                Schedule.AIC_1);
        Report report =
                new Runner(1, Progress.NONE).run(new Simulation(before, after, ACCOUNTS, 2027), new MemoryChunks());
        Exhibit.Table homes = table(
                new Exhibits(before, after, report, new Exhibits.Names("", "", "", ""), Choices.USUAL)
                        .get(Exhibits.Kind.REVENUE_PROOF),
                "DS-1");

        // Two cents on August's and September's 1,510 kWh. The line at the old rate loses those months, which is no
        // fall in price.
        assertThat(line(homes, "Energy, at all rates")).endsWith("+$60.40");
        assertThat(line(homes, "Energy (summer)")).endsWith("");
    }

    @Test
    void theProofIsDeterminantsTimesRatesWithTheRoundingOnItsOwnLine() {
        Exhibit proof = SUPPLY.get(Exhibits.Kind.REVENUE_PROOF);

        // Four months of 1,510 kWh. Single bills have $82.41 and $41.41, and then $102.51 and $51.51.
        assertThat(line(table(proof, "DS-1"), "Energy (summer)"))
                .containsExactly(
                        "Energy (summer)",
                        "¢/kWh",
                        "6,040.00",
                        "8.2",
                        "$495.28",
                        "6,040.00",
                        "10.2",
                        "$616.08",
                        "+$120.80");
        // 8 × 205 kWh at 5.131¢ is $84.15 at once, and 8 × $10.52 on single bills.
        assertThat(line(table(proof, "DS-1"), "Energy, over 800 kWh")).contains("1,640.00", "5.131", "$84.15");
        for (Exhibits exhibits : List.of(SUPPLY, WHOLE)) {
            Exhibit.Table tie = table(exhibits.get(Exhibits.Kind.REVENUE_PROOF), "All classes");
            assertThat(line(tie, "Difference")).containsExactly("Difference", "$0.00", "$0.00", "$0.00", "");
            assertThat(line(tie, "Rounding of single bills").subList(1, 3))
                    .allMatch(amount -> amount.matches("-?\\$0\\.\\d\\d") && !amount.equals("$0.00"));
        }
    }

    @Test
    void impactIsByZoneAndSaysWhoIsLeftOut() {
        Exhibit impact = WHOLE.get(Exhibits.Kind.IMPACT);

        // Two cents on four months of 505 kWh, shared between two accounts and twelve months.
        assertThat(line(table(impact, "By rate zone"), "Zone II"))
                .startsWith("Zone II", "2", "1", "42,060")
                .contains("+$40.40", "+$1.68");
        assertThat(impact.particulars().get(3).text()).contains("4 accounts, of which 1 could not be billed");
        assertThat(impact.notes()).anyMatch(note -> note.contains("DS-5 account 4") && note.contains("no whole bill"));
    }

    @Test
    void riderPersTestCountsTheRulebooksDeliveryInTheChangesFirstYear() {
        ProfileImpact impact = ProfileImpact.of(
                        new Side(SHIPPED, Schedule.AIC_1), new Side(DEARER, Schedule.AIC_1), 2029, null, null)
                .orElseThrow();

        // Profile 4. Energy is 4 × $164, 8 × $58.48 and 6 × $10.26, or $1,185.40. The customer and meter charges are 12
        // × $13.38,
        // distribution 4 × $156.22, 8 × $36.58 and 6 × $4.85, and EDT 4 × $2.51, 6 × $1.26 and 2 × $1.01: $1,126.80 in
        // all.
        assertThat(impact.year()).isEqualTo(2027);
        assertThat(impact.costs().get(3 * 6))
                .isEqualTo(new ProfileImpact.Cost(
                        4,
                        RateZone.ZONE_I,
                        Money.parse("2312.20"),
                        Money.parse("2472.20"),
                        new BigDecimal("6.92"),
                        false));
        assertThat(impact.overLimit()).isZero();
        assertThat(impact.profiles().get(3).usage())
                .isEqualTo("2,000 in June to September; 800 in October; 1,000 in November to April; 800 in May");
    }

    @Test
    void withNoDeliveryPricesNoProfileIsCalledOver() {
        Side draft = new Side(Rulebook.of(Edits.set(Released.TABLES, "PX-002", "Amount", "10.765")), Schedule.AIC_1);
        ProfileImpact impact = ProfileImpact.of(new Side(Released.RULEBOOK, Schedule.AIC_1), draft, 2025, null, null)
                .orElseThrow();

        assertThat(impact.summary()).contains("cannot be tested from June 2025", "10.95%");
        assertThat(ProfileTables.of(impact).get(0).lines())
                .allMatch(line -> texts(line).contains("Not tested"));
    }

    @ParameterizedTest
    @CsvSource({"1, 2027-02", "50, 2027-03", "90, 2027-02", "90, 2027-11"})
    void aDemandCustomerHasExactlyItsKilowattsAndItsEnergy(int factor, YearMonth month) {
        ZoneId zone = ZoneId.of("America/Chicago");
        HourlySeries hours = ((Usage.Hourly) Size.of(BigDecimal.valueOf(137), BigDecimal.valueOf(factor))
                        .metered(month, zone)
                        .usage())
                .kwh();

        assertThat(hours.highest(hours.span())).isEqualByComparingTo("137");
        assertThat(hours.sum(hours.span())).isEqualByComparingTo(BigDecimal.valueOf(137L * factor * 730, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sizes.DS-1 | 1,500         | Write 1500
        sizes.DS-1 | 100,000       | Write 1500
        sizes.DS-1 | -5            | not a size
        sizes.DS-3 | 200 kW        | not a size
        sizes.DS-3 | 200 kW at 95% | 1% to 90%
        sizes.DS-9 | 500           | not known
        zone       | Zone IX       | not known
        billsFrom  | 2027-13       | not a month
        summer     | -1            | below zero
        """)
    void aBadChoiceNamesItsField(String field, String text, String problem) {
        assertThatThrownBy(() -> Choices.read(Map.of(field, text), SHIPPED.vocabulary()))
                .isInstanceOfSatisfying(TariffException.class, bad -> {
                    assertThat(bad.field()).isEqualTo(field);
                    assertThat(bad.problem()).contains(problem);
                });
    }

    @Test
    void aResultSavedWithoutDeterminantsStillHasItsOtherExhibits() {
        ObjectNode saved = (ObjectNode) Json.request(Packed.json(report(Scope.SUPPLY, null)));
        saved.remove(List.of("baselineDeterminants", "draftDeterminants", "groups"));
        Exhibits old = exhibits(Scope.SUPPLY, Packed.fromJson(Json.text(saved), Report.class), Choices.USUAL);

        assertThat(old.get(Exhibits.Kind.REVENUE_PROOF).finding()).contains("Simulate it again");
        assertThat(line(table(old.get(Exhibits.Kind.IMPACT), "By class"), "DS-1"))
                .contains("+$120.80");
    }

    @Test
    void everyExhibitInThePdfSaysWhatItIsOf() throws IOException {
        List<String> pages = Pdfs.pages(WHOLE.pdf());

        assertThat(pages.get(pages.size() - 1)).contains("Page " + pages.size() + " of " + pages.size());
        assertThat(pages)
                .filteredOn(page -> page.contains("Period: "))
                .hasSize(Exhibits.Kind.values().length)
                .allMatch(page -> page.contains("Present: Version 1, rulebook " + SHIPPED.version())
                        && page.contains("Proposed: Draft 1, rulebook " + DEARER.version())
                        && page.contains("Population: "));
    }

    @Test
    void libreOfficeWorksEveryFormulaOutToItsSavedValue(@TempDir Path folder) throws IOException, InterruptedException {
        byte[] ours = WHOLE.workbook();
        XSSFWorkbook written = new XSSFWorkbook(new ByteArrayInputStream(ours));
        XSSFWorkbook theirs =
                Recalculated.of(Map.of("exhibits.xlsx", ours), folder).get("exhibits.xlsx");

        assertThat(Recalculated.formulas(written))
                .hasSizeGreaterThan(1000)
                .allSatisfy(cell -> assertThat(Recalculated.valueIn(theirs, cell))
                        .as(cell.getReference() + " " + cell.getCellFormula())
                        .isCloseTo(cell.getNumericCellValue(), within(1e-6)));
    }

    @Test
    void aRateChangedInTheWorkbookMovesTheTypicalBillsAndUntiesTheProof() throws IOException {
        XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(SUPPLY.workbook()));
        Stream.of("Rates of the typical bills", "Revenue proof")
                .flatMap(sheet -> Recalculated.cells(book.getSheet(sheet)))
                .filter(cell -> cell.getCellType() == CellType.NUMERIC
                        && cell.toString().equals("10.2"))
                .forEach(cell -> cell.setCellValue(11.2));
        FormulaEvaluator excel = book.getCreationHelper().createFormulaEvaluator();

        assertThat(excel.evaluate(beside(book, "Typical bills", "1,000 kWh", 4)).getNumberValue())
                .isCloseTo(30, within(1e-9));
        assertThat(excel.evaluate(beside(book, "Revenue proof", "Difference", 2))
                        .getNumberValue())
                .isCloseTo(60.40, within(1e-9));
    }

    private static XSSFCell beside(XSSFWorkbook book, String sheet, String label, int column) {
        return Recalculated.cells(book.getSheet(sheet))
                .filter(cell -> cell.toString().equals(label))
                .findFirst()
                .orElseThrow()
                .getRow()
                .getCell(column);
    }

    private static Report report(Scope scope, Response response) {
        return new Runner(1, Progress.NONE)
                .run(
                        new Simulation(
                                new Side(SHIPPED, Schedule.AIC_1, scope),
                                new Side(DEARER, Schedule.AIC_1, scope),
                                ACCOUNTS,
                                Span.of(2027),
                                response),
                        new MemoryChunks());
    }

    private static Exhibits exhibits(Scope scope, Response response, Map<String, String> typed) {
        return exhibits(scope, report(scope, response), Choices.read(typed, SHIPPED.vocabulary()));
    }

    private static Exhibits exhibits(Scope scope, Report report, Choices choices) {
        return new Exhibits(
                new Side(SHIPPED, Schedule.AIC_1, scope),
                new Side(DEARER, Schedule.AIC_1, scope),
                report,
                new Exhibits.Names("Dearer summers", "Version 1", "Draft 1", "Four accounts"),
                choices);
    }

    private static Exhibit.Table table(Exhibit exhibit, String start) {
        return exhibit.tables().stream()
                .filter(table -> table.title().startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> line(Exhibit.Table table, String label) {
        return table.lines().stream()
                .map(ExhibitsTest::texts)
                .filter(texts -> texts.get(0).equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> texts(Exhibit.Line line) {
        return line.cells().stream().map(Entry::text).toList();
    }
}
