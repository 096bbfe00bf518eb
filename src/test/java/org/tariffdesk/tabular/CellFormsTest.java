package org.tariffdesk.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellFormsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,250      | 1250
            $0.13      | 0.13
            (5.00)     | -5
            ($1,005.5) | -1005.5
            -.94       | -0.94
            −2         | -2
            1.5E3      | 1500
            1 250      | 1250
            """)
    void numbersAreReadAsPeopleWriteThem(String text, BigDecimal number) {
        assertThat(Numbers.parse(Cell.typed(text))).isEqualByComparingTo(number);
    }

    @ParameterizedTest
    @ValueSource(strings = {"98,2", "1,25,0", "12 months", "1e999999999", "", "NaN"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> Numbers.parse(Cell.typed(text))).isInstanceOf(BadValue.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-06-01",
                "6/1/2026",
                "06/01/26",
                "46174",
                "1 June 2026",
                "Jun 1, 2026",
                "1-Jun-26",
                "01.06.2026",
                "2026-06-01 00:00:00"
            })
    void datesAreReadInEveryCommonForm(String text) {
        assertThat(Dates.parse(Cell.typed(text))).isEqualTo("2026-06-01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void everyEncodingAndSeparatorGivesTheSameCells(String encoding) {
        for (String text : List.of(
                "Title\n\nclause,kwh\n§6 “a”,1250.5\n",
                "Title\r\n;\r\nclause;kwh\r\n§6 “a”;1.250,5\r\n",
                "Title\r\rclause\tkwh\r§6 “a”\t1,250.5\r")) {
            Line last = lastLine(text.getBytes(Charset.forName(encoding)));

            assertThat(last.number()).isEqualTo(4);
            assertThat(last.cell(0).text()).isEqualTo("§6 “a”");
            assertThat(Numbers.parse(last.cell(1))).isEqualByComparingTo("1250.5");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, Иван Петров",
        "windows-1251, ул. Мира 5",
        "windows-1251, Ли",
        "windows-1253, Νίκος",
        "GBK, 王伟",
        "GBK, 北京市朝阳区5号",
        "windows-31j, 山田 太郎",
        "windows-31j, スズキ",
        "windows-31j, 田中",
        "windows-31j, 惰億表アセグウ",
        "x-windows-949, 냄단래 넴똴",
        "x-windows-949, 김민수",
        "Big5, 陳大文",
        "windows-1250, Wałęsa"
    })
    void textInAnotherCodePageIsNotTakenForWindows1252(String encoding, String name) {
        String file = "Account,Name\n1," + name + "\n";

        assertThatThrownBy(lastLine(file.getBytes(Charset.forName(encoding))).cell(1)::sound)
                .hasMessageContainingAll("code page", "CSV UTF-8");
        assertThat(lastLine(file.getBytes(UTF_8)).cell(1).sound().text()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "José Ñáñez",
                "Conceição",
                "Guðþór Þórðarson",
                "Pääkkönen",
                "Žižek",
                "Šaša",
                "Hélène L’Œuf",
                "Größe 5 m²",
                "“I’m” Rock’n’Roll",
                "Café® Nº 5½",
                "«Été» à Ål",
                "¿Él?",
                "§§ 6–7 — 5¢ ± 1°",
                "José´s",
                "É",
                "“A”"
            })
    void westernTextIsLeftAlone(String name) {
        assertThat(lastLine(("Account,Name\n1," + name + "\n").getBytes(Charset.forName("windows-1252")))
                        .cell(1)
                        .sound()
                        .text())
                .isEqualTo(name);
    }

    @Test
    void aMarkThatCouldMeanEitherIsNotGuessed() {
        assertThatThrownBy(() ->
                        Numbers.parse(lastLine("a;b\nx;5,000".getBytes(UTF_8)).cell(1)))
                .hasMessageContaining("ambiguous");
        assertThat(Numbers.parse(lastLine("a;b\nx;0,5\nx;5,000".getBytes(UTF_8)).cell(1)))
                .isEqualByComparingTo("5");
    }

    @Test
    void aQuoteLeftOpenIsRefusedBecauseItWouldSwallowTheRowsAfterIt() {
        assertThatThrownBy(() -> lastLine("a,b\n1,\"see note\n2,x\n".getBytes(UTF_8)))
                .hasMessage("Row 2 has a quote mark that is never closed.");
        assertThat(lastLine("a,b\n1,5\" pipe\n2,\"x\ny\"".getBytes(UTF_8))
                        .cell(1)
                        .text())
                .isEqualTo("x\ny");
    }

    @Test
    void aNulFarIntoAFileIsRefused() {
        assertThatThrownBy(() -> lastLine(("a,b\n".repeat(20_000) + "1,\0x").getBytes(UTF_8)))
                .hasMessageContaining("Row 20001 has a character that is not text");
    }

    @Test
    void aZoneNameTellsTheTwoHoursOfAnAutumnMorningApart() {
        assertThat(Stream.of("11/2/2025 1:00 AM CDT", "11/2/2025 1:00 AM CST", "2025-11-02 01:00 EST")
                        .map(text -> Dates.stamp(Cell.typed(text)))
                        .map(stamp -> stamp.local().toInstant(stamp.offset()).toString()))
                .containsExactly("2025-11-02T06:00:00Z", "2025-11-02T07:00:00Z", "2025-11-02T06:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-03", "3/2025", "202503", "Mar 2025", "Mar-25", "2025-03-01"})
    void aMonthIsReadWithOrWithoutADay(String text) {
        assertThat(Dates.inMonth(Cell.typed(text))).isEqualTo("2025-03-01");
    }

    private static Line lastLine(byte[] bytes) {
        List<Line> lines = Grids.read("file.csv", bytes).get(0).lines();
        return lines.get(lines.size() - 1);
    }
}
