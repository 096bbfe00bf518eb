package org.tariffdesk.tabular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.testing.RawWorkbook;

class WorkbookReaderTest {
    @Test
    void textIsReadHoweverAProgramSavedIt() {
        RawWorkbook book = new RawWorkbook()
                .strings("<si/><si><r><t>Rider </t></r>\n<r><t>BGS</t></r><rPh><t>said aloud</t></rPh></si>")
                .rows("""
                        <row><c t='s'><v>1</v></c><c t='inlineStr'><is><t>a_x000A_b &amp; c_x0000_d</t></is></c>
                        <c t='s'><v>0</v></c><c t='b'><v>1</v></c><c t='d'><v>2026-06-01T00:00:00Z</v></c></row>""");

        assertThat(firstRow(book)).containsExactly("Rider BGS", "a\nb & c d", "", "TRUE", "2026-06-01");
    }

    @Test
    void datesCountFromTheWorkbooksOwnFirstDay() {
        RawWorkbook book = new RawWorkbook().rows("<row r='1'><c r='A1' s='1'><v>45658.5</v></c></row>");

        assertThat(firstRow(book)).containsExactly("2025-01-01T12:00");
        // The two systems are 1,462 days apart.
        assertThat(firstRow(book.from1904())).containsExactly("2029-01-02T12:00");
    }

    @Test
    void aBareNumberIsNoDateInAWorkbookThatCountsFrom1904() {
        Cell bare = cells(new RawWorkbook()
                        .from1904()
                        .rows("<row><c><v>44377</v></c></row>")
                        .bytes())
                .get(0);

        assertThat(Numbers.parse(bare)).isEqualTo("44377");
        assertThatThrownBy(() -> Dates.parse(bare)).hasMessageContaining("counts its days from 1904");
    }

