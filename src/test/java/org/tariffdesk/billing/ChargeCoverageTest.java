package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;

class ChargeCoverageTest {
    private static final String CHARGE = "Classification|Line|Charge|Basis|Periods|Block above|Block up to|Price";

    private static final Tables DECLARED = Changes.apply(
            Shipped.tables(),
            Changes.added(
                    "names",
                    "Kind|Name|Unit",
                    "Classification|Own|",
                    "Bill line|EXTRA|",
                    "Period|Day|",
                    "Period|Noon|",
                    "Period|Night|",
                    "Period|Workday|",
                    "Price|Dime|¢/kWh",
                    "Price|Watt|$/kW-month"),
            Changes.added(
                    "periods",
                    "Period|Days|Starts|Ends",
                    "Day||6|22",
                    "Noon||12|13",
                    "Night||22|6",
                    "Workday|Weekday|6|22"));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ENERGY|Energy|||500|Dime + ENERGY|Energy||500||Dime
            ENERGY|Energy|Day|||Dime + ENERGY|Energy|Night|||Dime
            ENERGY|Energy|Noon||5|Dime + ENERGY|Energy|Noon|5||Dime + ENERGY|Other hours|Noon|||Dime
            ENERGY|Energy||||Dime + EXTRA|Energy|Noon|100|200|Dime
            ENERGY|Energy|Day|||Dime + EXTRA|Energy|Night|||Dime
            EXTRA|Demand||||Watt + EXTRA|Demand|Noon|10||Watt
            ENERGY|Energy||||Dime + ENERGY|Exported energy|Noon||100|Dime""")
    void chargesThatBillEachKwhOnceAreSound(String rows) {
        assertThat(problems(rows)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ENERGY|Energy|||500|Dime + ENERGY|Energy||501||Dime; Block up to; Gap: no block covers 500 to 501 kWh
            ENERGY|Energy|||500|Dime; Block up to; Gap: no row bills the kWh just above 500 for
            ENERGY|Energy||1||Dime; Block above; Gap: no row bills the first kWh for
            ENERGY|Energy|||600|Dime + ENERGY|Energy||500||Dime; Block above; both bill the kWh just above 500
            ENERGY|All energy||||Dime + ENERGY|Energy||500||Dime; Block above; both bill the kWh just above 500
            EXTRA|Demand|||10|Watt + EXTRA|Demand||20||Watt; Block up to; Gap: no block covers 10 to 20 kW
            ENERGY|Energy|Workday|||Dime + ENERGY|Energy|Night|||Dime; Periods; no row bills the first kWh in the hour from 6:00 on a Saturday in January
            ENERGY|Energy|Noon|||Dime + ENERGY|Other hours|Noon, Night|||Dime; Periods; no row bills the first kWh in the hour from 0:00 on a weekday
            ENERGY|Energy|Noon|||Dime + ENERGY|Other hours|Night|||Dime + ENERGY|Energy|Night|||Dime; Periods; both bill the first kWh in the hour from 12:00""")
    void aGapOrAnOverlapIsAFaultInItsCell(String rows, String column, String message) {
        assertThat(problems(rows)).singleElement().satisfies(fault -> {
            assertThat(fault.fault()).isTrue();
            assertThat(fault.place().column()).isEqualTo(column);
            assertThat(fault.message()).contains(message, "AIC-1 on 1 June 2027 (classification: Own");
        });
    }

    @Test
    void aPeriodThatChangesLaterIsCheckedFromThatDay() {
        Tables tables = Changes.apply(
                with("ENERGY|Energy|Day|||Dime + ENERGY|Energy|Night|||Dime"),
                Changes.sheet(
                        "periods",
                        "Change|ID|Schedule|From|Period|Starts|Ends|Says|Source",
                        "Add|LATER|AIC-1|2028-01-01|Night|21|22|It applies.|Test order"));

        assertThat(Check.of(tables).faults())
                .anySatisfy(fault -> assertThat(fault.message()).contains("Overlap", "21:00", "1 January 2028"));
    }

    @Test
    void aSeasonsRowsMustCoverItsMonthsAndTheOneInWhichItsFirstBillBegins() {
        Function<String, List<Problem>> summerFrom = months -> ChargeCoverage.problems(Rulebook.of(Changes.apply(
                DECLARED,
                Changes.added("names", "Kind|Name", "Period|Hot"),
                Changes.added(
                        "periods", "Period|Month|Starts|Ends", "Hot|" + months + ", July, August, September|6|22"),
                Changes.added(
                        "energy-charges",
                        "Retail season|" + CHARGE,
                        "Summer|Own|20|ENERGY|Energy|Hot, Night|||Dime"))));

        assertThat(summerFrom.apply("May, June")).isEmpty();
        assertThat(summerFrom.apply("June"))
                .singleElement()
                .satisfies(fault -> assertThat(fault.message()).contains("6:00 on a weekday in May"));
    }

    /** The cells are Periods, the two plain limits, the two per kW, Blocks are daily and Block counts all hours. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ||||200|| + |||200|||;
            ||500|||| + |500|||200|| + |500||200|||;
            ||10|||Yes| + |10||||Yes|;
            Day||500||||Yes + Day|500|||||Yes + Night||||||;
            ||||200|| + |||300|||; Gap: no block covers 200 to 300 kWh at a peak of 1 kW
            ||500|||| + |500|||200|| + |||200|||; both bill the kWh just above 250 at a peak of 1.25 kW
            ||500||200|| + |500|||||; at a peak of 1.25 kW
            ||10|||Yes| + |300|||||; on a bill of 28 days
            Day||500||||Yes + Day|500||||| + Night||||||; only one counts the energy of all hours""")
    void blocksPerKwOrPerDayMustMeetOnABillOfAnySize(String rows, String message) {
        List<Problem> problems = ChargeCoverage.problems(Rulebook.of(Changes.apply(
                DECLARED,
                Changes.added(
                        "energy-charges",
                        "Classification|Line|Charge|Basis|Price|Periods|Block above|Block up to|"
                                + ChargeChecks.ABOVE_PER_KW + "|" + ChargeChecks.UP_TO_PER_KW
                                + "|Blocks are daily|Block counts all hours",
                        Stream.of(rows.split(" \\+ "))
                                .map(row -> "Own|20|ENERGY|Energy|Dime|" + row)
                                .toArray(String[]::new)))));
        if (message == null) {
            assertThat(problems).isEmpty();
        } else {
            assertThat(problems).anySatisfy(fault -> assertThat(fault.message()).contains(message));
        }
    }

    @Test
    void rowsForSomeBillingMonthsNeedOnlyTheHoursOfThoseBills() {
        Tables summer = Changes.apply(
                DECLARED,
                Changes.added("names", "Kind|Name", "Period|Hot"),
                Changes.added("periods", "Period|Month|Starts|Ends", "Hot|June, July|6|22"));
        Function<String, List<Problem>> billedIn = month -> ChargeCoverage.problems(Rulebook.of(Changes.apply(
                summer,
                Changes.added(
                        "energy-charges",
                        "Billing month|" + CHARGE,
                        month + "|Own|20|ENERGY|Energy|Hot, Night|||Dime"))));
        assertThat(billedIn.apply("July")).isEmpty();
        assertThat(billedIn.apply("August")).hasSize(1);
    }

    private static List<Problem> problems(String rows) {
        return ChargeCoverage.problems(Rulebook.of(with(rows)));
    }

    private static Tables with(String rows) {
        return Changes.apply(
                DECLARED,
                Changes.added(
                        "energy-charges",
                        CHARGE,
                        Stream.of(rows.split(" \\+ "))
                                .map(row -> "Own|20|" + row)
                                .toArray(String[]::new)));
    }
}
