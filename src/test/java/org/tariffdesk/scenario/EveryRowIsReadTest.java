package org.tariffdesk.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** A row that nothing reads can be changed with no effect, and its editor would never know. */
class EveryRowIsReadTest {

    /** The four rows that are added show that the search finds such a row. Any other ID is a shipped row. */
    @Test
    void everyShippedRowIsReadByAScenarioAWorkedExampleOrAWorkflow() {
        Tables tables = Changes.apply(
                Shipped.tables(),
                added("prices", "Price|Classification|Amount", "X-PRICE|CIPS-16|2007-01-02|PEA (¢/kWh)|BGS-1|0.1"),
                added("rate-parameters", "Parameter|Amount", "X-CAP|AIC-1|2008-06-01|Load cap (%)|40"),
                added(
                        "deadlines",
                        "Deadline|Who|Counted from|Month|Day|Count|Counted in|Then|Late-filing rule|Until",
                        "X-DAY|AIC-1|2008-06-01|Never due|No one|Each year|May|1|0|Days|0|None|2008-07-01"),
                added("bill-periods", "Shortest|Longest|Until", "X-BILL|AIC-1|2000-01-01|20|40|2001-01-01"));

        assertThat(Readers.unread(tables)).containsExactlyInAnyOrder("X-PRICE", "X-CAP", "X-DAY", "X-BILL");
    }

    private static TableFiles.Upload added(String table, String titles, String row) {
        return Changes.sheet(
                table, "Change|Says|Source|ID|Schedule|From|" + titles, "Add|It applies.|Test order|" + row);
    }
}
