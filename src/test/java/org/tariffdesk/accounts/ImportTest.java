package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Sandbox;

class ImportTest {
    private static final String HEADER = "Account,Name,Address,Rate,Bill group,Supply,Since";

    private final Sandbox sandbox = Sandbox.shared();
    private final Accounts accounts = sandbox.service(Accounts.class);

    @Test
    void aFileIsFoundByNumberNameSurnameOrAddressAndChangesNothingTheSecondTime() {
        String[] file = {
            "Extract of accounts",
            "",
            "since;SUPPLY;Bill Group;rate;Address;Name;Account number;Notes",
            "5/14/2023;bgs;4;ds1;88 Zinnia Way;Sample Ñandú;531;x"
        };
        assertThat(sandbox.load(file))
                .isEqualTo("1 row read: 1 added, 0 changed and 0 the same. Columns left out: 'Notes'.");
        assertThat(sandbox.load(file))
                .isEqualTo("1 row read: 0 added, 0 changed and 1 the same. Columns left out: 'Notes'.");
        assertThat(List.of("531", "00000-00531", "531.0", "sample nan", "NANDU", "88 zinn"))
                .allSatisfy(text -> assertThat(accounts.search(text))
                        .extracting(found -> found.customer().number())
                        .containsExactly("0000000531"));
        sandbox.load(HEADER, "531,Sample Quetzal,88 Zinnia Way,DS-1,4,BGS,2023-05-14");
        assertThat(accounts.search("nandu")).isEmpty();
        assertThat(accounts.search("quetz")).hasSize(1);
    }

    @Test
    void aColumnThatWasMeantForAFieldIsNotPassedOver() {
        String row = "532,Sample,1 Road,DS-1,4,BGS,2023-05-04,Yes";

        assertThatThrownBy(() -> sandbox.load(HEADER + ",Interval meter installed", row))
                .hasMessageContaining("If it holds Interval meter, give it that title");
        assertThatThrownBy(() -> sandbox.load(HEADER + ",Competitve", row)).hasMessageContaining("'Competitve'");
        assertThat(sandbox.load(HEADER + ",State", row)).contains("1 added");
    }

    @Test
    void everyBadRowIsNamedAndNothingIsStored() {
        Stream<String> good =
                IntStream.range(0, 600).mapToObj(i -> "88" + i + ",Sample Undone,1 Road,DS-1,4,BGS,2023-05-04");
        Stream<String> bad = Stream.of(
                "880,Twice,1 Road,DS-1,4,BGS,2023-05-04",
                "1.23E+09,A,1 Road,DS-1,4,BGS,2023-05-04",
                "7,A,1 Road,DS-9,4,BGS,soon",
                "8,A,1 Road,DS-1,22,BGS,2023-05-04",
                "9,A,1 Road,DS-1,4,RES,2023-05-04");
        assertThatThrownBy(() -> sandbox.load(Stream.of(Stream.of(HEADER), good, bad)
                        .flatMap(rows -> rows)
                        .toArray(String[]::new)))
                .isInstanceOfSatisfying(
                        BadRows.class,
                        rows -> assertThat(rows.problems())
                                .map(problem -> problem.split(":")[0])
                                .containsExactly(
                                        "Cell A602 (Account)",
                                        "Cell A603 (Account)",
                                        "Cell D604 (Rate)",
                                        "Cell G604 (Since)",
                                        "Cell E605 (Bill group)",
                                        "Row 606 (Supplier)"));
        assertThat(accounts.search("Sample Undone")).isEmpty();
        assertThatThrownBy(
                        () -> sandbox.load("Account,Name,Address,Rate,Supply,Since", "7,A,1 Road,DS-1,BGS,2023-05-04"))
                .hasMessageContaining(
                        "There is no account 0000000007. To add it, the file needs the columns Bill group.");
    }

    @Test
    void aWorkbookHoldsEveryKindInAnyOrder() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var workbook = new XSSFWorkbook()) {
            for (List<String> lines : List.of(
                    Stream.concat(
                                    Stream.of("Account,Month,Peak (kW)"),
                                    IntStream.rangeClosed(1, 12)
                                            .mapToObj(month -> "642," + month + "/15/2025," + (month == 7 ? 400 : 399)))
                            .toList(),
                    List.of("Some notes"),
                    List.of(HEADER, "642,Sample Works,1 Road,DS-3,4,BGS,2023-05-04"))) {
                var sheet = workbook.createSheet();
                for (String line : lines) {
                    var row = sheet.createRow(sheet.getLastRowNum() + 1);
                    Arrays.stream(line.split(","))
                            .forEach(text -> row.createCell(row.getPhysicalNumberOfCells())
                                    .setCellValue(text));
                }
            }
            workbook.write(bytes);
        }
        assertThat(sandbox.service(Imports.class)
                        .now("test", "all.xlsx", new ByteArrayInputStream(bytes.toByteArray())))
                .startsWith("13 rows read: 13 added");
        assertThat(sandbox.overview("642", "2026-12-20").billingOptions().get(2).eligible())
                .as("11 of 12 months under 400 kW")
                .isTrue();
        assertThat(sandbox.overview("642", "2027-01-05").billingOptions().get(2).eligible())
                .as("with 2026 unknown")
                .isNull();
    }

    @Test
    void aCalendarBecomesADraft() {
        CalendarImport calendar = sandbox.service(CalendarImport.class);
        User registrar = sandbox.user("registrar");
        assertThat(calendar.propose(registrar, "reads.csv", Sandbox.file("Bill group,Read date", "6,2027-01-11")))
                .isEmpty();
        assertThatThrownBy(() -> calendar.propose(registrar, "reads.csv", Sandbox.file("Bill group,Read date")))
                .hasMessageContaining("no reads");
        Draft draft = calendar.propose(registrar, "reads.csv", Sandbox.file("Bill group,Read date", "6,2027-01-12"))
                .orElseThrow();
        Drafts drafts = sandbox.service(Drafts.class);
        assertThat(drafts.changes(draft)).hasSize(1);
        Ask.assertAnswer(
                Ask.reply(
                        drafts.rulebook(draft),
                        "{'question': 'dasr', 'on': '2026-12-20', 'rate': 'DS-1', 'billGroup': 6, 'action': 'ENROLL'}"),
                "{'effectiveOn': '2027-01-12'}");
    }
}
