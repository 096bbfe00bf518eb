package org.tariffdesk.declaring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Question;
import org.tariffdesk.retail.RetailQuestions;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import tools.jackson.databind.JsonNode;

class DeclaredAnswersTest {
    private static final Rulebook RULEBOOK = Rulebook.of(Changes.apply(
            Edits.set(
                    Edits.set(
                            Changes.example("time-of-use", "ev-class", "assistance-bar", "second-utility"),
                            "TMU-A",
                            "Until",
                            "2028-01-01"),
                    "EVC-A",
                    "Until",
                    "2028-01-01"),
            Changes.added(
                    "refusals",
                    "Request|Billing option|Rate|onAssistance|Refusal",
                    "Billing option|UCB/POR||Yes|ASSISTED",
                    "POU|||Yes|ASSISTED",
                    "Drop||DS-2|Yes|ASSISTED")));

    private static final String SWITCH =
            "{'question':'switch','rate':'DS-1','since':'2020-01-06','billGroup':4,'intervalMeter':true,%s}";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            'on':'2027-07-01','supply':'BGS','to':'RES','facts':{'onAssistance':true}   ; ['ASSISTED']
            'on':'2027-07-01','supply':'BGS','to':'RES','facts':{'onAssistance':false}  ; []
            'on':'2027-05-31','supply':'BGS','to':'RES','facts':{'onAssistance':true}   ; []
            'on':'2027-07-01','supply':'RTP','to':'RES','facts':{'onAssistance':true},'partialRequirements':true ; ['NOT_AVAILABLE']
            'on':'2027-05-31','supply':'BGS','to':'BGS-TOU'                             ; ['NOT_AVAILABLE']
            'on':'2027-11-01','supply':'BGS','to':'bgs tou'                             ; []
            'on':'2028-01-01','supply':'BGS','to':'BGS-TOU'                             ; ['NOT_AVAILABLE']
            'on':'2028-01-01','supply':'BGS-TOU','to':'BGS'                             ; []
            'on':'2028-01-01','supply':'BGS-TOU','to':'BGS-TOU'                         ; ['ALREADY_ON_OPTION']
            """)
    void aSwitchHeedsDeclaredRefusalsAndANamesDates(String facts, String refusals) {
        Ask.assertAnswer(Ask.reply(RULEBOOK, SWITCH.formatted(facts)), "{'refusals':" + refusals + "}");
    }

    @Test
    void aDeclaredRefusalBesideTheTermLeavesNoEarliestDateAndCitesItsRow() {
        JsonNode reply = Ask.reply(
                RULEBOOK,
                SWITCH.replace("2020", "2027")
                        .formatted("'on':'2027-07-01','supply':'BGS','to':'RES','facts':{'onAssistance':true}"));

        Ask.assertAnswer(reply, "{'refusals':['TERM_NOT_COMPLETE','ASSISTED'],'earliestOn':null}");
        assertThat(reply.get("summary").asString()).isEqualTo("No: term not complete and receives energy assistance.");
        assertThat(Ask.explanation(reply)).contains("once the assistance has ended");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            'question':'billing-option','option':'UCB_POR','rate':'DS-1','agreementSignedOn':'2020-01-01' ; {'eligible':false,'refusals':['ASSISTED']}
            'question':'billing-option','option':'DUAL','rate':'DS-1'                                     ; {'eligible':true}
            'question':'dasr','action':'DROP','rate':'DS-2','billGroup':1                                 ; {'accepted':false,'effectiveOn':null,'rejections':['ASSISTED']}
            'question':'dasr','action':'DROP','rate':'DS-1','billGroup':1                                 ; {'accepted':true}
            'question':'new-service','applicant':'NEW_CONNECTION','rate':'DS-1','to':'RES'                ; {'refusals':['ASSISTED']}
            'question':'pou','supply':'BGS','servicePoints':[{'rate':'DS-1'},{'rate':'DS-2'}],'billedUnder':'DUAL','accountActive':true,'agreementSigned':true,'collectionEffortsMade':true,'bills':[{'dueOn':'2027-01-04','supplyCharges':50}] ; {'refusals':['ASSISTED'],'payment':null}
            """)
    void everyQuestionCanGiveADeclaredRefusal(String request, String answer) {
        Ask.assertAnswer(
                Ask.reply(RULEBOOK, "{'on':'2027-07-01','facts':{'onAssistance':true}," + request + "}"), answer);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            'question':'dasr','action':'DROP','massMarket':true,'billGroup':1,'facts':{'onAssistance':true} ; INVALID_REQUEST ; rate: This is required
            'question':'assignment','rate':'DS-1','facts':{'onAssistance':'yes'}            ; INVALID_REQUEST ; facts.onAssistance: This must be true or false
            'question':'assignment','rate':'DS-1','schedule':'NORTH-1'                      ; INVALID_REQUEST ; 'DS-1' is not a rate of NORTH-1. Use RS.
            'question':'assignment','rate':'DS-7','schedule':'CIPS-16'                      ; INVALID_REQUEST ; 'DS-7' is not a rate of CIPS-16
            'question':'switch','rate':'DS-1','supply':'BGS','to':'SOS'                     ; INVALID_REQUEST ; to: 'SOS' is not a supply option of AIC-1
            'question':'dasr','schedule':'NORTH-1','rate':'RS','action':'ENROLL'            ; NOT_COVERED     ; does not offer the topic DASRs
            'question':'billing-option','schedule':'NORTH-1','rate':'RS','option':'DUAL'    ; NOT_COVERED     ; does not offer the topic Billing options
            'question':'split','schedule':'NORTH-1','rate':'RS','method':'PERCENTAGE','companyPercent':5,'deliveredKwh':[1] ; NOT_COVERED ; Shared loads
            'question':'adjustment','schedule':'NORTH-1','kind':'PEA','expenses':1,'revenues':1,'usageKwh':1 ; NOT_COVERED ; does not offer
            'question':'bill','rate':'DS-7','from':'2027-05-20','until':'2027-06-20','usage':{'kwh':1} ; NOT_IN_FORCE ; DS-7 is not offered before 1 June 2027
            'question':'bill','schedule':'NORTH-1','rate':'RS','from':'2027-05-20','until':'2027-06-20','usage':{'kwh':1} ; NOT_IN_FORCE ; NORTH-1 begins on 1 June 2027
            """)
    void aNameOrATopicThatIsNotTheSchedulesIsRefused(String request, String code, String message) {
        JsonNode error =
                Ask.reply(RULEBOOK, "{'on':'2027-07-01'," + request + "}").path("error");

        assertThat(error.path("message").asString("")).contains(message);
        assertThat(error.path("code").asString("")).isEqualTo(code);
    }

    @Test
    void aRetiredRateTakesNoNewCustomerAndStillServesItsOwn() {
        Ask.assertAnswer(
                Ask.reply(
                        RULEBOOK,
                        "{'question':'new-service','on':'2028-01-01','applicant':'NEW_CONNECTION','rate':'DS-7','to':'BGS'}"),
                "{'refusals':['NOT_AVAILABLE']}");
        Ask.assertAnswer(
                Ask.reply(RULEBOOK, "{'question':'assignment','on':'2028-01-01','rate':'DS-7'}"), "{'default':'BGS'}");
    }

    @Test
    void aFilesLocalTimesAreInTheSchedulesOwnZone(@TempDir Path folder) throws IOException {
        // The autumn clock change gives the day 25 hours. Only the four from 16:00 have any usage.
        Path file = Files.write(
                folder.resolve("usage.csv"),
                Stream.concat(
                                Stream.of("Start,kWh", "2027-11-07 01:00,0"),
                                IntStream.range(0, 24)
                                        .mapToObj(hour -> "2027-11-07 %02d:00,%d"
                                                .formatted(hour, hour >= 16 && hour < 20 ? 250 : 0)))
                        .toList());

        Ask.assertAnswer(
                Ask.reply(
                        RULEBOOK,
                        "{'question':'bill','schedule':'NORTH-1','rate':'RS','usage':{'file':'" + file + "'}}"),
                "{'from':'2027-11-07','until':'2027-11-08','total':129.13}");
    }

    @Test
    void everyQuestionAboutACustomerOrASupplierHasATopic() {
        assertThat(Stream.concat(Questions.everyday().stream(), RetailQuestions.ALL.stream())
                        .map(Question::name))
                .filteredOn(name -> Topic.of(name) == null)
                .containsExactly("usage");
    }

    @ParameterizedTest
    @CsvSource({"2027-12-31, true", "2028-01-01, false"})
    void aSupplyMustStillBeOfferedOnTheDayThatASwitchTakesEffect(String read, boolean allowed) {
        Rulebook retiring = Rulebook.of(Changes.apply(
                Changes.example("time-of-use"), Changes.sheet("names", "Change|ID|Until", "Change|TMU-A|2028-01-01")));

        JsonNode reply = Ask.reply(
                retiring,
                "{'question':'switch','on':'2027-12-01','rate':'DS-1','supply':'RES','to':'BGS-TOU','intervalMeter':true,'readDates':['"
                        + read + "','2028-02-01']}");

        Ask.assertAnswer(reply, "{'allowed':" + allowed + ",'refusals':[" + (allowed ? "" : "'NOT_AVAILABLE'") + "]}");
    }

    @ParameterizedTest
    @CsvSource({"false, RES", "true, BGS"})
    void theCheapestOptionIsOneThatNoDeclaredRefusalBars(boolean assisted, String cheapest) {
        JsonNode reply = Ask.reply(
                Rulebook.of(Changes.example("assistance-bar")),
                "{'question':'compare','rate':'DS-1','from':'2027-07-01','until':'2027-08-01','usage':{'kwh':500},'charges':{'resPrice':1},'facts':{'onAssistance':"
                        + assisted + "}}");

        Ask.assertAnswer(reply, "{'cheapest':'" + cheapest + "'}");
    }
}
