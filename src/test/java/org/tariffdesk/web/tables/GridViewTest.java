package org.tariffdesk.web.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.workbook.Shipped;

class GridViewTest {
    private static final Tables SHIPPED = Shipped.tables();

    @Test
    void aGridOpensOnTodayAndWhatIsToCome() {
        assertThat(ids(grid(SHIPPED, "Meter reads")))
                .startsWith("MR-2026-12", "MR-2027-01")
                .endsWith("MR-2035-12");
        assertThat(ids(grid(SHIPPED, "Meter reads", "show", "all"))).hasSize(29 * 12);
        assertThat(ids(grid(SHIPPED, "Meter reads", "on", "2010-03-01"))).containsExactly("MR-2010-03");
        assertThat(ids(grid(SHIPPED, "Meter reads", "row", "MR-2010-03"))).startsWith("MR-2010-03", "MR-2026-12");
        assertThat(ids(grid(SHIPPED, "Meter reads", "on", "soon"))).startsWith("MR-2026-12");
    }

    @Test
    void scenariosAreAllShownWhateverTheDay() {
        assertThat(grid(SHIPPED, "Scenarios", "on", "2007-01-02").lines())
                .hasSameSizeAs(SHIPPED.get("Scenarios").rows())
                .allSatisfy(line -> assertThat(line.says()).isNotEmpty());
    }

    @Test
    void wordsNarrowTheRowsAndTheEndedMatchesAreCounted() {
        GridView grid = grid(SHIPPED, "Prices", "q", "8.765");

        assertThat(grid.lines()).isEmpty();
        assertThat(grid.hidden().otherDays()).isEqualTo(1);
        assertThat(ids(grid(SHIPPED, "Prices", "q", "px 2"))).containsExactly("PX-002");
        assertThat(ids(grid(SHIPPED, "Prices", "q", "PEA", "schedule", "AIC_1")))
                .containsExactly("PX-214");
    }

    @Test
    void aDraftShowsEndedRowsThatItChangedOrThatAreAtFaultAndSaysWhenAFilterHidesThem() {
        Tables draft = Edits.delete(
                Edits.set(Edits.set(SHIPPED, "PX-001", "Amount", "6.3"), "PX-003", "Says", "Reworded."), "PX-004");
        Table prices = draft.get("Prices");
        Problem fault = Problem.fault(prices.place(Edits.row(draft, "PX-002"), "Until"), "A gap.", "Mend it.");

        GridView grid = GridView.of(prices, SHIPPED.get("Prices"), GridFilter.NONE, List.of(fault), Servers.TODAY);

        assertThat(ids(grid)).contains("PX-001", "PX-002", "PX-003").doesNotContain("PX-005");
        assertThat(grid.deleted()).containsExactly("PX-004");
        assertThat(parts(grid, "PX-001")).contains(new GridView.Part("", "6.3", "6.214", ""));
        assertThat(parts(grid, "PX-002")).contains(new GridView.Part("", "1 Jan 2025", "", "A gap. Mend it."));
        assertThat(grid(draft, "Prices", "q", "PEA").hidden().needAttention()).isEqualTo(2);
        assertThat(ids(grid(draft, "Prices", "show", "changed"))).containsExactly("PX-001", "PX-003");
    }

    @Test
    void aColumnIsLeftOutWhileItIsEmptyUnlessADraftEmptiedIt() {
        assertThat(titles(grid(SHIPPED, "Prices", "q", "PX-214")))
                .containsExactly("Schedule", "From", "Price", "Amount", "Known until");
        assertThat(titles(grid(Edits.set(SHIPPED, "PX-214", "Known until", ""), "Prices", "q", "PX-214")))
                .contains("Known until");
        assertThat(grid(SHIPPED, "Minimum terms", "q", "BGS", "schedule", "AIC_1")
                        .columns()
                        .shared())
                .isEqualTo("Schedule: AIC-1, CIPS-16. From: 2 January 2007.");
    }

    @Test
    void everyConditionAndOutcomeOfEveryRowHasItsPlaceInTheGrid() {
        for (Table table : SHIPPED.all()) {
            GridView grid = grid(SHIPPED, table.name(), "show", "all");
            for (GridView.Line line : grid.lines()) {
                Row row = table.rows().get(line.index());
                assertThat(parts(grid, line.id()))
                        .as(line.id())
                        .extracting(GridView.Part::text)
                        .containsAll(RowText.filled(row).stream()
                                .map(row::get)
                                .filter(value -> !(value instanceof Value.None || value instanceof Value.Day))
                                .map(RowText::words)
                                .toList());
            }
        }
    }

    @Test
    void aMeterReadIsItsDayAloneUnlessItFallsInAnotherMonth() {
        GridView grid = grid(Edits.set(SHIPPED, "MR-2007-01", "Group 21", "2007-02-01"), "Meter reads");

        assertThat(parts(grid, "MR-2007-01"))
                .extracting(GridView.Part::text)
                .startsWith("1 Jan 2007", "1 Feb 2007", "2", "3")
                .endsWith("30", "1 Feb 2007");
    }

    private static GridView grid(Tables tables, String name, String... filter) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < filter.length; i += 2) {
            given.put(filter[i], filter[i + 1]);
        }
        return GridView.of(tables.get(name), SHIPPED.get(name), GridFilter.of(given), List.of(), Servers.TODAY);
    }

    private static List<String> ids(GridView grid) {
        return grid.lines().stream().map(GridView.Line::id).toList();
    }

    private static List<String> titles(GridView grid) {
        return grid.columns().heads().stream().map(GridColumns.Head::title).toList();
    }

    private static List<GridView.Part> parts(GridView grid, String id) {
        return grid.lines().stream()
                .filter(line -> line.id().equals(id))
                .flatMap(line -> line.boxes().stream())
                .flatMap(box -> box.parts().stream())
                .toList();
    }
}
