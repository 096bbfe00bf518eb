package org.tariffdesk.ratemaking.monthly;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

class PriceMonthTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final PriceMonth NOVEMBER = month(SHIPPED, "2026-11");
    private static final String PEA = "PEA for all customers";

    @Test
    void theMonthlyPricesAreThoseWhoseRowsChangeMonthly() {
        assertThat(NOVEMBER.lines(PriceLine.Pace.MONTHLY))
                .extracting(PriceLine::words)
                .containsExactly(
                        PEA,
                        "SBA for all customers",
                        "EEA for DS-1; Zone I, Zone I Metro East or Zone I space heat",
                        "EEA for DS-1; Zone III or Zone III space heat",
                        "EEA for DS-2; Zone I, Zone I Metro East or Zone I space heat",
                        "EEA for DS-2; Zone III or Zone III space heat");
        assertThat(line(NOVEMBER, "Supply cost for DS-2; primary voltage").pace())
                .isEqualTo(PriceLine.Pace.FILED);
        assertThat(line(NOVEMBER, "Excise block 1 for all customers").pace()).isEqualTo(PriceLine.Pace.STANDING);
        assertThat(month(SHIPPED, "2026-10").nextToEnter()).isEqualTo(YearMonth.of(2026, 11));
    }

    @Test
    void everyLineIsFoundByItsOwnWords() {
        String pasted = NOVEMBER.lines().stream()
                .map(line -> line.words() + "\t" + line.price().unit().label() + "\t1")
                .collect(joining("\r\n"));

        Paste paste = Paste.read(pasted, NOVEMBER);

        assertThat(paste.problems()).isEmpty();
        assertThat(paste.figures()).hasSameSizeAs(NOVEMBER.lines());
    }

    /** A tilde is a tab, and a slash between spaces is the end of a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Price~Figure / PEA~(0.112) /                                  | PEA for all customers | -0.112
            Purchased Electricity Adjustment~ (0.112)¢                    | PEA for all customers | -0.112
            PEA (¢/kWh)~−0.112 ¢/kWh                                      | PEA for all customers | -0.112
            PEA -0.112                                                    | PEA for all customers | -0.112
            pea: (0.112)                                                  | PEA for all customers | -0.112
            PEA~-0,112                                                    | PEA for all customers | -0.112
            Prices for November 2026 / PEA~1.2E-02                        | PEA for all customers | 0.012
            ~Oct-26~Nov-26~Change / PEA~-0.028~-0.03~7% / SBA~-0.374~~    | PEA for all customers | -0.03
            Price~"November / 2026" / PEA~-0.03                           | PEA for all customers | -0.03
            Nov-26 / -0.03 /  / 1 / 2 / 3 / 4                             | PEA for all customers | -0.03
            Customer charge~DS1~ $ 1,207.42                               | Customer charge for DS-1 | 1207.42
            UCB-POR program~ $ (0.99)                                     | UCB-POR program for DS-1 or DS-2 | -0.99
            Working capital~0.704%                                        | Working capital for all customers | 0.704
            Capacity cost, summer~0.5                                     | Capacity cost for summer planning season | 0.5
            Excise block 10 0.2                                           | Excise block 10 for all customers | 0.2
            Non-summer BGS-2 primary~7                                    | Non-summer for BGS-2; primary voltage | 7
            EEA~DS-2~Zone III~0.005                                       | EEA for DS-2; Zone III or Zone III space heat | 0.005
            """)
    void whatASpreadsheetCopiesIsRead(String pasted, String words, BigDecimal figure) {
        PriceLine line = line(NOVEMBER, words);

        Paste paste = paste(pasted);

        assertThat(paste.problems()).isEmpty();
        assertThat(line.read(paste.figures().get(line.key()))).isEqualByComparingTo(figure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SBA~1 / PAE~0.1               | Line 2: 'PAE' names no price
            Supply cost DS-2~0.1          | fits several prices. Write “Supply cost for DS-2; secondary
            PEA~DS-1~0.1                  | 'PEA DS-1' fits no price exactly
            PEA ($/kWh)~0.001             | Write “PEA for all customers (¢/kWh)”
            PEA~0.o48                     | 'PEA 0.o48' fits no price exactly
            PEA~-0.028~-0.03              | It has 2 figures
            PEA~1 / PEA~2                 | Line 2: PEA for all customers is given twice, as 1 and 2
            Price~October 2026 / PEA~1    | headed October 2026, and this page is for November 2026
            1 / 2                         | has 2 lines and no names, and the monthly prices have 6
            Hello                         | No figure was found
            "PEA~1                        | quote mark
            """)
    void aLineThatCannotBePlacedIsNamed(String pasted, String problem) {
        assertThat(paste(pasted).problems()).singleElement().asString().contains(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PEA~$0.08765               | '$0.08765' has a $ sign. Give this price in cents per kWh.
            Price~$/kWh / PEA~0.08765  | '$0.08765' has a $ sign.
            PEA~5%                     | has a % sign
            PEA~#REF!                  | gives an error
            PEA~1,000,000              | out of range
            """)
    void aFigureInAnotherUnitIsRefusedByItsLine(String pasted, String problem) {
        PriceLine line = line(NOVEMBER, PEA);

        assertThatThrownBy(() -> line.read(paste(pasted).figures().get(line.key())))
                .hasMessageContaining(problem);
    }

    @Test
    void theChangeIsMeasuredOnTheSizeOfLastMonthsFigure() {
        // October's PEA is -0.028.
        assertThat(Stream.of("-0.035", "0.014", "-0.028").map(BigDecimal::new).map(line(NOVEMBER, PEA)::change))
                .containsExactly("-25.0%", "+150.0%", "No change");
    }

    @Test
    void monthsMayBeEnteredInAnyOrderAndCorrected() {
        Tables tables = publish(publish(SHIPPED, "2027-01", PEA, "0.3"), "2026-11", PEA, "0.1");

        assertThat(rows(publish(tables, "2026-11", PEA, "0.2"), "PEA", "2026-10-01"))
                .containsExactly(
                        "PX-214|2026-10-01|2026-11-01|-0.028|2026-11-01",
                        "PX-469|2026-11-01|2027-01-01|0.2|2026-12-01",
                        "PX-468|2027-01-01||0.3|2027-02-01");
    }

    @Test
    void correctingOneMonthOfARowLeavesItsOtherMonthsAsFiled() {
        // PX-399 holds June and July.
        String eea = "EEA for DS-1; Zone III or Zone III space heat";

        Tables tables = publish(SHIPPED, "2026-06", eea, "0.008");

        assertThat(line(month(tables, "2026-06"), eea).figure()).contains(new BigDecimal("0.008"));
        assertThat(line(month(tables, "2026-07"), eea).figure()).contains(new BigDecimal("0.00711"));
    }

    @Test
    void aRowThatTwoSchedulesShareChangesForOneAndIsNoLongerASample() {
        String losses = "Transmission losses for all customers";

        Tables tables = publish(SHIPPED, "2027-01", losses, "1.02");

        assertThat(line(month(tables, "2027-01"), losses).known()).isTrue();
        assertThat(line(PriceMonth.of(tables, Schedule.CIPS_16, YearMonth.of(2027, 1), List.of()), losses)
                        .figure())
                .contains(new BigDecimal("1.018"));
    }

    @Test
    void aRowThatBeginsWithinTheMonthIsTheOneCorrected() {
        Tables late = Edits.changeFrom(SHIPPED, "PX-214", "2026-11-28", "Amount", "0.5");

        assertThat(line(month(publish(late, "2026-11", PEA, "0.1"), "2026-11"), PEA)
                        .figure())
                .contains(new BigDecimal("0.1"));
    }

    @Test
    void aPriceThatGoesByADeclaredFactHasALineForEachValue() {
        Tables tables = Changes.example("income-discount");
        List<PriceLine> discounts = month(tables, "2027-07").lines().stream()
                .filter(line -> line.row().from().getYear() == 2027)
                .toList();

        PriceMonth after = month(publish(tables, "2027-07", discounts.get(0).words(), "33"), "2027-07");

        assertThat(discounts).hasSizeGreaterThan(1);
        assertThat(line(after, discounts.get(0).words()).figure()).contains(new BigDecimal("33"));
        assertThat(line(after, discounts.get(1).words()).figure())
                .isEqualTo(discounts.get(1).figure());
    }

    @Test
    void aFigureThatIsTakenBackLeavesNoRowAndOtherEditsStay() {
        Tables draft = publish(SHIPPED, "2026-11", PEA, "0.1");
        Tables alsoByHand = Edits.set(draft, "PX-236", "Says", "Reworded.");

        Tables emptied = alsoByHand.with(List.of(NOVEMBER.write(alsoByHand, Map.of())));

        assertThat(NOVEMBER.write(draft, Map.of()).fingerprint())
                .isEqualTo(SHIPPED.get("Prices").fingerprint());
        assertThat(NOVEMBER.entered(emptied)).isEmpty();
        assertThat(Edits.cell(emptied, "PX-236", "Says")).isEqualTo("Reworded.");
    }

    private static Tables publish(Tables tables, String month, String words, String figure) {
        PriceMonth prices = month(tables, month);
        PriceLine line = line(prices, words);
        Tables after = tables.with(List.of(
                prices.write(tables, Map.of(line.key(), line.with(new BigDecimal(figure), "Sheet 125")))));
        assertThat(Coverage.problems(after, after.get("Prices"))).isEmpty();
        return after;
    }

    private static Paste paste(String text) {
        return Paste.read(text.replace('~', '\t').replaceAll(" /( |$)", "\r\n"), NOVEMBER);
    }

    private static PriceMonth month(Tables tables, String month) {
        return PriceMonth.of(tables, Schedule.AIC_1, YearMonth.parse(month), List.of());
    }

    private static PriceLine line(PriceMonth prices, String words) {
        return prices.lines().stream()
                .filter(line -> line.words().equals(words))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> rows(Tables tables, String price, String since) {
        return tables.get("Prices").rows().stream()
                .filter(row -> row.cell("Price").text().startsWith(price)
                        && !row.from().isBefore(LocalDate.parse(since)))
                .map(row -> Stream.of("ID", "From", "Until", "Amount", "Known until")
                        .map(title -> row.cell(title).text())
                        .collect(joining("|")))
                .toList();
    }
}
