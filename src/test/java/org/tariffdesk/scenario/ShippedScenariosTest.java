package org.tariffdesk.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.table.Place;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.workbook.Shipped;

class ShippedScenariosTest {
    @Test
    void theShippedTablesPassTheirCheckAndEveryRowFires() {
        Check check = Check.of(null, Shipped.tables(), tables -> Ask.SHIPPED);

        assertThat(check.problems()).isEmpty();
        assertThat(check.unfired()).isEmpty();
        assertThat(check.scenarios()).isGreaterThan(100);
    }

    @Test
    void aChangeThatBreaksAScenarioNamesItAndBothAnswers() {
        Check check = Check.of(new EditedWorkbook("POU discount")
                .set("PR-01", "Discount", 90)
                .load()
                .sound());

        assertThat(check.faults())
                .first()
                .asString()
                .contains("scenarios.xlsx", "Expect", "On the ninetieth day", "payment is $25.00, not $4.50");
    }

    @Test
    void aRowThatNoScenarioReachesIsListed() {
        LocalDate june = LocalDate.of(2027, 6, 1);
        Check check = Check.of(new EditedWorkbook("POU age")
                .copyRow("PG-01", "PG-02", 0)
                .set("PG-01", "Until", june)
                .set("PG-02", "From", june)
                .load()
                .sound());

        assertThat(check.passed()).isTrue();
        assertThat(check.unfired()).extracting(Place::row).containsExactly("PG-02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Question | asignment                        | Did you mean assignment?
            Given    | Rat: DS-1                        | Did you mean Rate?
            Given    | Rate: DS-9                       | is not one of the choices
            Given    | DS-1                             | is not a name and a value
            Expect   | Default supply: RTP              | default supply is BGS, not RTP
            Expect   | options = RES, BGS; Cites: MT-01 | MT-01 is not among the reasons
            Expect   | Error: not covered               | error is none, not Not covered
            """)
    void aBadScenarioIsAFaultInItsCell(String column, String text, String message) {
        Check check = Check.of(new EditedWorkbook("Scenarios")
                .set("S-001", column, text)
                .load()
                .sound());

        assertThat(check.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.place().column()).isEqualTo(column);
            assertThat(fault.toString()).contains(message);
        });
    }
}
