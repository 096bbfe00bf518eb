package org.tariffdesk.switching;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Ask;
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
    void theTimeToElectCannotBeCountedFromLaterReadsAlone() {
        JsonNode reply = Ask.reply("""
                {'question':'switch','on':'2026-06-02','rate':'DS-1','supply':'BGS','since':'2026-01-20','to':'RES',
                 'placement':'UNSCHEDULED_RETURN','readDates':['2026-06-20','2026-07-20']}""");

        assertThat(reply.at("/error/code").asString()).isEqualTo("MISSING_DATA");
        assertThat(reply.at("/error/message").asString()).contains("20 January 2026");
    }
}
