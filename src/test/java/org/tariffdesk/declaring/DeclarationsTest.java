package org.tariffdesk.declaring;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.analysis.Gaps;
import org.tariffdesk.billing.Price;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.ProposedRows;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;
import tools.jackson.databind.JsonNode;

class DeclarationsTest {
    private static final String NAME = "Kind|Name|Title|Unit";
    private static final String FACT = "Name|Type|Choices|Default|Least";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            Rate|ds 1||                        ; Name ; reads the same as the built-in rate DS-1
            Bill line|Supply cost adjustment|| ; Name ; reads the same as the built-in bill line
            Price|PEA||$/bill                  ; Name ; reads the same as the built-in price
            Refusal|Past due||                 ; Name ; reads the same as the built-in refusal
            Rate|X"), System.exit(1||          ; Name ; cannot be a name
            Rate|$param||                      ; Name ; cannot be a name
            Rate|A-name-of-21-letters1||       ; Name ; Use up to 20
            Rider|Gas and steam||              ; Name ; has a meaning of its own
            Rider|None||                       ; Name ; has a meaning of its own
            Rider|RuleTable X||                ; Name ; has a meaning of its own
            Price|Levy||                       ; Unit ; A price needs its unit
            Price|Levy||$/kWh                  ; Unit ; is not one of the choices
            Rider|Levy||%                      ; Unit ; Only a price has a unit
            Tariff|Levy||                      ; Kind ; is not one of the choices
            """)
    void aBadNameIsNamedByItsCell(String row, String column, String message) {
        assertFault(Changes.added("names", NAME, row), column, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            meter size|Flag||No|      ; Name    ; cannot be a fact's name
            intervalMeter|Flag||No|   ; Name    ; already a built-in fact
            placement|Flag||No|       ; Name    ; already a column of the table
            band|Choice|A|A|          ; Choices ; from 2 to 100
            band|Choice|A, a|A|       ; Choices ; read the same
            band|Choice|A, B"|A|      ; Choices ; cannot be a name
            band|Choice|A, B|C|       ; Default ; is not one of the choices
            band|Flag|A, B|No|        ; Choices ; Only a choice has choices
            band|Flag||maybe|         ; Default ; neither yes nor no
            band|Whole number||0.5|   ; Default ; not a whole number
            band|Number||0|1          ; Default ; out of range
            band|Flag||No|1           ; Least   ; Only a number has limits
            """)
    void aBadFactIsNamedByItsCell(String row, String column, String message) {
        assertFault(Changes.added("facts", FACT, row), column, message);
    }

    @Test
    void twoDeclarationsThatReadAlikeClashAtTheSecond() {
        List<Problem> faults = Changes.load(
                        Shipped.tables(), Changes.added("names", NAME, "Rate|DS-9||", "Rate|ds9||", "Rider|DS-9||"))
                .problems();

        assertThat(faults).singleElement().asString().contains("names.csv, cell H3", "already declares DS-9");
    }

    @Test
    void aTitleIsOnlyEverText() {
        String title = "\"); System.exit(1); // $param {date} <b>RuleTable";
        Tables tables = Changes.apply(
                Shipped.tables(),
                Changes.added("names", NAME, "Refusal|HELD|" + title + "|"),
                Changes.added("facts", "Name|Type|Title|Default", "onHold|Flag|" + title + "|Yes"),
                Changes.added("refusals", "Request|onHold|Refusal", "Drop|Yes|HELD"));

        JsonNode reply = Ask.reply(
                Rulebook.of(tables),
                "{'question':'dasr','on':'2027-07-01','rate':'DS-1','action':'DROP','billGroup':1}");

        Ask.assertAnswer(reply, "{'rejections':['HELD']}");
        assertThat(reply.get("summary").asString()).isEqualTo("No: " + title + ".");
    }

    @Test
    void aNewNameOpensGapsOnlyInItsOwnScheduleAndFromItsFirstDay() {
        Tables tables = Changes.apply(Shipped.tables(), Changes.added("names", NAME, "Rate|DS-9||"));

        assertThat(Coverage.problems(tables))
                .isNotEmpty()
                .allSatisfy(gap -> assertThat(gap.message()).contains("under AIC-1 on 1 June 2027", "rate: DS-9"));
    }

    @Test
    void aNumbersGapIsFoundAndTheRowThatIsOfferedFillsIt() {
        Tables tables = Edits.delete(Changes.example("repeat-returns"), "RPT-F");

        assertThat(Coverage.problems(tables)).first().asString().contains("Gap", "returns in year: 3");
        assertThat(Gaps.of(tables, tables.get("Minimum terms")))
                .singleElement()
                .satisfies(
                        row -> assertThat(Comparison.describe(row))
                                .isEqualTo(
                                        "AIC-1; supply: BGS; placement: Elected or Unscheduled return; returns in year at least: 3, from 1 June 2027"));
    }

    @Test
    void theRowsOfferedForANewSupplyLeaveNoGapAndMakeNoOverlap() {
        Tables tables = Changes.apply(Shipped.tables(), Changes.added("names", NAME, "Supply option|Green||"));
        int offered = 0;
        for (Table table : tables.all()) {
            Table filled = table;
            for (Row gap : Gaps.of(tables, table)) {
                filled = new RowEdit.Add(gap.with("ID", "G-" + ++offered)).applyTo(filled, tables);
            }
            assertThat(Coverage.problems(tables, filled)).isEmpty();
        }
        assertThat(offered).isBetween(10, 25);
    }

    @Test
    void aNameOrAFactThatIsDeletedLeavesItsCellsAtFaultUntilItIsBack() {
        Tables whole = Changes.example("assistance-bar");
        Tables without = Edits.delete(Edits.delete(whole, "AST-A"), "AST-B");

        assertThat(CellChecks.of(without))
                .extracting(fault -> fault.place().column())
                .containsExactly("On assistance", "Refusal");
        assertThat(without.with(List.of(whole.get(Tables.NAMES), whole.get(Tables.FACTS)))
                        .version())
                .isEqualTo(whole.version());
    }

    @Test
    void aPriceThatAChargeNamesAndNoRowGivesIsAFault() {
        assertThat(LooseEnds.problems(Edits.delete(Changes.example("storm-rider"), "STO-C")))
                .singleElement()
                .asString()
                .startsWith("Fault")
                .contains("'Prices' has no row for the price Recovery rate (¢/kWh) in AIC-1 on 1 June 2027");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Time zone ; Asia/Kolkata ; whole number of hours
            Time zone ; Estern       ; is not a time zone
            Topics    ; Bills        ; builds on Supply options
            """)
    void aSchedulesZoneAndTopicsAreChecked(String column, String text, String message) {
        assertThat(CellChecks.of(Edits.set(Changes.example("second-utility"), "NTH-F", column, text)))
                .singleElement()
                .satisfies(fault -> assertThat(fault.toString()).contains(column, message));
    }

    @Test
    void aScheduleThatStartsAsACopyAnswersAsItsModelDoesAndChecksClean() {
        NewName form = new NewName(
                "SOUTH-1",
                "The southern utility",
                null,
                LocalDate.of(2027, 6, 1),
                "Test order",
                "AIC-1",
                null,
                null,
                null,
                null,
                null,
                "Mountain",
                List.of(Topic.values()));
        Tables tables = form.declareIn(Shipped.tables(), NameKind.SCHEDULE);
        Rulebook rulebook = Rulebook.of(tables);
        String bill =
                "{'question':'bill','schedule':'SOUTH-1','rate':'DS-1','from':'2027-07-01','until':'2027-08-01','usage':{'kwh':1000}}";

        assertThat(Check.of(Shipped.tables(), tables, same -> same == tables ? rulebook : Ask.SHIPPED)
                        .problems())
                .isEmpty();
        Ask.assertAnswer(Ask.reply(rulebook, bill), "{'total':85.38}");
    }

    @Test
    void aFiledPriceLeavesTheRowsForOtherValuesOfAFactAlone() {
        Tables tables = Changes.apply(
                Shipped.tables(),
                Changes.added("facts", FACT, "exempt|Flag||No|"),
                Changes.sheet("prices", "Change|ID|exempt", "Change|PX-214|No"),
                Changes.sheet(
                        "prices",
                        "Change|ID|Schedule|From|Price|exempt|Amount|Says|Source",
                        "Add|PX-X|AIC-1|2026-10-01|PEA|Yes|0|It applies.|Test order"));
        ProposedRow filed = ProposedRow.price(
                Price.PEA,
                new Occasion(Schedule.AIC_1, LocalDate.of(2027, 7, 1)),
                new BigDecimal("0.5"),
                new Reason("", "", "Rider PER", List.of(), null));
        Tables after = tables.with(ProposedRows.apply(tables, List.of(filed), false));
        String bill =
                "{'question':'bill','rate':'DS-1','from':'2027-07-01','until':'2027-08-01','usage':{'kwh':1000},'charges':{'summer':0,'supplyCost':0},'facts':{'exempt':%s}}";

        assertThat(Coverage.problems(after)).isEmpty();
        Ask.assertAnswer(Ask.reply(Rulebook.of(after), bill.formatted(false)), "{'total':5}");
        Ask.assertAnswer(Ask.reply(Rulebook.of(after), bill.formatted(true)), "{'total':0}");
    }

    private static void assertFault(TableFiles.Upload sheet, String column, String message) {
        assertThat(Changes.load(Shipped.tables(), sheet).problems()).anySatisfy(fault -> {
            assertThat(fault.fault()).isTrue();
            assertThat(fault.place().address()).matches("[A-Z]2");
            assertThat(fault.place().column()).isEqualTo(column);
            assertThat(fault.toString()).contains(message);
        });
    }
}
