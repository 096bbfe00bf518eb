package org.tariffdesk.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.TablesReader;

/** A download's filters, and its look on paper. */
class PrintedWorkbookTest {
    @Test
    void aSheetFiltersOnItsTitlesAndPrintsThemOnEveryLandscapePage() throws IOException {
        try (XSSFWorkbook workbook = download("Minimum terms", "Other charges")) {
            XSSFSheet terms = workbook.getSheetAt(0);
            XSSFSheet charges = workbook.getSheetAt(1);

            assertThat(terms.getCTWorksheet().getAutoFilter().getRef()).isEqualTo("A15:L23");
            assertThat(terms.getRepeatingRows().formatAsString()).isEqualTo("15:15");
            assertThat(terms.getPrintSetup().getLandscape()).isTrue();
            assertThat(terms.getFitToPage()).isTrue();
            assertThat(terms.getPrintSetup().getFitWidth()).isEqualTo((short) 1);
            assertThat(terms.getPrintSetup().getFitHeight()).isZero();
            assertThat(terms.getCTWorksheet().getHeaderFooter().getOddFooter()).contains("&L&A", "&RPage &P of &N");
            assertThat(IntStream.range(1, 14)).allMatch(row -> terms.getRow(row).getZeroHeight());
            assertThat(charges.getPrintSetup().getFitWidth()).isGreaterThan((short) 1);
            assertThat(charges.getRepeatingColumns().formatAsString()).isEqualTo("A:A");
        }
    }

    @Test
    void aRowIsAsTallAsItsLines() throws IOException {
        Table scenarios = Shipped.tables().get("Scenarios");
        try (XSSFWorkbook workbook = download("Scenarios")) {
            int first = scenarios.template().header().size();
            for (int i = 0; i < scenarios.rows().size(); i++) {
                long lines =
                        scenarios.rows().get(i).cell("Given").text().lines().count();
                assertThat(workbook.getSheetAt(0).getRow(first + i).getHeightInPoints())
                        .isGreaterThanOrEqualTo(14f * lines);
            }
        }
    }

    @Test
    void aSortedAndFilteredDownloadIsReadWholeWithOneWarning() throws IOException {
        Table prices = Shipped.tables().get("Prices");
        List<Row> sorted = prices.rows().stream()
                .sorted(Comparator.comparing(row -> row.cell("Amount").text()))
                .toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (XSSFWorkbook workbook = open(List.of(Table.of(prices.template(), sorted)))) {
            XSSFSheet sheet = workbook.getSheetAt(0);

            try (var filter = sheet.getCTWorksheet().getAutoFilter().newCursor()) {
                filter.toEndToken();
                filter.beginElement("filterColumn", XSSFRelation.NS_SPREADSHEETML);
                filter.insertAttributeWithValue("colId", "4");
            }
            IntStream.range(20, 320).forEach(row -> sheet.getRow(row).setZeroHeight(true));
            workbook.write(bytes);
        }

        TablesReader.Reading reading = TableFiles.read(
                List.of(new TableFiles.Upload("prices.xlsx", bytes.toByteArray())), Shipped.tables(), Shipped.tables());

        assertThat(reading.tables())
                .singleElement()
                .extracting(Table::fingerprint)
                .isEqualTo(prices.fingerprint());
        assertThat(reading.problems())
                .singleElement()
                .asString()
                .contains("Warning", "'Prices'", "300 rows are filtered out or hidden. They were read");
    }

    private static XSSFWorkbook download(String... names) throws IOException {
        return open(Stream.of(names).map(Shipped.tables()::get).toList());
    }

    private static XSSFWorkbook open(List<Table> tables) throws IOException {
        return new XSSFWorkbook(new ByteArrayInputStream(WorkbookWriter.write(tables)));
    }
}
