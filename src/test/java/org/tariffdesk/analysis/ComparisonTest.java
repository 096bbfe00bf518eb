package org.tariffdesk.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Changes;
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
            assertThat(change.sentence())
                    .isEqualTo(
                            "The minimum term for BGS where the placement is Elected goes from 12 to 6 months, from 1 June 2027");
            assertThat(change.scope()).isEqualTo("AIC-1, CIPS-16; supply: BGS; placement: Elected");
            assertThat(change.reachesBefore(TODAY)).isFalse();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PR-01 | Discount  | 97.5%      | true  | The POU discount goes from 98.2% to 97.5%, from 2 January 2007
            GN-01 | Generator threshold | 3,000 | true | In Generators, the generator threshold under CIPS-16 for DS-4 where “Emergency only” is no goes from 5,000 to 3,000 kW, from 2 January 2007
            FE-01 | Amount    | 60         | true  | The amount of the fee “Off cycle switch” goes from $50.00 to $60.00, from 2 January 2007
            OC-25 | Block up to | 1000     | true  | “Block up to” of the supplier charge for DS-1 on RTP in the non-summer retail season goes from 800 to 1,000 kWh, from 1 January 2025
            PX-051 | Amount   | six        | true  | The energy charge (summer) under CIPS-16 for BGS-1 goes from 6.83 ¢/kWh to “six”, from 2 January 2007
            MT-01 | Placement |            | true  | The rule in Minimum terms for BGS where the placement is Elected now applies more widely: the placement goes from Elected to any, from 2 January 2007
            MM-01 | Rate      | ds1        | true  | The rule in Mass Market for DS-1 and DS-5 now applies more narrowly: the rate goes from DS-1 or DS-5 to DS-1, from 2 January 2007
            MT-05 | Until     | 2027-06-01 | false | The rule in Minimum terms for RTP stops applying on 1 June 2027: “RTP has no minimum term”
            MT-05 | Until     | 2020-06-01 | true  | The rule in Minimum terms for RTP stops applying on 1 June 2020: “RTP has no minimum term”
            MT-07 | From      | 2013-07-01 | true  | The rule in Minimum terms for HSS starts on 1 July 2013, not 2 January 2007: “HSS has no minimum term”
            PX-302 | Until    | 2027-06-01 | false | The customer charge for DS-1, at $7.42 a bill, stops applying on 1 June 2027
            OC-08 | Until     | 2027-06-01 | false | The purchased electricity adjustment for BGS and RTP, on each kWh, stops applying on 1 June 2027
            MT-05 | Says      | No term.   | false | The sentence of row MT-05 goes from “RTP has no minimum term” to “No term”
            MT-05 | ID        | MT-50      | false | Row MT-05 is now called MT-50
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

        assertThat(Comparison.of(changed, SHIPPED))
                .extracting(Change::sentence, Change::from)
                .containsExactly(tuple(
                        "The minimum term for BGS where the placement is Elected goes from 6 to 12 months, from 1 June 2027",
                        LocalDate.of(2027, 6, 1)));
    }

    @Test
    void aPriceIsNamedByItsChargeItsCustomersAndItsUnit() {
        Tables ended = Edits.set(SHIPPED, "PX-214", "Until", "2027-06-01");
        Tables divided =
                Changes.apply(ended, Changes.added("prices", "Price|Classification|Amount", "PEA|BGS-1, BGS-2|0.05"));

        assertThat(Comparison.of(SHIPPED, divided))
                .extracting(Change::sentence)
                .contains(
                        "The purchased electricity adjustment for BGS-1 and BGS-2 goes from -0.028 to 0.05 ¢/kWh, from 1 June 2027, citing Test order");
        assertThat(Comparison.of(SHIPPED, Edits.changeFrom(SHIPPED, "PX-302", "2027-01-01", "Amount", "8")))
                .extracting(Change::sentence)
                .containsExactly("The customer charge for DS-1 goes from $7.42 to $8.00 a bill, from 1 January 2027");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fee-and-tax     | New charge for DS-1 on BGS: Program charge, on each bill, at $1.83 a bill, from 1 June 2027
            fee-and-tax     | New charge for DS-1 on BGS: City tax, on the lines Energy and Program charge, at 5.15%, from 1 June 2027
            income-discount | The low-income discount where the income band is TIERA is set at 23.5%, from 1 June 2027
            three-blocks    | New charge for BGS-1 in the non-summer retail season: Energy, on energy above 550 kWh up to 1,250 kWh, at 6.227 ¢/kWh, from 1 June 2027
            time-of-use     | New charge for Timed home: Energy, on energy outside the periods Weekday afternoons and Nights, at 7.937 ¢/kWh, from 1 June 2027
            ev-class        | New rule in Mass Market for DS-7 sets “Mass Market” to no, from 1 June 2027: “An account on DS-7 is not Mass Market”
            repeat-returns  | The minimum term under AIC-1 for BGS where the placement is Elected or Unscheduled return and “Returns to BGS in the past year” is at least 3 goes from 12 to 19 months, from 1 June 2027, citing Example order
            """)
    void aNewRowIsSaidInTheDeclaredTitles(String example, String sentence) {
        assertThat(Comparison.of(SHIPPED, Changes.example(example)))
                .extracting(Change::sentence)
                .contains(sentence);
    }

    @Test
    void everyShippedRowCanBeSaidAsAddedAndAsRemoved() {
        Tables empty = SHIPPED.with(SHIPPED.all().stream()
                .map(table -> Table.of(table.template(), List.of()))
                .toList());

        for (List<Change> changes : List.of(Comparison.of(empty, SHIPPED), Comparison.of(SHIPPED, empty))) {
            assertThat(changes.stream().map(Change::row).distinct().count())
                    .isEqualTo(SHIPPED.rows().count());
            assertThat(changes)
                    .extracting(Change::sentence)
                    .noneMatch(sentence -> sentence.matches("(?s)[a-z].*|.*([{}]|  ).*"));
        }
    }

    @Test
    void aSuccessorThatEndsEarlyStopsTheRule() {
        Tables continued = Edits.changeFrom(SHIPPED, "GP-02", "2026-06-01", "Time to elect", "2");

        assertThat(Comparison.of(SHIPPED, Edits.set(continued, "GP-07", "Until", "2026-07-01")))
                .filteredOn(change -> change.sentence().contains("stops applying on 1 July 2026"))
                .extracting(Change::row, change -> change.reachesBefore(TODAY))
                .containsExactly(tuple("GP-07", true));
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
                        "The minimum term for BGS where the placement is Elected goes from 12 to 6 months, from 1 June 2027",
                        "The minimum term for HSS goes from 0 to 3 months, from 1 January 2028");
        assertThat(CellChecks.of(merge.tables())).isEmpty();
    }
}
