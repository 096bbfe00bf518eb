package org.tariffdesk.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.BillSweep;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** Drafts that release 0.1.0's check passed, and their like. Each is now stopped, or cautioned against. */
class HarmfulDraftsTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final String JUNE = "2027-06-01";
    private static final String OTHER = "Supply|Line|Charge|Basis|Price|Charged on|Round to|Shown at zero";
    private static final String ENERGY = "Classification|Retail season|Line|Charge|Basis|Price";

    @Test
    void aChargeWithNoPriceIsAFaultAtItsRowAndNoBarToOtherChangesOnceItIsLive() {
        Tables unpriced = Changes.apply(
                SHIPPED,
                Changes.added("Other charges", OTHER, "BGS|80|Contingency supply factor|All energy|CSF|None|None|Yes"));

        assertThat(Check.of(unpriced).faults()).singleElement().satisfies(fault -> {
            assertThat(fault.place().table()).isEqualTo("Other charges");
            assertThat(fault.message())
                    .startsWith("There can be no June 2027 bill for DS-1 on BGS under AIC-1.")
                    .contains("'CSF (¢/kWh)'");
        });
        assertThat(sweep(unpriced, Edits.changeFrom(unpriced, "PX-136", JUNE, "Amount", "9")))
                .isNotEmpty()
                .noneMatch(Problem::fault);
    }

    @Test
    void aPriceThatLeavesOutAVoltageIsAFaultUnlessItIsGivenAsNone() {
        Tables storm = Changes.example("storm-rider");
        String id = storm.get("Prices").rows().stream()
                .filter(row -> row.from().toString().equals(JUNE))
                .findFirst()
                .orElseThrow()
                .id();
        Tables secondary = Edits.set(storm, id, "Voltage", "Secondary");

        assertThat(sweep(SHIPPED, secondary))
                .singleElement()
                .asString()
                .contains("Fault", "DS-1 on BGS (primary, high or transmission voltage");
        assertThat(sweep(
                        SHIPPED,
                        Changes.apply(
                                secondary,
                                Changes.added(
                                        "Prices",
                                        "Price|Voltage|Amount",
                                        Edits.cell(storm, id, "Price") + "|Primary, High, Transmission|None"))))
                .isEmpty();
    }

    @Test
    void aColumnThatIsNoDeclaredFactStopsTheUpload() {
        TableFiles.Loaded loaded = Changes.load(
                SHIPPED,
                Changes.added(
                        "Other charges",
                        "Low income|" + OTHER,
                        "Yes|BGS|80|Contingency supply factor|All energy|CSF|None|None|Yes"));

        assertThat(Problem.faults(loaded.problems()))
                .singleElement()
                .asString()
                .contains("'Low income' is not part of this table");
        assertThat(loaded.tables().version()).isEqualTo(SHIPPED.version());
    }

    @Test
    void energyBilledTwiceOrNotAtAllIsAFaultAndSoIsABlockThatNoChargeHas() {
        Tables harmful = Changes.apply(
                Edits.set(SHIPPED, "EC-12", "Until", JUNE),
                Changes.added(
                        "Energy charges",
                        ENERGY,
                        "BGS-1|Non summer|22|Supply cost adjustment|Tail block|Tail block",
                        "BGS-2|Summer|21|Energy|All energy|Non-summer"),
                Changes.added("Blocks", "Classification|First block", "BGS-3|5000"));

        assertThat(Check.of(harmful).faults())
                .extracting(Problem::message)
                .satisfiesExactlyInAnyOrder(
                        copy -> assertThat(copy)
                                .contains("October 2027 bill for DS-1 on BGS", "makes one charge twice, by EC-03 and"),
                        both -> assertThat(both)
                                .contains("June 2027 bill for DS-2 on BGS", "charges for some energy twice"),
                        none -> assertThat(none)
                                .contains(
                                        "October 2027 bill for DS-3 on BGS",
                                        "leaves some energy unbilled: its Energy lines are EC-11"),
                        block -> assertThat(block)
                                .startsWith("Unreachable: no row of 'Energy charges' bills BGS-3 by First block"));
    }

    @Test
    void aSlippedDecimalPointIsACautionAtTheCellAndInTheTypicalBill() {
        Tables before = Edits.changeFrom(SHIPPED, "PX-136", "2027-01-01", "Amount", "11.204");
        String id = before.get("Prices").rows().stream()
                .filter(row -> row.from().toString().equals("2027-01-01"))
                .findFirst()
                .orElseThrow()
                .id();
        Check check = Check.of(before, Edits.changeFrom(before, id, JUNE, "Amount", "112.04"), Rulebook::of);

        assertThat(check.passed()).isTrue();
        assertThat(check.cautions())
                .extracting(Problem::message)
                .contains("Summer (¢/kWh) goes from 11.204 to 112.04, which is 10 times as much.")
                .anyMatch(message -> message.startsWith(
                        "The June 2027 bill for DS-1 on BGS (totals for Zone I) under AIC-1, at 1,000 kWh, goes from"));
    }

    @ParameterizedTest
    @CsvSource({
        "FE-01, Amount, 5000, 1",
        "MT-01, Minimum term, 120, 1",
        "MT-01, Minimum term, 0, 1",
        "MT-01, Minimum term, 6, 0",
        "EC-02, Line, 5, 0",
        "PX-214, Amount, 0.028, 1"
    })
    void anyTablesFigureIsCautionedAgainstAtThreefoldWhetherCorrectedOrChangedFromADay(
            String id, String column, String figure, int cautions) {
        assertThat(Cautions.of(SHIPPED, Edits.set(SHIPPED, id, column, figure), List.of()))
                .hasSize(cautions);
        assertThat(Cautions.of(SHIPPED, Edits.changeFrom(SHIPPED, id, JUNE, column, figure), List.of()))
                .hasSize(cautions);
    }

    @Test
    void aChargeThatStopsForSomeoneOrTurnsIntoADiscountIsACautionHoweverSmall() {
        assertThat(cautions(Edits.set(SHIPPED, "OC-35", "Until", JUNE)))
                .singleElement()
                .asString()
                .contains("(OC-35) stops for DS-1", "from 1 June 2027");
        assertThat(cautions(Edits.set(SHIPPED, "OC-08", "Supply", "BGS")))
                .singleElement()
                .asString()
                .contains("(OC-08) stops for RTP");
        assertThat(cautions(Edits.changeFrom(SHIPPED, "OC-54", JUNE, "Basis", "Off earlier lines")))
                .singleElement()
                .asString()
                .contains("(OC-54) stops");
        assertThat(cautions(Changes.example("three-blocks"))).isEmpty();
    }

    @Test
    void aMistypedYearAndANewFactThatLimitsNothingAreCautions() {
        assertThat(cautions(Edits.changeFrom(SHIPPED, "PX-136", "2072-06-01", "Amount", "9")))
                .singleElement()
                .asString()
                .contains("does not start until 1 June 2072");
        assertThat(cautions(Changes.apply(
                        Changes.example("storm-rider"),
                        Changes.added("Facts", "Name|Type|Default", "coastal|Flag|No"))))
                .singleElement()
                .asString()
                .contains("No row tests the new fact coastal");
    }

    @Test
    void aNewOptionPricedInDollarsIsACaution() {
        Tables dollars = Changes.example("time-of-use");
        for (Row row : dollars.get("Prices").rows()) {
            if (row.from().toString().equals(JUNE) && row.cell("Amount") instanceof Value.Amount cents) {
                dollars = Edits.set(
                        dollars,
                        row.id(),
                        "Amount",
                        cents.number().movePointLeft(2).toPlainString());
            }
        }

        assertThat(Cautions.of(
                        SHIPPED,
                        dollars,
                        BillSweep.of(Ask.SHIPPED, Rulebook.of(dollars)).typicalBills()))
                .anyMatch(caution -> caution.message().startsWith("The new June 2027 bill for DS-1 on BGS-TOU"));
    }

    @Test
    void aDollarSignInACentsRowIsAFaultWhetherTypedOrAFormat() throws IOException {
        try (InputStream workbook = getClass().getResourceAsStream("/workbooks/prices-in-dollars.xlsx")) {
            TableFiles.Loaded loaded =
                    Changes.load(SHIPPED, new TableFiles.Upload("prices.xlsx", workbook.readAllBytes()));

            assertThat(Problem.faults(loaded.problems()))
                    .anyMatch(fault -> fault.place().row().equals("PX-002")
                            && fault.message().contains("'$0.08765' is not this price's unit, which is ¢/kWh"));
        }
        assertThat(Changes.load(
                                SHIPPED,
                                Changes.added("Prices", "Price|Amount", "PEA|$0.01", "PEA|1%", "Working capital|1¢"))
                        .problems())
                .hasSize(3);
        assertThat(Changes.apply(
                                SHIPPED,
                                Changes.added(
                                        "Prices",
                                        "Price|Amount",
                                        "PEA|-0.1¢",
                                        "Working capital|6.35%",
                                        "Capacity cost|$0.2"))
                        .get("Prices")
                        .rows()
                        .stream()
                        .filter(row -> row.from().toString().equals(JUNE))
                        .map(row -> row.cell("Amount").text()))
                .containsExactly("-0.1", "6.35", "0.2");
    }

    @Test
    void aPriceFromLateInAMonthReachesBackToItsFirstDay() {
        Tables late = Edits.changeFrom(SHIPPED, "PX-139", "2026-12-28", "Amount", "8");

        assertThat(Comparison.of(SHIPPED, late)).anyMatch(change -> change.reachesBefore(LocalDate.of(2026, 12, 20)));
        assertThat(Cautions.of(SHIPPED, late, List.of()))
                .singleElement()
                .asString()
                .contains("every bill that ends in December 2026");
        assertThat(Comparison.of(SHIPPED, Edits.changeFrom(SHIPPED, "MT-01", "2026-12-28", "Minimum term", "9")))
                .noneMatch(change -> change.reachesBefore(LocalDate.of(2026, 12, 20)));
    }

    @Test
    void aPriceThatNoChargeNamesIsSaidToBeUnusedAndAPriceOfNoneToStopBills() {
        assertThat(sweep(
                        SHIPPED,
                        Changes.apply(
                                SHIPPED, Changes.added("Prices", "Price|Classification|Amount", "Summer|BGS-3|9"))))
                .singleElement()
                .asString()
                .contains("Warning", "No bill uses this price");

        Tables none = Edits.changeFrom(SHIPPED, "PX-136", JUNE, "Amount", "None");
        BillSweep sweep = BillSweep.of(Ask.SHIPPED, Rulebook.of(none));
        assertThat(sweep.problems()).isEmpty();
        assertThat(Cautions.of(SHIPPED, none, sweep.typicalBills()))
                .singleElement()
                .asString()
                .contains("From June 2027 there is no", "bill for DS-1 on BGS");
    }

    private static List<Problem> sweep(Tables before, Tables after) {
        return BillSweep.of(Rulebook.of(before), Rulebook.of(after)).problems();
    }

    private static List<Problem> cautions(Tables changed) {
        return Cautions.of(SHIPPED, changed, List.of());
    }
}
