package org.tariffdesk.question;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.JsonNode;

class BadRequestTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'question':'assignment','rate':'DS-9'}                       | rate      | is not known. Use DS-1, DS-2
            {'question':'assignment'}                                     | rate      | is required
            {'question':'assignment','rate':1}                            | rate      | must be text in quotes, not a number
            {'question':'assignment','rate':'DS-1','on':'2026-02-30'}     | on        | is not a real date
            {'question':'assignment','rate':'DS-1','on':'3/2/2026'}       | on        | Write it like 2026-06-01
            {'question':'assignment','rate':'DS-1','on':'9999-01-01'}     | on        | out of range
            {'question':'assignment','rate':'DS-1','intervalMetre':true}  | intervalMetre | Did you mean intervalMeter?
            {'question':'assignment','rate':'DS-1','competitive':'yes'}   | competitive | must be true or false
            {'question':'assignment','rate':'DS-1','peakKw':-1}           | peakKw    | below the least allowed, 0
            {'question':'assignment','rate':'DS-1','peakKw':1e999999999}  | peakKw    | too large
            {'question':'assignment','rate':'DS-1','peakKw':1e-999999999} | peakKw    | too many decimal places
            {'question':'assignment','rate':'DS-1','billGroup':1.5}       | billGroup | not a whole number
            {'question':'swich'}                                          | question  | Did you mean switch?
            {'rate':'DS-1'}                                               | question  | assignment, switch, dasr
            {'question':'switch','rate':'DS-1','supply':'BGS'}            | to        | is required
            {'question':'switch','rate':'DS-1','supply':'BGS','to':'RES','billGroup':1} | since | minimum term
            {'question':'switch','rate':'DS-1','supply':'BGS','to':'RES','billGroup':1,'since':'2027-01-01'} | since | cannot have begun
            {'question':'switch','rate':'DS-1','supply':'RES','to':'BGS','billGroup':22} | billGroup | 1 to 21
            {'question':'dasr','action':'DROP','rate':'DS-1','readDates':['2026-04-01',null]} | readDates[1] | not null
            {'question':'dasr','action':'DROP','billGroup':1}             | massMarket | or give its rate
            {'question':'billing-option','option':'UCB_POR','servicePoints':[{'rate':'DS-3','peaks':[]}]} | servicePoints[0].peaks | no such field
            {'question':'billing-option','option':'UCB_POR','servicePoints':[{'rate':'DS-3','monthlyPeakKw':[1]}]} | servicePoints[0].monthlyPeakKw | 12 monthly peaks, not 1
            {'question':'pou','rate':'DS-1','supply':'BGS','billedUnder':'DUAL','bills':[]} | bills | final bill
            {'question':'pou','billedUnder':'DUAL','bills':[],'discountPercent':101} | discountPercent | above the most allowed, 100
            {'question':'split','rate':'DS-4','method':'RES_FIRST','deliveredKwh':[1]} | fixedKw | is required
            """)
    void aBadFieldIsNamed(String request, String field, String cause) {
        JsonNode error = Ask.reply(request).path("error");

        assertThat(error.path("code").asString()).isEqualTo("INVALID_REQUEST");
        assertThat(error.path("field").asString()).isEqualTo(field);
        assertThat(error.path("message").asString()).startsWith(field + ": ").contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'question':'assignment',                 | The JSON is broken at character 26
            {'question':'assignment'} x               | The JSON is broken
            {'question':'assignment'} {}              | The JSON is broken
            {'rate':'DS-1','rate':'DS-2'}             | Duplicate
            {'peakKw':NaN}                            | NaN
            [1]                                       | must be a JSON object
            [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[  | nested too deeply
            """)
    void brokenJsonIsExplainedWithoutTheParsersOwnWords(String request, String cause) {
        assertThat(Ask.reply(request).at("/error/message").asString())
                .contains(cause)
                .doesNotContain("jackson", "Feature", "Source:", "`");
    }

    @Test
    void aDateBeforeTheScheduleNamesTheDayItBegins() {
        JsonNode error = Ask.reply("{'question':'dasr','action':'DROP','on':'2008-05-31'}")
                .get("error");

        assertThat(error.get("code").asString()).isEqualTo("NOT_IN_FORCE");
        assertThat(error.get("message").asString()).startsWith("on: ").contains("begin on 1 June 2008");
    }

    @Test
    void aFactThatDoesNotApplyIsIgnored() {
        Ask.assertAnswer(
                Ask.reply("{'question':'assignment','rate':'DS-1','competitive':true,'readDates':[],'annualKwh':9}"),
                "{'default':'BGS'}");
    }
}
