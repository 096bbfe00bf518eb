package org.tariffdesk.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Problem;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.EditedWorkbook;

class CoverageReportTest {
    @Test
    void aMissingChoiceIsAGapWithAnExampleCustomer() {
        assertThat(faults(new EditedWorkbook("Mass Market").set("MM-01", "Rate", "DS-1")))
                .satisfiesExactly(
                        gap -> assertThat(gap)
                                .contains("dasr.xlsx, sheet 'Mass Market': Gap", "AIC-1 on 1 June 2008 (rate: DS-5"),
                        gap -> assertThat(gap).contains("a customer under CIPS-16 on 2 January 2007 (rate: DS-5"));
    }

    @Test
    void aMovedLimitLeavesAGapOrAnOverlapInTheRange() {
        assertThat(faults(new EditedWorkbook("Voltage classes").set("VC-01", "Service voltage at most", 480)))
                .allMatch(fault -> fault.contains("Gap") && fault.contains("service voltage: 481 volts"))
                .isNotEmpty();
        assertThat(faults(new EditedWorkbook("Voltage classes").set("VC-01", "Service voltage at most", 1000)))
                .singleElement()
                .asString()
                .contains("Overlap: VC-01 and VC-02 both cover", "service voltage: 601 volts");
    }

    @Test
    void anUntilDateOneDayShortIsAGapOfThatDay() {
        EditedWorkbook edit = new EditedWorkbook("POU age")
                .copyRow("PG-01", "PG-02", 0)
                .set("PG-01", "Until", "5/31/2027")
                .set("PG-02", "From", "6/1/2027");

        assertThat(faults(edit))
                .singleElement()
                .asString()
                .contains("cell D16 (PG-01, Until)", "AIC-1 or CIPS-16 on 31 May 2027", "move or clear PG-01's Until");
    }

    @Test
    void aNewRowThatDoesNotEndTheOldOneOverlapsIt() {
        assertThat(faults(
                        new EditedWorkbook("Fees").copyRow("FE-01", "FE-99", 0).set("FE-99", "From", "2027-06-01")))
                .singleElement()
                .asString()
                .contains("Overlap: FE-01 and FE-99", "give FE-01 the Until date 1 June 2027");
    }

    @Test
    void aPriceThatEndsWithNoSuccessorIsAGap() {
        assertThat(faults(new EditedWorkbook("Fees").set("FE-01", "Until", "2027-06-01")))
                .singleElement()
                .asString()
                .contains("Gap", "1 June 2027 (fee: Off cycle switch)");
    }

    @Test
    void aBackwardsRangeIsUnreachable() {
        assertThat(faults(new EditedWorkbook("Voltage classes")
                        .copyRow("VC-02", "VC-09", 0)
                        .set("VC-09", "Service voltage above", 20000)))
                .singleElement()
                .asString()
                .contains(
                        "Unreachable: no customer can have service voltage above 20,000 and service voltage at most 15,000");
    }

    @Test
    void aRulebookWithAGapOrAnOverlapGivesAnErrorAndNoAnswer() {
        String ask = "{'question':'assignment','rate':'DS-2','serviceVolts':%d}";
        Rulebook rulebook = new EditedWorkbook("Voltage classes")
                .set("VC-01", "Service voltage at most", 480)
                .set("VC-02", "Service voltage at most", 20000)
                .rulebook();

        assertThat(Ask.reply(rulebook, ask.formatted(500)).at("/error/message").asString())
                .isEqualTo(
                        "No row of the table 'Voltage classes' covers AIC-1 on 2 March 2026 (service voltage: 500).");
        assertThat(Ask.reply(rulebook, ask.formatted(16000))
                        .at("/error/message")
                        .asString())
                .contains("VC-02", "VC-03", "no single answer");
        Ask.assertAnswer(Ask.reply(rulebook, ask.formatted(240)), "{'voltage':'SECONDARY'}");
    }

    private static List<String> faults(EditedWorkbook edit) {
        return Coverage.problems(edit.load().sound()).stream()
                .map(Problem::toString)
                .toList();
    }
}
