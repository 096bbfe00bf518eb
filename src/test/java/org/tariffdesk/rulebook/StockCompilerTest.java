package org.tariffdesk.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.decisiontable.SpreadsheetCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.table.Table;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.WorkbookWriter;

/** The workbooks are real Drools decision tables: Drools' own reader gets the same rules from them as we do. */
class StockCompilerTest {
    private static final Pattern DATE = Pattern.compile("\\d+-[A-Z][a-z]{2}-\\d{4}");

    static Stream<Table> decisionTables() {
        return Shipped.tables().all().stream()
                .filter(table ->
                        table.template().rules() != null && !table.rows().isEmpty());
    }

    static Stream<String> workbooks() {
        return decisionTables()
                .map(table -> table.template().settings().workbook())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("workbooks")
    void eachDecisionWorkbookCompiles(String workbook) {
        List<Table> tables = decisionTables()
                .filter(table -> table.template().settings().workbook().equals(workbook))
                .toList();
        List<String> drl = tables.stream().map(StockCompilerTest::stock).toList();

        var rules = RuleCompiler.compile(tables.get(0).template().rules().topic(), drl)
                .kieBase();

        assertThat(rules.getKiePackages().stream()
                        .mapToInt(pkg -> pkg.getRules().size())
                        .sum())
                .isEqualTo(
                        tables.stream().mapToInt(table -> table.rows().size()).sum());
    }

    @Test
    void theStockRulesAreOursWithTheSentencesAsMetadata() {
        decisionTables()
                .forEach(table -> assertThat(rules(stock(table)))
                        .as(table.name())
                        .hasSameSizeAs(table.rows())
                        .containsExactlyInAnyOrderElementsOf(rules(TableDrl.of(table))));
    }

    @Test
    void aDownloadedWorkbookWithAFactsColumnIsStillOneThatDroolsReads() {
        Table table = Changes.example("repeat-returns").get("Minimum terms");

        String stock = new SpreadsheetCompiler()
                .compile(new ByteArrayInputStream(WorkbookWriter.write(List.of(table))), table.name());

        assertThat(stock).contains("Typed.compare(at, \"returnsInYear\", \"0\", \"3\") >= 0");
        assertThat(rules(stock)).containsExactlyInAnyOrderElementsOf(rules(TableDrl.of(table)));
    }

    private static List<String> rules(String drl) {
        return Pattern.compile("(?s)\\n\\twhen\\n(.*?)\\nend\\n")
                .matcher(drl)
                .results()
                .map(rule -> DATE.matcher(rule.group(1))
                        .replaceAll(
                                date -> Dates.parse(Cell.typed(date.group())).toString()))
                .toList();
    }

    private static String stock(Table table) {
        try (InputStream in =
                Files.newInputStream(Path.of("decision-tables", table.origin().file()))) {
            return new SpreadsheetCompiler().compile(in, table.name());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
