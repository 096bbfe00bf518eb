package org.tariffdesk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.workbook.Shipped;

/** The parts of the manual that restate the product. */
class ManualTest {
    @Test
    void everyAssumptionHasItsLine() throws IOException {
        String manual = Files.readString(Path.of("docs", "assumptions.md"));

        assertThat(Shipped.tables().get(Tables.ASSUMPTIONS).rows())
                .allSatisfy(row -> assertThat(manual).contains("| " + row.id() + " |", row.text(Column.Role.SAYS)));
    }

    @Test
    void everyExampleIsAnsweredWithReasonsAndNoBlankLeftUnfilled() throws IOException {
        assertThat(Files.readAllLines(Path.of("examples", "questions.jsonl")))
                .map(Ask::reply)
                .allSatisfy(reply -> assertThat(Ask.explanation(reply))
                        .as(reply.toString())
                        .isNotBlank()
                        .doesNotContain("{"));
    }
}
