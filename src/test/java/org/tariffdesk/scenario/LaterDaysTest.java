package org.tariffdesk.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

/** A change dated in the future passes every existing scenario, so the check must look for itself. */
class LaterDaysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SO-04 | Default      | Yes             | each name a default supply
            SO-15 | Default      | No              | names a default supply that is open
            SW-15 | Takes effect | Open enrollment | get no answer under AIC-1
            BA-04 | Wait         | None            | the row's sentence quotes it
            """)
    void aFutureRowThatLeavesNoAnswerIsAFault(String row, String column, String text, String message) {
        Check check = Check.of(Edits.changeFrom(Shipped.tables(), row, "2027-06-01", column, text));

        assertThat(check.faults()).singleElement().asString().contains(message);
    }

    /** AIC-1 has no BGS-L or RTP-L for an account that outgrows BGS. No row ends on the day that this one starts. */
    @Test
    void soIsAFutureRowThatTakesOverFromNone() {
        Tables tables = Edits.set(Shipped.tables(), "S-025", "Schedule", "AIC-1");
        tables = Edits.set(tables, "DL-01", "Schedule", "AIC-1");
        tables = Edits.set(tables, "DL-01", "From", "2027-06-01");
        List<Scenario> large = Scenario.all(tables).stream()
                .filter(scenario -> scenario.row().id().equals("S-025"))
                .toList();

        assertThat(LaterDays.problems(Rulebook.of(tables), large))
                .singleElement()
                .asString()
                .contains("DL-01", "From 1 June 2027", "get no answer under AIC-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-07-07", "2028-07-07"})
    void aMeterReadInTheWrongYearIsAFault(String day) {
        Check check = Check.of(Edits.set(Shipped.tables(), "MR-2027-07", "Group 4", day));

        assertThat(check.faults()).singleElement().asString().contains("MR-2027-07, Group 4", "far outside");
    }

    @ParameterizedTest
    @CsvSource({"FE-01, Amount, 75¢", "MT-01, Minimum term, $6", "MT-01, From, 6.1.2027"})
    void aCellThatCouldBeMisreadIsAFault(String row, String column, String text) {
        Check check = Check.of(Edits.set(Shipped.tables(), row, column, text));

        assertThat(check.faults()).first().asString().contains(row, text);
    }
}
