package org.tariffdesk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.question.Json;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import tools.jackson.databind.JsonNode;

class BillCommandTest {
    private static final String OCTOBER = "bill --rate ds1 --kwh 1,250 --from 10/5/2022 --until 2022-11-03";

    private static Cli run(String line) {
        return Cli.run((Object[]) line.split(" "));
    }

    @Test
    void aBillIsPrintedWithItsArithmeticAndClauses() {
        assertThat(run(OCTOBER).out())
                .containsPattern("Energy, first 800 kWh \\(sample price\\) +\\$83.08")
                .containsPattern("Total +\\$120.24")
                .contains("800 kWh × 10.385¢/kWh", "Rider MV §7.G", "Delivery charges");
    }

    @Test
    void jsonIsTheReplyThatAskGives() {
        JsonNode asked = Ask.reply(
                "{'question':'bill','rate':'DS-1','from':'2022-10-05','until':'2022-11-03','usage':{'kwh':1250},'charges':{'tailBlock':5,'adjustment':-1}}");

        assertThat(Json.text(Json.parse(run(OCTOBER + " --json --charges tail-block=5,adjustment=-1")
                        .out())))
                .isEqualTo(Json.text(asked));
    }

    @Test
    void theExampleFilesAreComparedOverTheirLastWholeMonth() {
        Cli cli = run("bill --rate DS-1 --voltage secondary --plc-kw SUMMER=2.5 --res-price 8 --compare"
                + " --usage examples/bills/usage-2025-07.csv --prices examples/bills/prices-2025-07.csv");

        assertThat(cli.out())
                .contains("from 1 July 2025 to 31 July", "RTP (sample price)")
                .containsPattern("RES: .* less +\\$70.99");
    }

    @Test
    void aTotalThatIsAbsurdForTheRateIsBilledOnlyOnceItIsConfirmed() {
        String line = "bill --rate DS-1 --usage examples/bills/usage-2025-07.csv --usage-as unit=MWh";
        assertThat(run(line).err()).startsWith("--usage-as confirmed=yes: ").contains("887,430 kWh", "1,500 kWh a day");
        assertThat(run(line + ",confirmed=yes").out())
                .contains("Read: Hourly MWh delivered", "Warning: The file says kWh", "Warning: The usage for");
        assertThat(run("bill --rate DS-1 --kwh 99000 --from 2025-07-01 --until 2025-08-01")
                        .out())
                .contains("Warning: The usage for");
    }

    @Test
    void aWholeBillHasItsSectionsInTheTerminalAndTheirSubtotalsInExcel(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("bill.xlsx");

        Cli cli = run(
                "bill --rate DS-1 --zone ZONE_II --scope whole --kwh 1000 --from 2026-07-01 --until 2026-08-01 --xlsx "
                        + file);

        assertThat(cli.out())
                .containsSubsequence(
                        "SUPPLY", "$84.66", "TRANSMISSION", "$27.65", "DELIVERY", "$112.88", "TAX", "$228.49");
        try (XSSFWorkbook workbook = new XSSFWorkbook(Files.newInputStream(file))) {
            var evaluator = workbook.getCreationHelper().createFormulaEvaluator();
            List<String> totals = new ArrayList<>();
            workbook.getSheet("Bill").forEach(row -> {
                if (row.getCell(5) != null && row.getCell(5).toString().startsWith("SUBTOTAL")) {
                    totals.add(Money.of(BigDecimal.valueOf(
                                    evaluator.evaluate(row.getCell(5)).getNumberValue()))
                            .toString());
                }
            });
            assertThat(totals).containsExactly("$84.66", "$27.65", "$112.88", "$3.30", "$228.49");
        }
    }

    @Test
    void theWorkbookHoldsTheAmountsAsNumbersAndSumsThem(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("bill.xlsx");
        run(OCTOBER + " --compare --xlsx " + file);

        List<Grid> sheets = Grids.read("bill.xlsx", Files.readAllBytes(file));

        assertThat(sheets).extracting(Grid::sheet).containsExactly("Bill", "Options", "Reasons");
        assertThat(sheets.get(0).lines().stream()
                        .map(line -> line.cell(5))
                        .filter(Cell::isNumber)
                        .map(Cell::text))
                .containsExactly("83.08", "35.67", "2.89", "-1.4", "120.24");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "bill --rate DS-1 # Give either --usage FILE or --kwh N.",
                "bill --rate DS-9 --kwh 1 # --rate: ",
                "bill --rate DS-1 --kwh 1 --usage-as unit=Wh # --usage-as: This says how to read a file, and none is given.",
                "bill --rate DS-1 --usage absent.csv # --usage: absent.csv: There is no such file.",
                "bill --rate DS-1 --kwh 1 --charges sumer=3 # --charges sumer: There is no such name. Did you mean summer?",
                "bill --rate DS-1 --usage examples/bills/prices-2025-07.csv # --usage: prices-2025-07.csv: The format is not known."
            })
    void anErrorNamesTheOption(String line, String message) {
        Cli cli = run(line);

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.err()).startsWith(message);
    }
}