    @Test
    void aFormulaGivesWhatItsAuthorSaw() throws IOException {
        assertThat(sample("formulas.xlsx").get(45).cell(0).text())
                .as("SUMPRODUCT(SUMIF())")
                .isEqualTo("60");
        assertThat(sample("dates-from-1904.xlsx").get(2).cell(0).text()).isEqualTo("2025-07-01T01:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a spreadsheet             | <calcPr/>                                                  | <v>0</v> | 0
            openpyxl                  | <calcPr calcId='124519' fullCalcOnLoad='1'/>               | <v/>     |
            XlsxWriter                | <calcPr calcId='124519' fullCalcOnLoad='1'/>               | <v>0</v> |
            XlsxWriter, told a result | <calcPr calcId='124519' fullCalcOnLoad='1'/>               | <v>6</v> | 6
            XlsxWriter, set to manual | <calcPr calcId='124519' calcMode='manual' calcOnSave='0'/> | <v>0</v> |
            a script's edit           | <calcPr calcId='191029' fullCalcOnLoad='1'/>               | <v>6</v> |
            another script's nought   | ""                                                         | <v>0</v> |
            """)
    void aResultCountsOnlyIfItWasWorkedOut(String writer, String settings, String saved, @Nullable String result) {
        Cell cell = cells(new RawWorkbook()
                        .after(settings)
                        .rows("<row><c><f>B1*2</f>" + saved + "</c></row>")
                        .bytes())
                .get(0);

        if (result == null) {
            assertThatThrownBy(() -> Numbers.parse(cell), writer)
                    .hasMessageContainingAll("'=B1*2' has no saved result", "recalculate");
        } else {
            assertThat(Numbers.parse(cell)).as(writer).isEqualTo(result);
        }
    }

    @Test
    void aStrikeIsFoundInSharedAndInlineTextAndInTheCellsFont() {
        String redlined = "<r><rPr><strike/></rPr><t>5</t></r><r><rPr><strike val='0'/></rPr><t>6</t></r>";
        RawWorkbook book = new RawWorkbook()
                .strings("<si>" + redlined + "</si><si><r><t>5</t></r><r><rPr><b/></rPr><t>6</t></r></si>")
                .rows("""
                        <row><c t='s'><v>0</v></c><c t='inlineStr'><is>%s</is></c><c t='s' s='2'><v>1</v></c>
                        <c t='s'><v>1</v></c><c s='2'><v>5</v></c>
                        <c t='inlineStr'><is><r><rPr><strike/></rPr><t> </t></r><r><t>6</t></r></is></c></row>""".formatted(redlined));

        assertThat(firstRow(book))
                .containsExactly("#REDLINED! [5]6", "#REDLINED! [5]6", "#REDLINED! [5]6", "56", "#STRUCK! 5", " 6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <c s='2'><v>1</v></c>                                                    | '1' is struck through
            <c t='inlineStr'><is><r><rPr><strike/></rPr><t>0</t></r><r><t>1</t></r></is></c> | brackets: '[0]1'
            <c t='e'><f>1/0</f><v>#DIV/0!</v></c>                                    | gives an error, '#DIV/0!'
            <c><f>A2</f></c>                                                         | no saved result
            """)
    void everyReadingRefusesAFlawWithItsCauseEvenAfterACopyToCsv(String xml, String cause) {
        Cell saved =
                cells(new RawWorkbook().rows("<row>" + xml + "</row>").bytes()).get(0);
        Cell copied = cells(CsvText.file(List.of(List.of(saved.text())))).get(0);

        for (Consumer<Cell> reading :
                List.<Consumer<Cell>>of(Numbers::parse, Dates::parse, Dates::time, Dates::inMonth, Flags::parse)) {
            assertThatThrownBy(() -> reading.accept(saved)).hasMessageContaining(cause);
            assertThatThrownBy(() -> reading.accept(copied)).hasMessageContaining(cause);
        }
    }

    @Test
    void aStruckTitleIsRefused() {
        byte[] book = new RawWorkbook()
                .rows("<row><c t='str' s='2'><v>kWh</v></c></row>")
                .bytes();

        assertThatThrownBy(() -> TitledRows.find(
                        lines(book).iterator(), rows -> rows.key(0).equals("kwh")))
                .hasMessageStartingWith("Cell A1: 'kWh' is struck through.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "$"#,##0.00           | $
            [$$-409]0.00          | $
            [$USD] 0              | $
            0.000"¢"              | ¢
            [$€-2] 0.00           | €
            \\£0.00               | £
            [$R$-416] 0           | R$
            0.00 "CAD"            | CAD
            [$-409]0.00           | ``
            _-* #,##0.00\\ _€_-   | ``
            [Red]0 "KWH"          | ``
            0.0 "percent"         | ``
            """)
    void aFormatsCurrencyIsTheOneThatItShows(String format, String sign) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (XSSFWorkbook book = new XSSFWorkbook()) {
            var cell = book.createSheet().createRow(0).createCell(0);
            cell.setCellValue(5);
            cell.setCellStyle(book.createCellStyle());
            cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat(format));
            book.write(bytes);
        }

        assertThat(cells(bytes.toByteArray())).containsExactly(new Cell("5", Cell.Kind.NUMBER, sign));
    }

    @Test
    void aCurrencyMustBeTheUnits() {
        assertThat(Numbers.parse(new Cell("5", Cell.Kind.NUMBER, "$"), "$/MWh")).isEqualTo("5");
        assertThat(Numbers.parse(Cell.typed("5¢"), "¢/kWh")).isEqualTo("5");
        assertThatThrownBy(() -> Numbers.parse(new Cell("5", Cell.Kind.NUMBER, "$"), "kWh"))
                .hasMessageContaining("'$5' is not this cell's unit, which is kWh");
        assertThatThrownBy(() -> Numbers.parse(new Cell("5", Cell.Kind.NUMBER, "€")))
                .hasMessageContaining("another currency");
    }

    @Test
    void strictOpenXmlIsReadWithItsDatesAndTimes() {
        RawWorkbook book =
                new RawWorkbook().strict().strings("<si><t>Start</t></si>").rows("""
                <row><c t='s'><v>0</v></c><c t='d'><v>2025-07-01T00:59:59.99999979045242400</v></c>
                <c t='d'><v>13:45:00.000</v></c><c s='2'><v>5</v></c></row>""");

        assertThat(firstRow(book)).containsExactly("Start", "2025-07-01T01:00", "13:45:00", "#STRUCK! 5");
    }

    @Test
    void anOpenDocumentSpreadsheetGivesTheSameCells() throws IOException {
        byte[] book = RawWorkbook.ods("""
                <table-row><table-cell number-rows-spanned='2'><annotation><p>note</p></annotation><p>a<s c='2'/>b</p><p>c</p></table-cell>
                <table-cell><p><span style-name='T'>5</span>6</p></table-cell>
                <table-cell style-name='S' value='7'><p>7</p></table-cell>
                <table-cell value-type='percentage' value='0.982' number-columns-repeated='2'><p>98%</p></table-cell>
                <table-cell value='5.125'><p>$5.13</p></table-cell><table-cell date-value='2025-07-01T01:00:00'/>
                <table-cell time-value='PT24H00M00S'/><table-cell formula='of:=1+1' value='2'><p>2</p></table-cell>
                <table-cell formula='of:=1+1' value='0'/><table-cell number-columns-repeated='16000'/></table-row>
                <table-row visibility='collapse'><covered-table-cell><p>unseen</p></covered-table-cell><table-cell value='1'/></table-row>
                <table-row number-rows-repeated='1048000'><table-cell/></table-row>""");

        assertThat(cells(book))
                .map(Cell::signed)
                .containsExactly(
                        "a  b\nc",
                        "#REDLINED! [5]6",
                        "#STRUCK! 7",
                        "98.2%",
                        "98.2%",
                        "$5.125",
                        "2025-07-01T01:00",
                        "24:00:00",
                        "2",
                        "#UNSAVED! =1+1");
        assertThat(lines(book).get(1).cells()).map(Cell::text).containsExactly("a  b\nc", "1");
        assertThat(Grids.read("book", book).get(0).hidden()).containsExactly(2);
        assertThat(Grids.isWorkbook(new ByteArrayInputStream(book))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <table-row number-rows-repeated='2000000000'><table-cell value='1'/></table-row>                             | 120,000 rows
            <table-row><table-cell value='1' number-columns-repeated='2000000000'/></table-row>                          | 256 columns
            <table-row number-rows-repeated='9000'><table-cell value='1' number-columns-repeated='200'/></table-row>     | 1,000,000 cells
            """)
    void whatAnOpenDocumentSpreadsheetRepeatsCountsTowardTheLimits(String rows, String limit) {
        assertThatThrownBy(() -> lines(RawWorkbook.ods(rows))).hasMessageContaining(limit);
    }

    @Test
    void aCellFarOutIsNamed() {
        RawWorkbook book = new RawWorkbook().rows("<row r='1048576'><c r='A1048576'><v>1</v></c></row>");

        assertThatThrownBy(() -> firstRow(book)).hasMessageContaining("Cell A1048576 is past the limit");
    }

    private static List<String> firstRow(RawWorkbook book) {
        return cells(book.bytes()).stream().map(Cell::text).toList();
    }

    private static List<Cell> cells(byte[] book) {
        return lines(book).get(0).cells();
    }

    private static List<Line> lines(byte[] book) {
        return Grids.read("book", book).get(0).lines();
    }

    private static List<Line> sample(String name) throws IOException {
        return lines(Files.readAllBytes(Path.of("src/test/resources/workbooks", name)));
    }
}
