package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

class RowEditTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final LocalDate JUNE = LocalDate.of(2027, 6, 1);
    private static final Row FEE = Edits.row(SHIPPED, "FE-01");

    @Test
    void aScheduleThatIsUntickedFromADateCarriesOnAsItWas() {
        Tables edited = apply(
                SHIPPED,
                new RowEdit.ChangeFrom(0, JUNE, FEE.with("Schedule", "AIC-1").with("Amount", "60")));

        assertThat(fees(edited))
                .containsExactly(
                        "FE-01|AIC-1, CIPS-16|2007-01-02|2027-06-01|50",
                        "FE-04|AIC-1|2027-06-01||60",
                        "FE-05|CIPS-16|2027-06-01||50");
    }

    @ParameterizedTest
    @CsvSource({
        "MT-04, Placement, Elected",
        "PX-214, Rate, DS-1",
        "PX-214, Rate zone, Any but Zone II",
        "PX-383, Rate zone, Zone I",
        "MM-01, Rate, DS-1"
    })
    void narrowingAnyConditionMakesNoGap(String id, String column, String choice) {
        Tables edited = Edits.changeFrom(SHIPPED, id, "2027-06-01", column, choice);

        assertThat(Coverage.problems(
                        edited, edited.get(Edits.row(edited, id).template().name())))
                .isEmpty();
        assertThat(edited.rows().count()).isEqualTo(SHIPPED.rows().count() + 2);
    }

    @Test
    void aCorrectionKeepsThoseLeftOutForAllOfTheRowsDatesUnlessTheyAreDropped() {
        Row corrected = FEE.with("Schedule", "AIC-1").with("Amount", "60");

        assertThat(fees(apply(SHIPPED, new RowEdit.Correct(0, corrected, LeftOut.AS_THE_ROW_WAS))))
                .containsExactly("FE-01|AIC-1|2007-01-02||60", "FE-04|CIPS-16|2007-01-02||50");
        assertThat(fees(apply(SHIPPED, new RowEdit.Correct(0, corrected, LeftOut.DROPPED))))
                .containsExactly("FE-01|AIC-1|2007-01-02||60");
    }

    @Test
    void untickingAtTheSecondAttemptGoesBackToThePublishedFigure() {
        Tables first = Edits.changeFrom(SHIPPED, "FE-01", "2027-06-01", "Amount", "60");
        Row narrowed = Edits.row(first, "FE-04").with("Schedule", "AIC-1");

        assertThat(fees(apply(first, new RowEdit.Correct(1, narrowed, LeftOut.AS_BEFORE_THE_ROW))))
                .endsWith("FE-04|AIC-1|2027-06-01||60", "FE-05|CIPS-16|2027-06-01||50");
    }

    @Test
    void thoseWhomAnotherRowHasTakenGetNoSecondRow() {
        Tables taken = apply(
                SHIPPED,
                new RowEdit.Add(FEE.withId("FE-09").with("Schedule", "CIPS-16").during(JUNE, LocalDate.MAX)));

        Tables edited = apply(taken, new RowEdit.ChangeFrom(0, JUNE, FEE.with("Schedule", "AIC-1")));

        assertThat(Coverage.problems(edited, edited.get("Fees"))).isEmpty();
    }

    @Test
    void aNewFigureIsKnownForItsOwnMonthAndNotTheOldOnes() {
        Tables edited = Edits.changeFrom(SHIPPED, "PX-214", "2027-02-01", "Amount", "-0.03");

        assertThat(Edits.cell(edited, "PX-214", "Known until")).isEqualTo("2026-11-01");
        assertThat(Edits.cell(edited, "PX-468", "Known until")).isEqualTo("2027-03-01");
    }

    private static Tables apply(Tables tables, RowEdit edit) {
        return tables.with(List.of(edit.applyTo(tables.get("Fees"), tables)));
    }

    private static List<String> fees(Tables tables) {
        return tables.get("Fees").rows().stream()
                .filter(row -> row.cell("Fee").equals(FEE.cell("Fee")))
                .map(row -> Stream.of("ID", "Schedule", "From", "Until", "Amount")
                        .map(title -> row.cell(title).text())
                        .collect(joining("|")))
                .toList();
    }
}
