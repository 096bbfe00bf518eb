package org.tariffdesk.switching;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;

class TermsTest {
    /** Rider BGS, Availability: an account that reaches 1,000 kW must leave BGS-3, so no term can keep it there. */
    @Test
    void noTermHoldsAnAccountThatHasOutgrownBgs() {
        JsonNode reply = Ask.reply("""
                {'question':'switch','schedule':'CIPS-16','on':'2026-03-02','rate':'DS-3','peakKw':1200,
                 'supply':'BGS','since':'2025-12-01','to':'RES','readDates':['2026-03-05','2026-04-06']}""");

        Ask.assertAnswer(reply, "{'allowed':true,'effectiveOn':'2026-04-06'}");
    }

    /** Twelve months from 20 July 2026 end on 20 July 2027, nine on 20 April, and eighteen on 20 January 2028. */
    @ParameterizedTest
    @CsvSource({
        "9, 2027-06-01, 2026-07-20, 2027-07-01, 2027-06-01, true",
        "18, 2027-06-01, 2026-07-20, 2028-02-01, 2028-01-20, true",
        "9, 2027-06-01, 2026-02-20, 2027-03-01, 2027-02-20, false",
        // The customer can ask, and be accepted, before this change.
        "18, 2027-07-25, 2026-07-20, 2027-08-02, 2027-07-20, false"
    })
    void everyQuestionGivesTheOneDayThatAPublishedChangeLeaves(
            String months, String from, String since, LocalDate earliest, String free, boolean explained) {
        Rulebook changed = Rulebook.of(Edits.changeFrom(Shipped.tables(), "MT-01", from, "Minimum term", months));
        String caller = "{'rate':'DS-1','supply':'BGS','previousSupply':'BGS','since':'" + since
                + "','readDates':['2027-01-04','2027-03-01','2027-07-01','2027-08-02','2028-02-01'],'on':'%s',%s}";
        JsonNode options = Ask.reply(changed, caller.formatted("2026-12-20", "'question':'options'"));
        String toRes = "'question':'switch','to':'RES'";

        assertThat(options.get("summary").asString())
                .isEqualTo("Not yet. This customer can take a RES from " + Words.date(earliest) + ".");
        assertThat(options.at("/answer/options/0/changeToCome")
                        .asString("")
                        .contains("1 June 2027. BGS has a " + months + "-month"))
                .isEqualTo(explained);
        Ask.assertAnswer(
                Ask.reply(changed, caller.formatted("2026-12-20", toRes)), "{'earliestOn':'" + earliest + "'}");
        Ask.assertAnswer(
                Ask.reply(changed, caller.formatted("2026-12-20", "'question':'term'")),
                "{'freeToLeaveOn':'" + free + "'}");
        Ask.assertAnswer(
                Ask.reply(changed, caller.formatted(earliest.minusDays(20), toRes)),
                "{'effectiveOn':'" + earliest + "'}");
    }

    @Test
    void theTermThatASwitchStartsAllowsForAPublishedChangeToo() {
        Rulebook shorter = Rulebook.of(Edits.changeFrom(Shipped.tables(), "MT-01", "2027-06-01", "Minimum term", "9"));

        Ask.assertAnswer(
                Ask.reply(
                        shorter,
                        "{'question':'switch','on':'2026-12-20','rate':'DS-1','supply':'RES','to':'BGS','readDates':['2027-01-04']}"),
                "{'effectiveOn':'2027-01-04','freeToLeaveOn':'2027-10-04'}");
    }

    @Test
    void anOptionThatAPublishedChangeOpensIsNotYet() {
        Rulebook opened = Rulebook.of(Edits.changeFrom(Shipped.tables(), "SO-04", "2027-06-01", "Access", "Open"));

        assertThat(Ask.reply(
                                opened,
                                "{'question':'options','on':'2026-12-20','rate':'DS-1','supply':'BGS','since':'2020-01-01','readDates':['2027-02-01','2027-07-01']}")
                        .get("summary")
                        .asString())
                .isEqualTo("Yes. This customer can switch to a RES on 1 February 2027. Not yet: RTP from 1 July 2027.");
    }

    /** The peak of March 2025 set the day. It does not move once it has passed, or once the peak is a year old. */
    @ParameterizedTest
    @CsvSource({"2025-05-01", "2025-07-01", "2026-07-01"})
    void anOutgrownAccountsLastDayDoesNotSlide(String day) {
        String account = "{'schedule':'CIPS-16','on':'" + day
                + "','rate':'DS-3','supply':'BGS','demandHistory':[{'month':'2025-03-01','kw':1000},{'month':'2025-04-01','kw':900}],";

        Ask.assertAnswer(Ask.reply(account + "'question':'assignment'}"), "{'mustLeaveOn':'2025-06-01'}");
        Ask.assertAnswer(
                Ask.reply(account + "'question':'fallback','cause':'CONTRACT_PERIOD_ENDS'}"),
                "{'to':'RTP-L','movesOn':'2025-06-01'}");
    }

    @Test
    void theTimeToElectCannotBeCountedFromLaterReadsAlone() {
        JsonNode reply = Ask.reply("""
                {'question':'switch','on':'2026-06-02','rate':'DS-1','supply':'BGS','since':'2026-01-20','to':'RES',
                 'placement':'UNSCHEDULED_RETURN','readDates':['2026-06-20','2026-07-20']}""");

        assertThat(reply.at("/error/code").asString()).isEqualTo("MISSING_DATA");
        assertThat(reply.at("/error/message").asString()).contains("20 January 2026");
    }
}
