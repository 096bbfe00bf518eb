package org.tariffdesk.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.SavedResults;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Needs;
import tools.jackson.databind.JsonNode;

/** What staff do to a workbook in Excel, and what must come of it. */
class StaffEditsTest {
    private static final String VERSION = Shipped.tables().version();

    private final EditedWorkbook terms = new EditedWorkbook("Minimum terms");

    @Test
    void aFormulaGivesTheResultThatASpreadsheetSaved() {
        terms.cell("MT-01", "Minimum term").setCellFormula("G18/2");
        terms.set("MT-01", "Minimum term", 6);

        assertThat(cell(savedByExcel(terms), "MT-01", "Minimum term")).isEqualTo("6");
    }

    @Test
    void aFormulaThatAScriptPutOverAnOldValueIsAFault() {
        terms.cell("MT-01", "Minimum term").setCellFormula("G18/2");

        assertThat(faults(terms)).singleElement().asString().contains("cell G16", "'=G18/2' has no saved result");
    }

    @Test
    void aFailingFormulaIsAFault() {
        terms.cell("MT-01", "Minimum term").setCellFormula("1/0");
        terms.cell("MT-01", "Minimum term").setCellErrorValue(FormulaError.DIV0);

        assertThat(faults(savedByExcel(terms)))
                .singleElement()
                .asString()
                .contains("cell G16", "formula gives an error");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "$#,##0.00", "#,##0"})
    void aNumberShownRoundedOrAsCurrencyKeepsItsFullValue(String format) {
        EditedWorkbook edit =
                new EditedWorkbook("Fees").set("FE-01", "Amount", 49.625).format("FE-01", "Amount", format);

        assertThat(cell(edit, "FE-01", "Amount")).isEqualTo("49.625");
    }

    @ParameterizedTest
    @CsvSource({
        "Generators, GN-01, Generator threshold, $0", "POU discount, PR-01, Discount, $0.0",
                "Fees, FE-01, Amount, [$€-2] 0",
        "Fees, FE-01, Amount, 0\"¢\"", "Prices, PX-002, Amount, [$£-809]0", "Rate parameters, RMP-01, Amount, $0"
    })
    void aCurrencyFormatThatIsNotTheUnitIsAFault(String table, String id, String column, String format) {
        assertThat(faults(new EditedWorkbook(table).format(id, column, format)))
                .singleElement()
                .asString()
                .contains(id, "The sign in", "format");
    }

    @Test
    void aTitleInAnotherCurrencyIsNotTheColumn() {
        EditedWorkbook fees = new EditedWorkbook("Fees").set("ID", "Amount", "Amount (¢)");

        assertThat(faults(fees)).singleElement().asString().contains("'Amount ($)' is missing", "'Amount (¢)'");
    }

    @Test
    void struckTextBesideNewTextIsAFaultAndStaysOneInADraft() throws IOException {
        Path file = Path.of("src/test/resources/workbooks/fees-redlined.xlsx");
        TableFiles.Loaded loaded = TableFiles.load(file);
        byte[] stored = CsvText.file(loaded.tables().get("Fees").sheet());

        assertThat(Problem.faults(loaded.problems()))
                .singleElement()
                .asString()
                .contains("cell F12", "struck through", "'[5]6'");
        assertThat(Problem.faults(Changes.load(Shipped.tables(), new TableFiles.Upload("fees.csv", stored))
                        .problems()))
                .singleElement()
                .asString()
                .contains("struck through", "'[5]6'");
    }

    @Test
    void aPercentageTypedOrFormattedIsTheSameNumber() {
        assertSame(new EditedWorkbook("POU discount").set("PR-01", "Discount", "98.2%"));
        assertSame(new EditedWorkbook("POU discount")
                .set("PR-01", "Discount", 0.982)
                .format("PR-01", "Discount", "0%"));
    }

    @Test
    void datesInThreeFormsAreOneDateUnderAnyLocale() {
        Locale before = Locale.getDefault();
        try {
            for (String locale : List.of("de-DE", "tr-TR", "ar-EG", "th-TH-u-ca-buddhist")) {
                Locale.setDefault(Locale.forLanguageTag(locale));
                assertSame(new EditedWorkbook("Minimum terms")
                        .set("MT-01", "From", "2007-01-02")
                        .set("MT-02", "From", "1/2/2007")
                        .format("MT-03", "From", "dd/mm/yyyy")
                        .set("MT-02", "Placement", "INITIAL ASSIGNMENT"));
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({"ds-1, Yes", "DS1, y", "DS–1, TRUE", "'\u00a0DS-1\u00a0', 'yes\u00a0'"})
    void looseSpellingGivesTheIntendedValue(String rate, String yes) {
        assertSame(new EditedWorkbook("Mass Market")
                .set("MM-01", "Rate", "DS-5, " + rate)
                .set("MM-01", "Mass Market", yes));
    }

    @Test
    void anyTextInASentenceStaysText() {
        String says = "=It’s “6\" \\ \\u0022 $1 $param\n\"); System.exit(1); // end _x0041_ <b>";
        terms.set("MT-05", "Says", says.replace("_x0041_", "_x005F_x0041_"));
        Tables tables = terms.load().sound();
        byte[] again = WorkbookWriter.write(List.of(tables.get("Minimum terms")));
        byte[] csv = CsvText.file(tables.get("Minimum terms").sheet());

        JsonNode reply = Ask.reply(
                Rulebook.of(tables), "{'question':'switch','rate':'DS-1','supply':'RTP','to':'RES','billGroup':1}");

        assertThat(reply.findValuesAsString("says")).contains(says);
        assertThat(new String(csv, UTF_8)).contains("\"'=It’s");
        for (byte[] file : List.of(again, csv)) {
            assertThat(tables.with(TableFiles.read(
                                            List.of(new TableFiles.Upload("file", file)),
                                            Shipped.tables(),
                                            Shipped.tables())
                                    .tables())
                            .version())
                    .isEqualTo(tables.version());
        }
    }

    @Test
    void cellsMergedDownAColumnFillEveryRow() {
        terms.cell("MT-02", "Supply").setBlank();
        terms.cell("MT-03", "Supply").setBlank();
        terms.sheet().addMergedRegion(CellRangeAddress.valueOf("E16:E18"));

        assertSame(terms);
    }

    @Test
    void aRowMovedBelowEmptyRowsIsStillRead() {
        terms.copyRow("MT-02", "MT-02", 3);
        terms.sheet().removeRow(terms.row("MT-02"));

        assertSame(terms);
    }

    @Test
    void aCopiedRowsRepeatedIdIsNamed() {
        assertThat(faults(terms.copyRow("MT-02", "MT-02", 0)))
                .singleElement()
                .asString()
                .contains("cell A24", "MT-02 is repeated", "cell A17", "such as MT-09");
    }

    @Test
    void hiddenAndStruckRowsAndExtraNotesAreReadOrLeftOutWithAWarning() {
        XSSFSheet sheet = terms.sheet();
        terms.row("MT-02").setZeroHeight(true);
        var font = sheet.getWorkbook().createFont();
        font.setStrikeout(true);
        var struck = sheet.getWorkbook().createCellStyle();
        struck.setFont(font);
        terms.cell("MT-03", "Says").setCellStyle(struck);
        terms.row("MT-04").forEach(cell -> cell.setCellStyle(struck));
        terms.row("ID").createCell(13).setCellValue("Notes");
        terms.row("MT-01").createCell(13).setCellValue("Ask legal");
        sheet.getWorkbook().createSheet("To do").createRow(0).createCell(0).setCellValue("Call back");

        assertSame(terms);
        assertThat(terms.load().problems().stream().map(Problem::toString))
                .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("MT-02", "hidden. It was read and still applies"),
                        warning -> assertThat(warning)
                                .contains("MT-03", "18 is struck through. It was read and still applies"),
                        warning -> assertThat(warning)
                                .contains("MT-04", "This row is struck through. It was read and still applies"),
                        warning -> assertThat(warning).contains("cell N15", "'Notes'", "left out"),
                        warning -> assertThat(warning).contains("'To do'", "left out"));
    }

    @Test
    void aColumnInsertedInTheMiddleShiftsTheAddresses() {
        while (terms.sheet().getNumMergedRegions() > 0) {
            terms.sheet().removeMergedRegion(0);
        }
        terms.set("MT-01", "Minimum term", "six").sheet().shiftColumns(1, 11, 1);
        terms.row("ID").createCell(1).setCellValue("Owner");

        assertThat(faults(terms)).singleElement().asString().contains("cell H16", "'six' is not a number");
    }

    @Test
    void aClearedConditionMeansAny() {
        terms.cell("MT-02", "Placement").setBlank();

        assertThat(Comparison.of(Shipped.tables(), terms.load().sound()))
                .singleElement()
                .asString()
                .contains("where the placement is Initial assignment now applies more widely");
    }

    @ParameterizedTest
    @CsvSource({
        "14, 6, G14",
        "13, 1, B13",
        "12, 4, E12",
        "10, 6, G10",
        "3, 1, B3",
        "7, 1, B7",
        "4, 3, D4",
        "14, 12, M14"
    })
    void aChangedTemplateCellIsRefusedByAddress(int row, int column, String address) {
        terms.sheet().getRow(row - 1).createCell(column).setCellValue("System.exit(1);");

        assertThat(faults(terms))
                .singleElement()
                .asString()
                .contains("cell " + address + ":", "template cell was changed");
    }

    @Test
    void aFunctionsRowAboveTheTemplateIsRefused() {
        terms.sheet().getRow(0).getCell(0).setCellValue("Functions");

        assertThat(faults(terms)).singleElement().asString().contains("cell A1", "adds to the template");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Minimum term | 12"); System.exit(1); // | G16 | is not a number
            Supply       | BGS" or true or "        | E16 | is not one of the choices
            ID           | x"); System.exit(1);     | A16 | is not an ID
            ID           | RuleTable                | A16 | is not an ID
            Placement    | Electd                   | F16 | Did you mean Elected?
            From         | 13/6/2026                | C16 | month/day/year
            Until        | 2006-01-01               | D16 | never in force
            Minimum term | 6.5                      | G16 | not a whole number
            Minimum term | ''                       | G16 | The cell is empty
            Assumption   | A-1X                     | L16 | There is no assumption A-1X
            """)
    void aBadCellIsRefusedByAddressAndNothingRuns(String column, String text, String address, String cause) {
        terms.set("MT-01", column, text);

        assertThat(faults(terms))
                .singleElement()
                .asString()
                .contains("switching.xlsx, sheet 'Minimum terms', cell " + address, cause);
        assertThatThrownBy(() -> Rulebook.of(terms.load().tables())).isInstanceOf(FaultyTables.class);
    }

    @Test
    void aRowWithNoSourceAndADeletedColumnAreFaults() {
        assertThat(faults(terms.set("MT-06", "Source", "")))
                .singleElement()
                .asString()
                .contains("MT-06", "no source");
        terms.row("ID").getCell(5).setCellValue("Placment");
        assertThat(faults(terms))
                .singleElement()
                .asString()
                .contains("cell F15", "'Placement' is missing", "'Placment'");
    }

    @Test
    void workbooksSavedByLibreOfficeAreTheSameRulebook(@TempDir Path folder) throws Exception {
        List<String> workbooks = Resources.list("decision-tables").stream()
                .map(name -> "decision-tables/" + name)
                .toList();
        String everySheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1";
        for (String format : List.of("xlsx", "ods", everySheet)) {
            Path saved = folder.resolve(format.substring(0, 3));
            List<String> command = new ArrayList<>(List.of(
                    Needs.program("soffice").toString(),
                    "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                    "--headless",
                    "--convert-to",
                    format,
                    "--outdir",
                    saved.toString()));
            command.addAll(workbooks);
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start()
                    .waitFor();

            Cli diff = Cli.run("tables", "diff", "decision-tables", saved);

            assertThat(diff.out()).isEmpty();
            assertThat(diff.err().strip()).isEqualTo("No changes.");
        }
    }

    @Test
    void aFolderFromBeforeATableExistedStillOpens() {
        Table assumptions = Edits.delete(Shipped.tables(), "A-32").get(Tables.ASSUMPTIONS);

        assertThat(Shipped.tables().completing(List.of(assumptions)).version()).isEqualTo(VERSION);
    }

    private static EditedWorkbook savedByExcel(EditedWorkbook edit) {
        SavedResults.vouchFor(edit.sheet().getWorkbook());
        return edit;
    }

    private static void assertSame(EditedWorkbook edit) {
        assertThat(edit.load().sound().version()).isEqualTo(VERSION);
    }

    private static String cell(EditedWorkbook edit, String id, String column) {
        return Edits.cell(edit.load().sound(), id, column);
    }

    private static List<String> faults(EditedWorkbook edit) {
        return Problem.faults(edit.load().problems()).stream()
                .map(Problem::toString)
                .toList();
    }
}
