package org.tariffdesk.impact;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

class ImpactTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final String JUNE = "2027-06-01";

    @Test
    void aShorterTermFreesThoseBetweenTheTwoTermsAndMovesTheOthersDates() {
        Impact impact = of(Edits.changeFrom(SHIPPED, "MT-01", JUNE, "Minimum term", "6"));

        assertThat(impact.kinds()).filteredOn(Impact.Kind::main).singleElement().satisfies(kind -> {
            assertThat(kind.question()).isEqualTo("switch");
            assertThat(kind.sentence())
                    .startsWith("Customers on BGS for 6 to 12 months by the day of the switch, asking for")
                    .endsWith("(came to it by: elected): Not yet becomes Yes, from 1 June 2027.");
            assertThat(kind.before()).startsWith("Not yet.");
            assertThat(kind.after()).startsWith("Yes.");
        });
        assertThat(impact.kinds())
                .extracting(Impact.Kind::question)
                .containsOnly("switch", "options", "term", "new-service");
        assertThat(impact.typicalBills()).isEmpty();
        assertThat(impact.limits()).isEmpty();
    }

    @Test
    void aRiderMovesEachClassOnItsSuppliesByItsPriceAndNoOther() {
        Rulebook storm = Rulebook.of(Changes.example("storm-rider"));
        Impact impact = Impact.of(Ask.SHIPPED, storm);

        assertThat(impact.typicalBills())
                .extracting(bill ->
                        bill.who().replaceFirst(" \\(totals for .*", "") + " " + bill.kwh() + " " + bill.difference())
                .containsExactlyInAnyOrder(
                        "DS-1 on BGS 1000 $4.14",
                        "DS-1 on RTP 1000 $4.14",
                        "DS-2 on BGS 3000 $12.41",
                        "DS-2 on RTP 3000 $12.41",
                        "DS-3 on BGS 100000 $413.70",
                        "DS-3 on RTP 100000 $413.70",
                        "DS-5 on BGS 3000 $12.41");
        assertThat(impact.typicalBills())
                .allSatisfy(bill -> Ask.assertAnswer(
                        Ask.reply(storm, bill.request().toString()),
                        "{'total':" + bill.after().total().dollars() + "}"));
        assertThat(impact.kinds())
                .extracting(Impact.Kind::question)
                .containsOnly("bill", "bills", "compare", "price-to-compare");
        assertThat(impact.kinds()).allMatch(kind -> kind.from().toString().equals(JUNE));
    }

    @Test
    void aFeeReachesTheBillsThatCarryItAndADemandLimitTheQuestionsWhoseFormsDoNotAskForDemand() {
        assertThat(of(Edits.changeFrom(SHIPPED, "FE-01", JUNE, "Amount", "60")).kinds())
                .anyMatch(kind -> kind.question().equals("bill"))
                .anyMatch(
                        kind -> kind.question().equals("dasr") && kind.change().endsWith("($50.00 to $60.00)"));

        String limit = SHIPPED.get("Demand limits").rows().stream()
                .filter(row -> row.inForceOn(LocalDate.parse(JUNE))
                        && row.cell("Limit").text().equals("150"))
                .findFirst()
                .orElseThrow()
                .id();
        assertThat(of(Edits.changeFrom(SHIPPED, limit, JUNE, "Limit", "100")).kinds())
                .extracting(Impact.Kind::question)
                .contains("switch", "assignment", "new-service", "partial-requirements", "split", "bill");
    }

    @Test
    void aMovedMeterReadNamesItsBillGroup() {
        String june = SHIPPED.get(Tables.METER_READS).rows().stream()
                .filter(row -> row.inForceOn(LocalDate.parse(JUNE)))
                .findFirst()
                .orElseThrow()
                .id();
        LocalDate read = LocalDate.parse(Edits.cell(SHIPPED, june, "Group 7"));

        assertThat(of(Edits.set(SHIPPED, june, "Group 7", read.plusDays(1).toString()))
                        .kinds())
                .filteredOn(kind -> kind.question().equals("switch"))
                .isNotEmpty()
                .allMatch(kind -> kind.who().contains("bill group: 7"));
    }

    @Test
    void wordingChangesNoAnswerAndWhatNoQuestionReadsIsSaidToBeUnknown() {
        assertThat(of(Edits.set(SHIPPED, "MT-01", "Source", "Order 5")).headline())
                .isEqualTo("No answer changes.");

        Impact unread = of(Edits.set(SHIPPED, "ZB-01", "Billed under", "Single billing"));
        assertThat(unread.kinds()).isEmpty();
        assertThat(unread.limits())
                .singleElement()
                .asString()
                .startsWith("No question reads ZB-01 of 'Billing fallbacks'.");
    }

    private static Impact of(Tables changed) {
        return Impact.of(Ask.SHIPPED, Rulebook.of(changed));
    }
}
