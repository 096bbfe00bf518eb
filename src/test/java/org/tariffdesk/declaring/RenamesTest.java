package org.tariffdesk.declaring;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.analysis.Merge;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;

class RenamesTest {
    private static final Tables BEFORE =
            Changes.example("time-of-use", "income-discount", "repeat-returns", "second-utility");

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Names; TMU-A; Name; TIMED; Switching paths; TMU-Z; From supply; Any but TIMED
            Names; TMU-D; Name; Dark; Energy charges; TMU-O; Periods; Afternoon, Dark
            Names; NTH-A; Name; NORTH-2; Supply options; NTH-H; Schedule; NORTH-2
            Facts; RPT-A; Name; comebacks; Minimum terms; RPT-F; comebacks at least; 3
            Facts; INC-A; Choices; TIERA, TIER2, STANDARD; Other charges; INC-F; incomeTier; TIER2, TIERA""")
    void aNewSpellingReachesEveryRow(
            String sheet, String id, String title, String typed, String table, String row, String column, String text) {
        Table declaring = BEFORE.get(sheet);
        Row old = declaring.row(id).orElseThrow();
        RowEdit edit = new RowEdit.Correct(declaring.rows().indexOf(old), old.with(title, typed));

        Tables after = Renames.carried(BEFORE, BEFORE.with(List.of(edit.applyTo(declaring, BEFORE))));

        assertThat(after.get(table).row(row).orElseThrow().cell(column).text()).isEqualTo(text);
        assertThat(Problem.faults(CellChecks.of(after))).isEmpty();
        assertThat(Coverage.problems(after)).isEmpty();
    }

    @Test
    void aScenarioFollowsItsRowToTheIdThatAMergeGivesIt() {
        Tables live = Changes.apply(
                Shipped.tables(),
                Changes.sheet(
                        "other-charges",
                        "Change|ID|Schedule|From|Supply|Line|Charge|Basis|Price|Charged on|Round to|Shown at zero|Says|Source",
                        "Add|STO-D|AIC-1|2027-06-01|HSS|99|PEA|Energy|PEA|None|None|Yes|It applies.|Test order"));

        Tables merged =
                Merge.of(Shipped.tables(), Changes.example("storm-rider"), live).tables();

        String fresh = merged.get("Other charges").rows().stream()
                .filter(row -> row.cell("Charge").text().equals("STORM"))
                .findFirst()
                .orElseThrow()
                .id();
        assertThat(fresh).isNotEqualTo("STO-D");
        assertThat(merged.get("Bill scenarios")
                        .row("STO-E")
                        .orElseThrow()
                        .cell("Expect")
                        .text())
                .isEqualTo("Cites: " + fresh);
    }

    @Test
    void aCopyOfTheDefaultSupplyDoesNotSayThatItIsTheDefault() {
        NewName form = new NewName(
                "GREEN",
                "Green supply",
                Schedule.AIC_1,
                LocalDate.of(2027, 6, 1),
                "Test order",
                "BGS",
                null,
                null,
                null,
                null,
                null,
                null,
                null);

        assertThat(form.declareIn(Shipped.tables(), NameKind.SUPPLY)
                        .get("Supply options")
                        .rows())
                .filteredOn(row -> row.cell("Supply").text().equals("GREEN"))
                .isNotEmpty()
                .noneMatch(row -> row.text(Column.Role.SAYS).contains("does not choose"));
    }

    @Test
    void aSentenceMayQuoteAFactsColumnByTheFactsTitle() {
        Row row = BEFORE.get("Minimum terms")
                .row("RPT-F")
                .orElseThrow()
                .with("Says", "After {Returns to BGS in the past year at least} returns.");

        assertThat(Sentences.of(row, Column.Role.SAYS)).isEqualTo("After 3 returns.");
    }
}
