package org.tariffdesk.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tariffdesk.simulation.SimulationTest.HOMES;
import static org.tariffdesk.simulation.SimulationTest.MONTHS;
import static org.tariffdesk.simulation.SimulationTest.run;

import org.junit.jupiter.api.Test;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.population.Population;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.testing.Released;

/** A simulation asks what the changed rows reach, and owns up to what it could not test. */
class QuestionsAskedTest {
    @Test
    void aChangeToSingleBillingShowsItsAccounts() {
        Report report = run(Edits.set(Released.TABLES, "PD-02", "Most past due", "45"), HOMES, 2025);

        assertThat(report.flips())
                .extracting(flipped -> flipped.flip().toString(), Report.Flipped::example)
                .containsExactly(tuple("Eligible for single billing: No → Yes (PD-02)", "003"));
    }

    @Test
    void aChangeThatIsOverByDecemberIsAskedOnItsLastDay() {
        Tables lenient = Edits.changeFrom(Released.TABLES, "PD-02", "2025-03-01", "Most past due", "45");
        String added = Comparison.of(Released.TABLES, lenient).get(0).row();

        assertThat(run(Edits.changeFrom(lenient, added, "2025-07-01", "Most past due", "0"), HOMES, 2025)
                        .flips())
                .map(flipped -> flipped.flip().label())
                .containsExactly("Eligible for single billing on 30 June 2025");
    }

    @Test
    void aDateThatMovesIsNotTakenForNoChange() {
        Population home = MemoryChunks.population(
                "Account,Rate,Supply,Bill group," + MONTHS + "\n1,DS-1,RES,1," + "900,".repeat(12));
        Report report = run(Edits.set(Released.TABLES, "MT-01", "Minimum term", "6"), home, 2025);

        assertThat(report.details())
                .map(detail -> detail.flip().toString())
                .contains("Free to switch: still Yes, but “Free to leave on” comes earlier (MT-01)");
        assertThat(report.summary()).doesNotContain("Nothing changes").endsWith("in an answer changes for 1.");
    }

    @Test
    void aChangeThatNoAccountCanTestIsNamed() {
        Population home = MemoryChunks.population(
                "Account,Rate,Supply,Bill group," + MONTHS + "\n1,DS-1,BGS,1," + "900,".repeat(12));
        Report report = run(
                Edits.set(Edits.set(Released.TABLES, "PX-011", "Amount", "9"), "PD-04", "Most past due", "30"),
                home,
                2025);

        assertThat(report.setting().untested()).containsExactlyInAnyOrder("PX-011", "PD-04");
        assertThat(report.setting().notes())
                .contains(
                        "Not tested, as no account of this population has the facts that the change applies to: row PD-04 of 'Past-due limits'; row PX-011 of 'Prices'.");
        assertThat(report.summary()).doesNotContain("Nothing changes").endsWith("2 changed rows could not be tested.");
    }
}
