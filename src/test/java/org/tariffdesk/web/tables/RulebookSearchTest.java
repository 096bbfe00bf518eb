package org.tariffdesk.web.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.workbook.Shipped;

class RulebookSearchTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final RulebookSearch SEARCH = new RulebookSearch(SHIPPED, Servers.TODAY);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MT-01         | MT-01
            mt 1          | MT-01
            mt01          | MT-01
            MT–01.        | MT-01
            row MT 1      | MT-01
            px 2          | PX-002
            mr 2007 3     | MR-2007-03
            a 15          | A-15
            MT-02, MT-01  | MT-01 MT-02
            """)
    void anIdNamesItsRowHoweverItIsTyped(String typed, String ids) {
        assertThat(ids(SEARCH.find(typed).named())).containsExactly(ids.split(" "));
    }

    @Test
    void anAssumptionIsFollowedByTheRowsThatRestOnIt() {
        assertThat(found("A-15")).startsWith("A-15").contains("MT-01", "MT-03").doesNotContain("MT-02");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Rider MV §6.A.2                   | §6.A           | true
            Rider MV §6.A.2                   | 6.a.2          | true
            Rider MV §6.A.2                   | § 6            | true
            Rider MV §6.A.2                   | section 6A     | true
            Rider MV §6.A.2                   | Rider MV 6.A   | true
            Rider MV §6.A.2                   | 6.A(2)         | true
            Rider MV §6.A.2                   | 6.A.1          | false
            Rider MV §6.A.12                  | 6.A.1          | false
            Rider MV §16.A                    | 6.A            | false
            Rider MV §7; Supplier Terms §6.A  | Rider MV 6.A   | false
            Supplier Terms §11.B(8)(c)        | 11.B.8.c       | true
            Supplier Terms §11.B(8)(c)        | §11.B(8)       | true
            Supplier Terms §11.B(10)          | §11.B(1)       | false
            Rider HSS, Terms 4.A.2            | HSS 4.A        | true
            Customer Terms, Sheet 3.020       | sheet 3.020    | true
            """)
    void aClauseFindsItselfAndItsParts(String source, String typed, boolean finds) {
        assertThat(finds(Edits.row(SHIPPED, "MT-07").with("Source", source), typed))
                .isEqualTo(finds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            11.204  | 11.204    | true
            11.204  | 11.2040¢  | true
            11.204  | 11.2      | false
            11.204  | 1.204     | false
            11.204  | 204       | false
            11.204  | -11.204   | false
            -0.048  | −0.048    | true
            -0.048  | .048      | true
            1250    | $1,250.00 | true
            1250    | 1250      | true
            1250    | 250       | false
            """)
    void aFigureIsFoundWhole(String amount, String typed, boolean finds) {
        Row price = Edits.row(SHIPPED, "PX-002");
        Column column = price.template().titled("Amount").orElseThrow();

        assertThat(finds(price.with(column, new Value.Amount(new BigDecimal(amount))), typed))
                .isEqualTo(finds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            The off-peak price.     | offpeak          | true
            The off-peak price.     | OFF PEAK prices  | true
            The peak price.         | PEA              | false
            Each supply has a fee.  | fees of supplies | true
            An unscheduled return.  | unsched          | true
            An unscheduled return.  | scheduled        | false
            A return, unscheduled.  | "unscheduled return" | false
            """)
    void aWordIsFoundByItsStartAndInEitherNumber(String says, String typed, boolean finds) {
        assertThat(finds(Edits.row(SHIPPED, "MT-07").with("Says", says), typed)).isEqualTo(finds);
    }

    @Test
    void aCodeTypedAsTwoWordsIsOneCode() {
        assertThat(found("ds 1 \"customer charge\"")).startsWith("PX-302").doesNotContain("PX-312");
    }

    @Test
    void aMonthFindsItsOwnPriceAndNotTheOneThatEndsOnItsFirstDay() {
        assertThat(found("PEA january")).startsWith("PX-205").doesNotContain("PX-204", "PX-206");
        assertThat(found("pea jan 2026")).startsWith("PX-205").doesNotContain("PX-193", "PX-204", "PX-206");
        assertThat(found("PEA 2/28/2026")).contains("PX-206").doesNotContain("PX-205", "PX-207");
        assertThat(found("1 March 2026")).contains("PX-207").doesNotContain("PX-206", "MT-01");
    }

    @Test
    void rowsInForceComeBeforeThoseToComeAndEndedOnes() {
        Tables draft = Edits.changeFrom(SHIPPED, "PX-214", "2027-01-01", "Amount", "0.5");
        RulebookSearch.Results results =
                new RulebookSearch(draft, Servers.TODAY).find("PEA \"for this billing month\"");

        assertThat(results.groups())
                .extracting(RulebookSearch.Group::title)
                .containsExactly("In force", "Still to come", "Ended");
        assertThat(ids(results.groups().get(2).hits())).startsWith("PX-213", "PX-212");
        RulebookSearch.Hit now = results.groups().get(0).hits().get(0);
        assertThat(now.dates()).isEqualTo("From 1 October 2026 until 1 January 2027");
        assertThat(now.sentence())
                .extracting(piece -> piece.found() ? "[" + piece.text() + "]" : piece.text())
                .containsExactly("The ", "[PEA]", " ", "[for this billing month]", " is -0.028¢ a kWh.");
    }

    @Test
    void aTableIsFoundByItsNameBeforeOneThatOnlyMentionsIt() {
        assertThat(SEARCH.find("minimum term").tables())
                .extracting(table -> table.template().name())
                .containsExactly("Minimum terms", "Grace periods");
    }

    @ParameterizedTest
    @CsvSource({"minimun term, minimum term", "Rider MV 6.A.99, Rider MV 6.A", "MT-99, MT", "PEA zebra, PEA"})
    void aSearchThatFindsNothingOffersOneThatDoes(String typed, String offered) {
        RulebookSearch.Results results = SEARCH.find(typed);

        assertThat(results.nothing()).isTrue();
        assertThat(results.suggestions()).startsWith(offered);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"§", ".*", "([\\", "\"", "-", "31 February 2026 zebra", "zebra 99/99/2026", "٣٣٣٣", "𐐀𐐀𐐀𐐀"})
    void straySignsFindNothingAndBreakNothing(String typed) {
        assertThat(SEARCH.find(typed).nothing()).isTrue();
    }

    @Test
    void theIndexHasEveryTableOnceUnderASubjectWithItsPurpose() {
        TableIndex index = TableIndex.of(Edits.set(SHIPPED, "FE-01", "Says", "Reworded."), SHIPPED);
        List<TableIndex.Entry> entries = index.sections().stream()
                .flatMap(section -> section.entries().stream())
                .toList();

        assertThat(entries)
                .extracting(entry -> entry.template().name())
                .containsExactlyInAnyOrderElementsOf(
                        SHIPPED.all().stream().map(Table::name).toList());
        assertThat(entries).allSatisfy(entry -> assertThat(entry.purpose()).endsWith("."));
        assertThat(entries.get(0).purpose()).isEqualTo("Every price, factor and adder.");
        assertThat(index.sections())
                .extracting(TableIndex.Section::title)
                .as("Give a new workbook its Subject")
                .doesNotContain("Other tables");
        assertThat(index.changed()).extracting(entry -> entry.template().name()).containsExactly("Fees");
    }

    private static boolean finds(Row row, String typed) {
        RowText text = RowText.of(row, Servers.TODAY);
        return new Query(typed, List.of(text)).finds(text);
    }

    private static List<String> found(String typed) {
        RulebookSearch.Results results = SEARCH.find(typed);
        return ids(Stream.concat(
                        results.named().stream(), results.groups().stream().flatMap(group -> group.hits().stream()))
                .toList());
    }

    private static List<String> ids(List<RulebookSearch.Hit> hits) {
        return hits.stream().map(hit -> hit.row().id()).toList();
    }
}
