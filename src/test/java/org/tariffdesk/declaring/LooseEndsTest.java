package org.tariffdesk.declaring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.billing.ChargeCoverage;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;

class LooseEndsTest {
    private static final String CHARGE = "Supply|Rate|Line|Charge|Basis|Price|Charged on|Round to|Shown at zero";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            income-discount; prices; Change|ID; Remove|INC-E; true; INC-F; no row for the price Share off (%) in AIC-1 on 1 June 2027 (income tier: TIERB)
            storm-rider; prices; Change|ID|From; Change|STO-C|2027-09-01; true; STO-D; in AIC-1 on 1 June 2027.
            storm-rider; prices; Change|ID|Until; Change|STO-C|2028-01-01; true; STO-D; in AIC-1 on 1 January 2028.
            storm-rider; prices; Change|ID|Rate; Change|STO-C|DS-1; true; STO-D; (rate: DS-2)
            storm-rider; prices; Change|ID|Voltage; Change|STO-C|Secondary; false; STO-D; (voltage: Primary)
            time-of-use; periods; Change|ID|Until; Change|TMU-F|2028-01-01; true; TMU-L; no row for the period Night in AIC-1 on 1 January 2028
            ev-class; energy-charges; Change|ID|Retail season; Change|EVC-H|Summer + Change|EVC-I|Summer; true; EVC-M; (retail season: Non summer)
            second-utility; energy-charges; Change|ID|Basis|Periods; Change|NTH-ZB|Peak energy|Blank + Change|NTH-ZC|Other hours|; true; NTH-ZB; 'Peak hours' has no row for the basis Peak energy in NORTH-1
            second-utility; other-charges; Change|ID|Price; Change|NTH-ZD|PEA; false; NTH-ZD; no row for the price PEA (¢/kWh) in NORTH-1
            second-utility; periods; Change|ID|Holiday; Change|NTH-W|No; true; NTH-W; no holiday for NORTH-1
            export-credit; prices; Change|ID|Amount; Change|EXP-D|-4; false; EXP-D; is taken off a bill
            income-discount; prices; Change|ID|Amount; Change|INC-D|150; false; INC-D; is taken off a bill
            storm-rider; names; Change|ID|Until; Change|STO-A|2028-01-01; true; STO-D; still uses the bill line STORM after it is retired on 1 January 2028
            assistance-bar; names; Change|ID|Until; Change|AST-B|2028-01-01; true; AST-C; still uses the refusal ASSISTED
            assistance-bar; facts; Change|ID|Until; Change|AST-A|2028-01-01; true; AST-C; still uses the fact onAssistance""")
    void whatABillOrAnAnswerWouldLackIsNamedAtTheRowThatNeedsIt(
            String example, String table, String titles, String rows, boolean fault, String row, String message) {
        Tables tables =
                Changes.apply(Changes.example(example), Changes.sheet(table, (titles + " + " + rows).split(" \\+ ")));

        assertThat(LooseEnds.problems(tables)).singleElement().satisfies(problem -> {
            assertThat(problem.message()).contains(message);
            assertThat(problem.place().row()).isEqualTo(row);
            assertThat(problem.fault()).isEqualTo(fault);
        });
    }

    @Test
    void aWordIsRetiredCleanlyWithItsRows() {
        Tables tables = Changes.apply(
                Changes.example("assistance-bar"),
                Changes.sheet("facts", "Change|ID|Until", "Change|AST-A|2028-01-01"),
                Changes.sheet("refusals", "Change|ID|Until", "Change|AST-C|2028-01-01"));

        assertThat(LooseEnds.problems(tables)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            BGS||70|STORM|Earlier lines|Working capital|PEA|None|Yes; Line; which OC-08 puts at line 70
            BGS||20|STORM|Earlier lines|Working capital|ENERGY|None|Yes; Line; The charge is on Energy
            BGS|DS-2|99|STORM|Energy|Recovery rate|None|None|Yes; Charge; make the same charge""")
    void aChargeThatComesTooEarlyOrTwiceIsAFault(String row, String column, String message) {
        Tables tables = Changes.apply(Changes.example("storm-rider"), Changes.added("other-charges", CHARGE, row));

        assertThat(ChargeCoverage.problems(Rulebook.of(tables))).singleElement().satisfies(fault -> {
            assertThat(fault.place().column()).isEqualTo(column);
            assertThat(fault.message()).contains(message);
        });
    }

    @Test
    void aDraftsStepsLeaveOutTheWarningsThatTheLiveRulebookHas() {
        Tables live = Changes.apply(Shipped.tables(), Changes.added("facts", "Name|Type|Default", "idle|Flag|No"));

        assertThat(Step.left(live, Shipped.tables())).hasSize(1);
        assertThat(Step.left(live, live)).isEmpty();
    }
}
