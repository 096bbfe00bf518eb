package org.tariffdesk.ratemaking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.procurement.Auction;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.per.PurchasedCharges;
import org.tariffdesk.ratemaking.per.RetailCharge;
import org.tariffdesk.ratemaking.workbooks.InputReader;
import org.tariffdesk.ratemaking.workbooks.InputWriter;
import org.tariffdesk.ratemaking.workbooks.WorkpaperWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What every calculation must do with its worked examples. */
class WorkbooksTest {
    static Stream<Arguments> examples() {
        return Calculations.all().stream()
                .flatMap(calculation -> Example.of(calculation).stream()
                        .map(example -> Arguments.of(
                                Named.of(example.title(), calculation),
                                Named.of(calculation.name(), example.request()))));
    }

    @Test
    void everyCalculationHasAnExampleAndIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("docs", "rate-questions.md"));
        assertThat(Calculations.all()).allSatisfy(calculation -> {
            assertThat(Example.of(calculation)).isNotEmpty();
            assertThat(manual).contains("`" + calculation.name() + "`");
            Shape.fields(calculation.request())
                    .forEach(field -> assertThat(manual).contains("`" + field.name() + "`"));
        });
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theInputWorkbookGivesTheSameAnswer(Calculation<?, ?> calculation, ObjectNode request) {
        ObjectNode read = InputReader.read(calculation, "in.xlsx", InputWriter.of(calculation, request))
                .request();
        assertThat(Rates.answer(calculation, read).summary())
                .isEqualTo(Rates.answer(calculation, request).summary());
        assertThat(ReplyWriter.sameAnswer(
                        ReplyWriter.json(Rates.work(calculation, request).reply()),
                        ReplyWriter.json(Rates.work(calculation, read).reply())))
                .isTrue();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theExcelWorkpaperHasEveryLineWithItsClause(Calculation<?, ?> calculation, ObjectNode request) {
        Calculation.Worked<?> worked = Rates.work(calculation, request);
        List<Grid> sheets = Grids.read(
                "out.xlsx",
                WorkpaperWriter.workpaper(
                        calculation, request, (Reply.Answered<?>) worked.reply(), worked.workpaper(), List.of()));
        List<Workpaper.Part> parts = worked.workpaper().parts();
        assertThat(parts).isNotEmpty();
        for (int i = 0; i < parts.size(); i++) {
            int clause = parts.get(i).columns().size() + 2;
            assertThat(sheets.get(i + 1).lines().stream().skip(2))
                    .hasSameSizeAs(parts.get(i).lines())
                    .allSatisfy(line -> assertThat(line.cell(clause).text()).containsAnyOf("Rider", "Supplier Terms"));
        }
        assertThat(sheets.stream()
                        .flatMap(sheet -> sheet.lines().stream())
                        .flatMap(line -> line.cells().stream())
                        .map(Cell::text))
                .noneMatch(text -> text.contains("{"));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void proposedRowsLeaveNoGapOrOverlap(Calculation<?, ?> calculation, ObjectNode request) {
        Tables proposed = proposed(Shipped.tables(), calculation, request);
        Tables again = proposed(proposed, calculation, request);
        assertThat(Problem.faults(CellChecks.of(again))).isEmpty();
        assertThat(Problem.faults(Coverage.problems(again))).isEmpty();
        assertThat(again.get("Prices").rows())
                .hasSameSizeAs(proposed.get("Prices").rows());
    }

    @ParameterizedTest
    @CsvSource({
        "2012-04-01, ZONE_III_SPACE_HEAT, 2.845, true",
        "2013-01-01, ZONE_III_SPACE_HEAT, 3.558, false",
        "2013-01-01, ZONE_I, 6.18, false"
    })
    void aBillTakesTheProposedPriceFromItsDay(LocalDate from, String zone, BigDecimal tail, boolean sample) {
        Rulebook draft = Rulebook.of(proposed(
                Shipped.tables(), PurchasedCharges.CALCULATION, Rates.example(PurchasedCharges.CALCULATION, 1, "{}")));
        JsonNode line = Ask.reply(
                        draft,
                        "{'question':'bill','rate':'DS-1','supply':'BGS','rateZone':'" + zone + "','from':'" + from
                                + "','until':'" + from.plusMonths(1) + "','usage':{'kwh':1000}}")
                .at("/answer/lines/1");
        assertThat(line.path("rate").decimalValue()).isEqualByComparingTo(tail);
        assertThat(line.path("sample").asBoolean()).isEqualTo(sample);
    }

    @Test
    void aBadCellIsNamed() throws IOException {
        assertThatThrownBy(() -> edited("Offers", 2, 3, "many"))
                .hasMessageStartingWith("Sheet 'Offers', cell D3 (Tranches): 'many' is not a number.");
        assertThatThrownBy(() -> edited("Offers", 0, 3, "Tranchs"))
                .hasMessageContaining("cell D1", "Did you mean Tranches?");
        InputReader reader = edited("Offers", 2, 0, "Nobody");
        assertThat(reader.explain((Reply.Failed<?>)
                        Rates.work(Auction.CALCULATION, reader.request()).reply()))
                .isEqualTo("Sheet 'Offers', cell A3 (Bidder): 'Nobody' is not one of the bidders.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Peak usage (MWh),$45       | '$45' is not this cell's unit, which is MWh
            Peak price ($/MWh),60%     | '60%' is a percentage
            Peak price (¢/MWh),60      | Did you mean Peak price ($/MWh)?
            Loss factor,#STRUCK! 0.06  | '0.06' is struck through
            #STRUCK! Loss factor,0.06  | 'Loss factor' is struck through
            """)
    void anInputInAnotherUnitOrStruckThroughIsRefused(String row, String cause) {
        byte[] csv = ("Input,Value\n" + row).getBytes(StandardCharsets.UTF_8);

        assertThatThrownBy(() -> InputReader.read(RetailCharge.CALCULATION, "in.csv", csv))
                .hasMessageContainingAll("in.csv, cell", cause);
    }

    @Test
    void anInputThatIsLeftOutIsNamedByItsTitle() {
        String csv =
                "Input,Value\nPeak price ($/MWh),60\nOff-peak price ($/MWh),40\nPeak usage (MWh),45\nOff-peak usage (MWh),55\n";
        InputReader reader = InputReader.read(RetailCharge.CALCULATION, "in.csv", csv.getBytes(StandardCharsets.UTF_8));

        assertThat(reader.explain((Reply.Failed<?>)
                        Rates.work(RetailCharge.CALCULATION, reader.request()).reply()))
                .isEqualTo("Input 'Loss factor': This is required.");
    }

    @Test
    void aCsvOfInputsMayUseSemicolonsAndPercentages() {
        String csv =
                "Input;Value\nPeak price ($/MWh);60,0\nOff-peak price ($/MWh);40\nPeak usage (MWh);45\nOff-peak usage (MWh);55\nLoss factor;6%\n";
        assertThat(Rates.answer(
                                RetailCharge.CALCULATION,
                                InputReader.read(
                                                RetailCharge.CALCULATION,
                                                "in.csv",
                                                csv.getBytes(StandardCharsets.UTF_8))
                                        .request())
                        .centsPerKwh())
                .isEqualByComparingTo("5.194");
    }

    private static InputReader edited(String sheet, int row, int column, String text) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(
                InputWriter.of(Auction.CALCULATION, Rates.example(Auction.CALCULATION, 0, "{}"))))) {
            book.getSheet(sheet).getRow(row).getCell(column).setCellValue(text);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return InputReader.read(Auction.CALCULATION, "in.xlsx", bytes.toByteArray());
        }
    }

    private static Tables proposed(Tables tables, Calculation<?, ?> calculation, ObjectNode request) {
        return tables.with(ProposedRows.apply(
                tables, Rates.work(calculation, request).workpaper().proposed(), false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        rec-credit                   | 'supplied':5,'target':4                   | More RECs were supplied
        pou-discount                 | 'costs':900000000                         | pay nothing
        ucb-discount                 | 'revenue':1                               | more than a receivable's face value
        retail-charge                | 'peakPrice':-9000                         | The charge is below zero
        adjustment                   | 'kind':'PEA','damages':5                  | no part of the PEA
        translation                  | 'offPeakForwards':[999,0,0,0,0,0,0,0,0,0,0,0] | above the peak one for January
        purchased-electricity-prices | 'load':{'summerPeak':1,'summerOffPeak':9e6,'nonSummerPeak':9e6,'nonSummerOffPeak':9e6} | pass the summer peak load
        """)
    void aDoubtfulResultIsCautionedOnTheResultSheet(String name, String change, String caution) throws IOException {
        Calculation<?, ?> calculation = Calculations.find(name).orElseThrow();
        ObjectNode request = Rates.example(calculation, 0, "{" + change + "}");
        Calculation.Worked<?> worked = Rates.work(calculation, request);
        byte[] bytes = WorkpaperWriter.workpaper(
                calculation, request, (Reply.Answered<?>) worked.reply(), worked.workpaper(), List.of());

        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(bytes))) {
            assertThat(book.getSheet("Result"))
                    .anyMatch(row -> String.valueOf(row.getCell(0)).contains(caution));
        }
    }

    @Test
    void theOnlyCautionOnAWorkedExampleIsForItsTwoDaysOfForwards() {
        assertThat(Calculations.all().stream()
                        .flatMap(each -> Example.of(each).stream()
                                .flatMap(example -> Rates.cautions(each, example.request()).stream())))
                .singleElement()
                .asString()
                .startsWith("Only 2 of the window's 10");
    }
}
