package org.tariffdesk.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.workbook.TableFiles;
import tools.jackson.databind.JsonNode;

/** Policy is in the tables: for each decision, one changed cell changes the answer and its explanation. */
class OneCellTest {
    private static final String LOW_PEAKS = "[450,450,450,450,450,450,450,450,450,450,450,450]";

    @TempDir
    Path folder;

    @Test
    void aLargerDemandLimitKeepsAnAccountOnBgs3() {
        assertChange(
                new EditedWorkbook("Demand limits").set("DL-01", "Limit", 1100),
                "{'question':'assignment','schedule':'CIPS-16','rate':'DS-3','supply':'BGS','peakKw':1050}",
                "{'options':['BGS-L','RTP-L','RES'],'mustLeaveOn':'2026-06-01'}",
                "has reached 1,000 kW",
                "{'options':['BGS','RES'],'mustLeaveOn':null}",
                "BGS, the Company's fixed-price supply, is open");
    }

    @Test
    void aSixMonthTermFreesACustomer() {
        assertChange(
                new EditedWorkbook("Minimum terms").set("MT-01", "Minimum term", 6),
                "{'question':'switch','rate':'DS-1','supply':'BGS','since':'2025-08-15','to':'RES',"
                        + "'readDates':['2026-04-08','2026-09-04']}",
                "{'allowed':false,'earliestOn':'2026-09-04'}",
                "12-month minimum term, so this customer is free to leave it from 15 August 2026",
                "{'allowed':true,'effectiveOn':'2026-04-08'}",
                "6-month minimum term, so this customer is free to leave it from 15 February 2026");
    }

    @Test
    void aLongerHorizonAcceptsADasr() {
        assertChange(
                new EditedWorkbook("DASR horizon").set("DH-01", "Furthest date", 60),
                "{'question':'dasr','action':'ENROLL','massMarket':false,'offCycle':true,'requestedDate':'2026-04-21'}",
                "{'rejections':['DATE_TOO_FAR']}",
                "up to 45 days ahead",
                "{'accepted':true,'effectiveOn':'2026-04-21'}",
                "up to 60 days ahead");
    }

    @Test
    void a500KwLimitAdmitsAnAccountToUcbPor() {
        assertChange(
                new EditedWorkbook("Demand test").set("DM-01", "Demand limit", 500),
                "{'question':'billing-option','option':'UCB_POR','agreementSignedOn':'2025-01-01',"
                        + "'servicePoints':[{'rate':'DS-3','monthlyPeakKw':" + LOW_PEAKS + "}]}",
                "{'refusals':['DEMAND_TOO_HIGH']}",
                "under 400 kW",
                "{'eligible':true}",
                "under 500 kW");
    }

    @Test
    void aSmallerDiscountPaysMore() {
        assertChange(
                new EditedWorkbook("POU discount").set("PR-01", "Discount", 95),
                "{'question':'pou','rate':'DS-1','supply':'BGS','billedUnder':'DUAL','accountActive':true,"
                        + "'agreementSigned':true,'collectionEffortsMade':true,"
                        + "'bills':[{'dueOn':'2025-10-01','supplyCharges':100}]}",
                "{'payment':1.80}",
                "98.2%, which comes to $1.80",
                "{'payment':5}",
                "95%, which comes to $5.00");
    }

    @Test
    void a3000KwThresholdSplitsASmallerGenerator() {
        assertChange(
                new EditedWorkbook("Generators").set("GN-01", "Generator threshold", 3000),
                "{'question':'split','schedule':'CIPS-16','rate':'DS-4','method':'SELF_GENERATION','capacityKw':3000,"
                        + "'enrolledInBgsL':true,'deliveredKwh':[2500],'generatedKwh':[2000]}",
                "{'kwh':{'BGS-L':[2500],'RTP-L':[0]}}",
                "5,000 kW or more",
                "{'kwh':{'BGS-L':[1500],'RTP-L':[1000]}}",
                "3,000 kW or more");
    }

    private void assertChange(
            EditedWorkbook edit, String request, String before, String saidBefore, String after, String saidAfter) {
        edit.saveIn(folder);
        JsonNode shipped = Ask.reply(request);
        JsonNode edited = Ask.reply(Rulebook.of(TableFiles.load(folder).sound()), request);

        Ask.assertAnswer(shipped, before);
        Ask.assertAnswer(edited, after);
        assertThat(Ask.explanation(shipped)).contains(saidBefore);
        assertThat(Ask.explanation(edited)).contains(saidAfter).doesNotContain(saidBefore);
        assertThat(edited.get("rulebook")).isNotEqualTo(shipped.get("rulebook"));
    }
}
