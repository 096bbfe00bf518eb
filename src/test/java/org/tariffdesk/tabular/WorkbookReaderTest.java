package org.tariffdesk.tabular;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
    void arithmeticIsWorkedOutAndOtherFormulasGiveWhatWasSaved() {
        RawWorkbook book = new RawWorkbook().rows("""
                <row r='1'><c r='A1'><v>4</v></c><c r='B1'><f>ROUND(SUM(A1:A9)/3,2)</f><v>99</v></c>
                <c r='C1' t='str'><f>"MT-"&amp;A1</f><v>MT-4</v></c><c r='D1'><f>REPT("x",2000000000)</f></c>
                <c r='E1'><f>SUM(A2:XFD1048576)</f><v>0</v></c></row>""");

        assertThat(firstRow(book)).containsExactly("4", "1.33", "MT-4", "=REPT(\"x\",2000000000)", "0");
    }

    @Test
    void theNoughtThatAScriptSavesForAFormulaIsNeverTakenForItsResult() {
        String formula = "<c><f>%s</f><v>0</v></c>";
        RawWorkbook book = new RawWorkbook()
                .after(
                        "<definedNames><definedName name='Base'>One!$B$2</definedName></definedNames><calcPr fullCalcOnLoad='1'/>")
                .rows(Stream.of(
                                        "IFERROR(B2*1.5,0)",
                                        "Base*2",
                                        "SUMIF(A2:A3,7,B2:B3)",
                                        "YEAR(EDATE(45658,12))",
                                        "LEN(A2)")
                                .map(formula::formatted)
                                .collect(joining("", "<row r='1'>", "</row>"))
                        + "<row r='2'><c r='A2'><v>7</v></c><c r='B2'><v>8</v></c></row>");

        assertThat(firstRow(book)).containsExactly("12", "16", "8", "2026", "=LEN(A2)");
    }

    @Test
    void lookUpsInWholeColumnsCostOnlyTheRowsInUse() {
        RawWorkbook book = new RawWorkbook()
                .rows("<row r='1'><c r='A1'><v>7</v></c><c r='B1'><v>8</v></c>"
                        + "<c><f>VLOOKUP(7,A:B,2,FALSE)</f></c>".repeat(20) + "</row>");

        assertThat(firstRow(book).subList(1, 22)).containsOnly("8");
    }

    @Test
    void aCellFarOutIsNamed() {
        RawWorkbook book = new RawWorkbook().rows("<row r='1048576'><c r='A1048576'><v>1</v></c></row>");

        assertThatThrownBy(() -> firstRow(book)).hasMessageContaining("Cell A1048576 is past the limit");
    }

    private static List<String> firstRow(RawWorkbook book) {
        return Grids.read("book.xlsx", book.bytes()).get(0).lines().get(0).cells().stream()
                .map(Cell::text)
                .toList();
    }
}
