package org.tariffdesk.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

class ComparisonTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final LocalDate TODAY = LocalDate.of(2026, 12, 20);

    @Test
    void aChangeFromADateIsOneSentence() {
        List<Change> changes =
                Comparison.of(SHIPPED, Edits.changeFrom(SHIPPED, "MT-01", "2027-06-01", "Minimum term", "6"));

        assertThat(changes).singleElement().satisfies(change -> {
            assertThat(change.sentence()).isEqualTo("BGS minimum term: 12 to 6 months, from 1 June 2027");
            assertThat(change.scope()).isEqualTo("AIC-1, CIPS-16; supply: BGS; placement: Elected");
            assertThat(change.reachesBefore(TODAY)).isFalse();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PR-01 | Discount  | 97.5%      | true  | POU discount: 98.2 to 97.5%, from 2 January 2007
            GN-01 | Generator threshold | 3,000 | true | DS-4 generator threshold: 5,000 to 3,000 kW, from 2 January 2007
            MT-01 | Placement |            | true  | MT-01 now applies more widely: placement Elected becomes any, from 2 January 2007
            MM-01 | Rate      | ds1        | true  | MM-01 now applies more narrowly: rate DS-1 or DS-5 becomes DS-1, from 2 January 2007
            GP-02 | Until     | 2027-06-01 | false | GP-02 stops applying on 1 June 2027
            GP-02 | Until     | 2020-06-01 | true  | GP-02 stops applying on 1 June 2020
            CS-06 | From      | 2013-07-01 | true  | CS-06 starts on 1 July 2013, not 1 June 2013
            MT-05 | Says      | No term.   | false | MT-05, says: “RTP has no minimum term.” becomes “No term.”
            MT-05 | ID        | MT-50      | false | MT-05 is now called MT-50
            """)
    void aCorrectedCellIsDescribed(String row, String column, String text, boolean past, String sentence) {
        assertThat(Comparison.of(SHIPPED, Edits.set(SHIPPED, row, column, text == null ? "" : text)))
                .extracting(Change::sentence, change -> change.reachesBefore(TODAY))
                .containsExactly(tuple(sentence, past));
    }

    @Test
    void aRemovedRowReachesIntoThePastUnlessItIsAScenario() {
        assertThat(Comparison.of(SHIPPED, Edits.delete(Edits.delete(SHIPPED, "GP-02"), "S-001")))
                .extracting(Change::row, change -> change.reachesBefore(TODAY))
                .containsExactlyInAnyOrder(tuple("GP-02", true), tuple("S-001", false));
    }

    @Test
    void undoingADatedChangeReachesBackOnlyToThatDate() {
        Tables changed = Edits.changeFrom(SHIPPED, "MT-01", "2027-06-01", "Minimum term", "6");

        assertThat(Comparison.of(changed, SHIPPED)).extracting(Change::from).containsOnly(LocalDate.of(2027, 6, 1));
    }

    @Test
    void aSuccessorThatEndsEarlyStopsTheRule() {
        Tables continued = Edits.changeFrom(SHIPPED, "GP-02", "2026-06-01", "Time to elect", "2");

        assertThat(Comparison.of(SHIPPED, Edits.set(continued, "GP-07", "Until", "2026-07-01")))
                .extracting(Change::sentence, change -> change.reachesBefore(TODAY))
                .contains(tuple("GP-07 stops applying on 1 July 2026", true));
    }

    @Test
    void aMergeCarriesACorrectionIntoTheRowThatTakesOver() {
        Merge merge = Merge.of(
                SHIPPED,
                Edits.changeFrom(SHIPPED, "GP-02", "2027-06-01", "Time to elect", "3"),
                Edits.set(SHIPPED, "GP-02", "Source", "Order 7"));

        assertThat(Edits.cell(merge.tables(), "GP-07", "Source")).isEqualTo("Order 7");
        assertThat(Edits.cell(merge.tables(), "GP-07", "Time to elect")).isEqualTo("3");
    }

    @Test
    void editsToDifferentCellsBothSurviveAMerge() {
        Merge merge = Merge.of(
                SHIPPED,
                Edits.set(SHIPPED, "MT-01", "Minimum term", "6"),
                Edits.set(SHIPPED, "MT-01", "Source", "Order 7"));

        assertThat(merge.conflicts()).isEmpty();
        assertThat(Edits.cell(merge.tables(), "MT-01", "Minimum term")).isEqualTo("6");
        assertThat(Edits.cell(merge.tables(), "MT-01", "Source")).isEqualTo("Order 7");
    }

    @Test
    void onAConflictTheLiveValueStandsAndTheOtherIsReported() {
        Tables live = Edits.set(Edits.set(SHIPPED, "MT-01", "Minimum term", "9"), "GP-01", "Time to elect", "3");
        Tables draft = Edits.delete(Edits.set(SHIPPED, "MT-01", "Minimum term", "6"), "GP-01");

        Merge merge = Merge.of(SHIPPED, draft, live);

        assertThat(merge.tables().version()).isEqualTo(live.version());
        assertThat(merge.conflicts())
                .containsExactly(
                        "Minimum terms: MT-01, Minimum term: the live rulebook's 9 months was kept, in place of 6 months.",
                        "Grace periods: GP-01 was not removed, because the live rulebook has changed it.");
    }

    @Test
    void twoNewRowsWithOneIdAreBothKept() {
        Merge merge = Merge.of(
                SHIPPED,
                Edits.changeFrom(SHIPPED, "MT-01", "2027-06-01", "Minimum term", "6"),
                Edits.changeFrom(SHIPPED, "MT-07", "2028-01-01", "Minimum term", "3"));

        assertThat(Comparison.of(SHIPPED, merge.tables()))
                .extracting(Change::sentence)
                .containsExactlyInAnyOrder(
                        "BGS minimum term: 12 to 6 months, from 1 June 2027",
                        "HSS minimum term: 0 to 3 months, from 1 January 2028");
        assertThat(CellChecks.of(merge.tables())).isEmpty();
    }
}
