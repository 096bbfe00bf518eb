package org.tariffdesk.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;

class SheetsOfChangesTest {
    private static final String TERMS = "minimum-terms";

    @Test
    void aChangedRowKeepsTheCellsThatAreLeftEmptyAndLosesThoseMarkedBlank() {
        Tables tables = Changes.apply(
                Shipped.tables(),
                Changes.sheet(
                        TERMS,
                        "Change|ID|Placement|Minimum term|Assumption",
                        "change|mt-01||6|blank",
                        "Remove|MT-07|||"));

        assertThat(Stream.of("Placement", "Minimum term", "Assumption", "Supply")
                        .map(column -> Edits.cell(tables, "MT-01", column)))
                .containsExactly("Elected", "6", "", "BGS");
        assertThat(tables.get("Minimum terms").rows())
                .extracting(Row::id)
                .hasSize(7)
                .doesNotContain("MT-07");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            Change|MT-10|6  ; cell B2 ; has no row MT-10
            Remove|MT-10|   ; cell B2 ; has no row MT-10
            Add|MT-01|6     ; cell B2 ; already has another row MT-01
            |MT-01|6        ; cell A2 ; Use Add, Change or Remove
            Amend|MT-01|6   ; cell A2 ; is not a kind of change
            Change||6       ; cell B2 ; no good ID
            Change|MT-01|x  ; cell C2 ; 'x' is not a number
            """)
    void aSlipIsNamedByItsCell(String row, String cell, String message) {
        assertThat(Changes.load(Shipped.tables(), Changes.sheet(TERMS, "Change|ID|Minimum term", row))
                        .problems())
                .singleElement()
                .asString()
                .contains("Fault: minimum-terms.csv, " + cell, message);
    }

    @Test
    void theSameFilesAgainChangeNothingAndACorrectedOneReplacesTheDraftsRow() throws IOException {
        Tables once = Changes.example("repeat-returns");
        List<TableFiles.Upload> corrected = Changes.files("repeat-returns").stream()
                .map(file -> new TableFiles.Upload(
                        file.name(),
                        new String(file.bytes(), UTF_8).replace(",19,", ",18,").getBytes(UTF_8)))
                .toList();

        assertThat(Changes.example("repeat-returns", "repeat-returns").version())
                .isEqualTo(once.version());
        assertThat(Comparison.of(
                        once,
                        once.with(TableFiles.read(corrected, once, Shipped.tables())
                                .tables())))
                .extracting(Change::sentence)
                .containsExactly(
                        "The minimum term for BGS where the placement is Elected or Unscheduled return and “Returns to BGS in the past year” is at least 3 goes from 19 to 18 months, from 1 June 2027");
        assertThat(TableFiles.read(corrected, once, once).problems())
                .singleElement()
                .asString()
                .contains("already has another row RPT-F");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            minimum-terms     ; MT-01 ; Low income           ; declare it on the Facts sheet
            minimum-terms     ; MT-01 ; returnsInYear        ; Title it 'Returns in year at least'
            minimum-terms     ; MT-01 ; returnsInYer above   ; Did you mean Returns in year above?
            business-holidays ; BH-01 ; returnsInYear        ; cannot test a fact
            """)
    void aColumnThatIsNotUnderstoodIsNeverDropped(String table, String id, String title, String mend) {
        assertThat(Changes.load(
                                Changes.example("repeat-returns"),
                                Changes.sheet(table, "Change|ID|" + title, "Change|" + id + "|3"))
                        .problems())
                .singleElement()
                .asString()
                .contains("Fault", "cell C1", mend);
    }

    @Test
    void aColumnInsertedInADownloadedWorkbookTestsItsFact() {
        Tables declared = Changes.apply(
                Shipped.tables(), Changes.added("facts", "Name|Type|Title|Default", "senior|Flag|Is 65 or older|No"));
        List<List<String>> sheet = new ArrayList<>();
        for (List<String> line : declared.get("Fees").sheet()) {
            List<String> cells = new ArrayList<>(line);
            cells.add(
                    5, line.get(0).equals("ID") ? "Is 65 or older" : line.get(0).equals("FE-01") ? "n" : "");
            sheet.add(cells);
        }

        Tables tables = Changes.apply(declared, new TableFiles.Upload("fees.csv", CsvText.file(sheet)));

        assertThat(Comparison.of(declared, tables))
                .singleElement()
                .asString()
                .contains("The fee “Off cycle switch” now applies more narrowly: “Is 65 or older” goes from any to no");
    }

    @Test
    void aWholeSheetThatKeepsFewRowsSaysThatItRemovesTheRest(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("fees.csv"),
                "ID,Schedule,From,Until,Fee,Amount,Says,Source,Assumption\nFE-09,AIC-1,2027-06-01,,Switch,9,It is $9.,Order,");

        assertThat(TableFiles.load(folder).problems())
                .anySatisfy(warning ->
                        assertThat(warning.toString()).contains("removes 3 of its 3 rows", "column titled Change"));
    }

    @Test
    void aChangedAmountsSignIsHeldAgainstTheUnitOfTheRowThatItChanges() {
        String change = "Change,ID,Amount\nChange,PX-002,";

        assertThat(Changes.load(
                                Shipped.tables(),
                                new TableFiles.Upload("prices.csv", (change + "$0.09").getBytes(UTF_8)))
                        .problems())
                .singleElement()
                .asString()
                .contains("which is ¢/kWh");
        assertThat(Edits.cell(
                        Changes.load(
                                        Shipped.tables(),
                                        new TableFiles.Upload("prices.csv", (change + "9¢").getBytes(UTF_8)))
                                .sound(),
                        "PX-002",
                        "Amount"))
                .isEqualTo("9");
    }
}
