package org.tariffdesk.switching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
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

    @Test
    void aCallerToldToWaitHearsOfAShorterTermThatStartsMeanwhile() {
        Rulebook shorter = Rulebook.of(Edits.changeFrom(Shipped.tables(), "MT-01", "2027-06-01", "Minimum term", "9"));
        String caller = """
   {"question":"options","on":"2026-12-20","rate":"DS-1","supply":"BGS","since":"%s",
    "readDates":["2027-01-04","2027-03-01","2027-07-01","2027-08-02"]}""";
        Function<String, String> told =
                since -> ReplyWriter.json(new Desk(shorter, Ask.TODAY, Attachments.NONE).ask(caller.formatted(since)))
                        .get("summary")
                        .asString();

        // Twelve months end on 20 July, but nine are over by the time that the new row starts.
        assertThat(told.apply("2026-07-20"))
                .isEqualTo(
                        "Not yet. This customer can take a RES from 2 August 2027. The tariff changes on 1 June 2027. Asked on that day, the answer for RES is: Yes. The switch takes effect on 1 July 2027.");
        assertThat(told.apply("2026-02-20")).isEqualTo("Not yet. This customer can take a RES from 1 March 2027.");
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
