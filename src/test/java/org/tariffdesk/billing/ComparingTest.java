package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.JsonNode;

/** In July 2026 BGS-1 costs 11.326¢ with transmission, less a PEA of 0.095¢. */
class ComparingTest {
    private static final String JULY =
            "{'question':'compare','rate':'DS-1','rateZone':'ZONE_II','from':'2026-07-01','until':'2026-08-01','usage':{'kwh':1000},";

    @ParameterizedTest
    @CsvSource({
        "SUPPLY, 11.23, RES, 112.30",
        "SUPPLY, 11.24, BGS, 112.31",
        "WHOLE, 11.23, RES, 228.48",
        "WHOLE, 11.24, BGS, 228.49"
    })
    void aQuoteStandsAgainstSupplyAndTransmission(String scope, String quote, String cheapest, String total) {
        JsonNode answer = Ask.answer(JULY + "'scope':'" + scope + "','charges':{'resPrice':" + quote + "}}");

        assertThat(answer.get("cheapest").asString()).isEqualTo(cheapest);
        assertThat(answer.at("/options/0/total").decimalValue()).isEqualTo(total);
        assertThat(answer.get("warnings")).isEmpty();
    }

    @Test
    void aQuoteInDollarsIsWarnedOfOnTheComparisonAndOnTheBill() {
        String quoted = JULY + "'supply':'RES','charges':{'resPrice':0.099}}";

        assertThat(List.of(quoted, quoted.replace("compare", "bill")))
                .allSatisfy(request -> assertThat(
                                Ask.answer(request).at("/warnings/0").asString())
                        .contains("dollars typed for cents", "give 9.9"));
    }

    @Test
    void theSummaryGivesTheRunnerUpAndDoubtsAnUnlikelyQuote() {
        assertThat(Ask.reply(JULY + "'charges':{'resPrice':99}}").get("summary").asString())
                .isEqualTo(
                        "BGS costs the least for this usage: $112.31 for supply and transmission. RES comes next, at $990.00. Check the RES's quote first.");
    }

    @Test
    void monthsWithNoTransmissionPriceAreSaidNotToBeLikeForLike() {
        JsonNode answer = Ask.answer(
                "{'question':'compare','rate':'DS-1','from':'2024-12-01','until':'2025-02-01','usage':{'periodKwh':[1,1]},'charges':{'resPrice':9}}");

        assertThat(answer.get("warnings")).singleElement().asString().contains("no transmission charge for BGS");
    }

    @Test
    void aYearHasABlockAndAPriceForEachMonth() {
        String year = "'rate':'DS-1','from':'2025-01-01','until':'2026-01-01','usage':{'periodKwh':"
                + Collections.nCopies(12, 900) + "},'charges':{'supplyCost':0,'adjustment':0}}";

        // 5 × ($44.06 + $4.92), 4 × $87.35 and 3 × ($47.42 + $5.01).
        assertThat(List.of("bill", "bills"))
                .allSatisfy(question ->
                        Ask.assertAnswer(Ask.reply("{'question':'" + question + "'," + year), "{'total':751.59}"));
        // Transmission is $20.45 for five months, and $20.38 for seven.
        assertThat(Ask.answer("{'question':'compare'," + year)
                        .at("/options/0/total")
                        .decimalValue())
                .isEqualTo("996.50");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'rate':'DS-1','on':'2026-09-30','supply':'RES'      | {'centsPerKwh':11.326,'aboveBlockCentsPerKwh':null,'adjustmentCentsPerKwh':-0.2}
            'rate':'DS-1','on':'2026-10-01'                     | {'centsPerKwh':10.441,'blockKwh':800,'aboveBlockCentsPerKwh':8.262}
            'rate':'DS-1','on':'2026-12-21'                     | {'centsPerKwh':10.441,'carriedPrices':true}
            'rate':'DS-2','on':'2026-07-15','voltage':'PRIMARY' | {'centsPerKwh':12.84,'carriedPrices':false}
            'rate':'DS-5','on':'2026-07-15'                     | {'centsPerKwh':7.287}
            """)
    void thePriceToCompareLeavesOutThePea(String fields, String expected) {
        Ask.assertAnswer(Ask.reply("{'question':'price-to-compare'," + fields + "}"), expected);
    }

    @ParameterizedTest
    @CsvSource({
        "DS-1, 2024-12-31, MISSING_DATA",
        "DS-3, 2026-07-15, NOT_COVERED",
        "DS-4, 2026-07-15, NOT_COVERED",
        "DS-1, 2007-01-01, NOT_IN_FORCE"
    })
    void thereIsNoPriceToCompareWithoutTransmissionOrByTheHour(String rate, String on, String code) {
        assertThat(Ask.reply("{'question':'price-to-compare','voltage':'PRIMARY','rate':'" + rate + "','on':'" + on
                                + "'}")
                        .at("/error/code")
                        .asString())
                .isEqualTo(code);
    }
}
