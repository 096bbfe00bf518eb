package org.tariffdesk.switching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.JsonNode;

/** AIC-1's Rider BGS, Sheets 22 and 22.002. The Scenarios sheet has the cases on both sides of each date. */
class RiderBgsTest {
    private static final String HOME = """
            {'question':'%s','rate':'DS-1','intervalMeter':true,'supply':'BGS','since':'2026-11-05',
             'readDates':['2026-11-05','2026-12-04','2027-01-06','2027-02-04','2027-11-08','2027-12-07'],%s}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'on':'2027-01-06','to':'RES'                                  | ['RTP','RES']
            'on':'2027-01-06','to':'RTP'                                  | ['RES']
            'on':'2027-01-07','to':'RES'                                  | null
            'on':'2027-01-06','to':'HSS'                                  | null
            'on':'2027-01-06','to':'RES','schedule':'CIPS-16'             | null
            'on':'2027-01-06','to':'RES','previousSupply':'BGS'           | null
            'on':'2027-01-06','to':'RES','placement':'INITIAL_ASSIGNMENT' | null
            'on':'2027-01-06','to':'RES','placement':'UNSCHEDULED_RETURN' | null
            """)
    void anUnknownPreviousSupplyIsMentionedOnlyWhereItWouldChangeTheAnswer(String facts, String matters) {
        for (String question : List.of("switch", "options")) {
            boolean all = question.equals("options");
            JsonNode reply = Ask.reply(HOME.formatted(question, all ? facts.replaceFirst(",'to':'\\w+'", "") : facts));
            if (!all) {
                Ask.assertAnswer(reply, "{'previousSupplyMatters':" + matters + "}");
            }
            assertThat(reply.get("summary").asString().contains("previous supply is not known"))
                    .isEqualTo(!matters.equals("null") || (all && facts.contains("HSS")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'on':'2027-01-06','to':'RES','previousSupply':'RES'                        | ['SAME_SUPPLIER']
            'on':'2027-01-06','to':'RES','placement':'UNSCHEDULED_RETURN'              | ['SAME_SUPPLIER']
            'on':'2027-01-06','to':'RTP','previousSupply':'RES'                        | []
            'on':'2027-01-06','to':'RES','previousSupply':'RTP'                        | []
            'on':'2027-01-07','to':'RES','previousSupply':'RES'                        | ['TERM_NOT_COMPLETE']
            'on':'2027-01-07','to':'RES','previousSupply':'RES','returnedInError':true | ['TERM_NOT_COMPLETE']
            'on':'2027-11-09','to':'RES','previousSupply':'RES'                        | []
            """)
    void theSameResIsBarredOnlyWhileTheCustomerMayChooseAgain(String facts, String refusals) {
        Ask.assertAnswer(
                Ask.reply(HOME.formatted("switch", "'sameSupplier':true," + facts)), "{'refusals':" + refusals + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            switch  | 'to':'RTP','previousSupply':'RES' | on 6 January 2027. The last day to ask is 6 January 2027.
            switch  | 'to':'RES','previousSupply':'RES' | the RES that it left only if the return was an error.
            switch  | 'to':'RES','sameSupplier':true    | It can switch to another RES on 6 January 2027. The last day
            switch  | 'to':'RES','returnedInError':true | Yes. The switch takes effect
            options | 'previousSupply':'RES'            | The last day to ask is 6 January 2027. The customer may go back
            options | 'sameSupplier':true               | RTP on 6 January 2027 or another RES on 6 January 2027.
            switch  | 'to':'RTP','monthlyPeakKw':[150,150] | the account fails the demand test for BGS.
            """)
    void theSummarySaysWhatLimitsTheChoice(String question, String facts, String words) {
        assertThat(Ask.reply(HOME.formatted(question, "'on':'2026-12-21'," + facts))
                        .get("summary")
                        .asString())
                .contains(words);
    }

    @Test
    void theLastDayToAskIsGivenOnlyWhileTheWindowAllowsTheSwitch() {
        String back = "'previousSupply':'RES','to':'RES','on':";
        Ask.assertAnswer(
                Ask.reply(HOME.formatted("switch", back + "'2026-12-21'")),
                "{'askBy':'2027-01-06','sameSupplierBarred':true}");
        Ask.assertAnswer(
                Ask.reply(HOME.formatted("switch", back + "'2027-11-09'")),
                "{'askBy':null,'sameSupplierBarred':false}");
    }

    @Test
    void aCustomerFromRtpMayThenChooseOnlyARes() {
        assertThat(Ask.reply(
                                "{'question':'switch','on':'2026-12-21','rate':'DS-1','supply':'RTP','to':'BGS','billGroup':4}")
                        .get("summary")
                        .asString())
                .contains("may then choose only a RES until");
    }

    @Test
    void anUnscheduledReturnCannotBeFromRtp() {
        JsonNode reply = Ask.reply(HOME.formatted(
                "switch", "'on':'2026-12-21','to':'RES','previousSupply':'RTP','placement':'UNSCHEDULED_RETURN'"));

        assertThat(reply.at("/error/code").asString()).isEqualTo("INVALID_REQUEST");
    }

    @ParameterizedTest
    @CsvSource({"DS-1, DL-02", "DS-5, SO-14"})
    void theDemandTestIsCitedFirstWhereItClosedTheOption(String rate, String rule) {
        JsonNode reply = Ask.reply(HOME.replace("DS-1", rate)
                .formatted("switch", "'on':'2026-12-21','to':'RTP','monthlyPeakKw':[150,150]"));

        assertThat(reply.at("/because/0/rule").asString()).isEqualTo(rule);
    }

    @Test
    void aReturnLongAgoNeedsNoOldReads() {
        Ask.assertAnswer(Ask.reply("""
                {'question':'switch','on':'2026-06-02','rate':'DS-1','supply':'BGS','since':'2020-01-20','to':'RES',
                 'previousSupply':'RES','readDates':['2026-06-22']}"""), "{'effectiveOn':'2026-06-22'}");
    }

    @Test
    void onePeakCannotFailTheDemandTest() {
        JsonNode reply = Ask.reply("{'question':'assignment','rate':'DS-3','peakKw':900}");

        Ask.assertAnswer(reply, "{'options':['BGS','RES']}");
        assertThat(Ask.explanation(reply)).contains("150 kW", "an unknown number");
    }

    @Test
    void anAccountThatFailsTheDemandTestIsNotHeldByItsTerm() {
        Ask.assertAnswer(Ask.reply("""
                {'question':'switch','on':'2026-02-02','rate':'DS-3','supply':'BGS','since':'2025-09-08','to':'RES',
                 'monthlyPeakKw':[150,150],'readDates':['2026-02-10']}"""), "{'effectiveOn':'2026-02-10'}");
    }
}
