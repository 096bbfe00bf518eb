package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.RawWorkbook;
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            541 | Account Number,Customer Name,Service Address,Rate Class,Bill Cycle,Supply,Since,Close Date
            542 | ACCT_NBR,CUST_NM,PREM_ADDR,TARIFF_CD,CYCLE_NO,SPLY_CD,SPLY_START_DT,CLS_DT
            543 | UtilityAcctNo,AccountName,SVCADDR,Rate Schedule,Meter Read Cycle,Supply Type,Supply Effective Date,Date of Termination
            """)
    void aBillingSystemsWordsForOurTitlesAreUnderstood(String number, String titles) {
        assertThat(sandbox.load(
                        titles + ",Street Name,Customer Number,Mailing Address,ST,Term",
                        number + ",Sample Worded,1 Road,DS-2,4,BGS,2023-05-04,2027-02-01,Road,9,PO Box 1,IL,12"))
                .contains(
                        "1 added",
                        "as Bill group",
                        "left out: 'Street Name', 'Customer Number', 'Mailing Address', 'ST' and 'Term'");
        assertThat(accounts.get(Customer.number("", number)).customer())
                .extracting(Customer::name, Customer::address, Customer::rate, Customer::billGroup, Customer::closedOn)
                .containsExactly("Sample Worded", "1 Road", Rate.DS_2, 4, LocalDate.of(2027, 2, 1));
    }

    @Test
    void ourOwnTitleWinsAndTwoOthersAreNotChosenBetween() {
        assertThat(sandbox.load(HEADER + ",Rate Class", "544,Sample,1 Road,DS-1,4,BGS,2023-05-04,Residential"))
                .endsWith("left out: 'Rate Class'.");
        assertThatThrownBy(() -> sandbox.load("Account,Rate Code,Rate Class", "544,DS-1,DS-2"))
                .hasMessageContaining("two columns for Rate: 'Rate Code' and 'Rate Class'");
        assertThat(sandbox.load(
                        "Acct No,Customer Name,Service Address,Rate Class,As Of Date,Bal Amt",
                        "544,Other,2 Road,DS-1,2026-12-01,0"))
                .contains("1 added", "'Bal Amt' as Balance ($)");
        assertThatThrownBy(() -> sandbox.load("Account,As of,Balance (€)", "544,2026-12-01,0"))
                .isInstanceOf(BadRows.class);
    }

    @Test
    void aLastRowOfTotalsIsLeftOutButACustomerOfThatNameIsNot() {
        assertThat(sandbox.load(HEADER, "545,Sample,1 Road,DS-1,4,BGS,2023-05-04", "Total,1"))
                .startsWith("1 row read: 1 added");
        assertThat(sandbox.load("Name,Account", "Total,545")).contains("1 changed");
    }

    @Test
    void whatStandsForNoValueIsBlank() {
        List<String> ends = List.of(
                "NULL",
                "\\N",
                "9999-12-31",
                "12/31/9999",
                "31-DEC-4712",
                "99991231",
                "9999-12-31 23:59:59.997",
                "2099-12-31",
                "0000-00-00");
        String titles = HEADER + ",Supplier,Yearly usage,Competitive,Closed on";
        sandbox.load(Stream.concat(
                        Stream.of(titles),
                        ends.stream()
                                .map(end -> "55" + ends.indexOf(end)
                                        + ",Null,1 Placeholder Row,DS-1,4,BGS,2023-05-04,NULL,NaN,N/A," + end))
                .toArray(String[]::new));

        assertThat(accounts.search("1 Placeholder Row"))
                .hasSameSizeAs(ends)
                .allSatisfy(found -> assertThat(found.customer())
                        .extracting(Customer::name, Customer::supplier, Customer::annualKwh, Customer::closedOn)
                        .containsExactly("Null", null, null, null));
        assertThatThrownBy(() -> sandbox.load(titles, "549,NULL,1 Road,DS-1,4,BGS,9999-12-31,,$5,,2206-05-01"))
                .hasMessageContainingAll(
                        "B2 (Name): This is required",
                        "G2 (Since): The year 9999",
                        "I2 (Yearly usage (kWh)): The sign",
                        "K2 (Closed on): The year 2206");
    }

    @Test
    void aNameThatIsStruckThroughOrInAnotherCodePageIsRefused() {
        String text = "<c t='str'%s><v>%s</v></c>";
        byte[] struck = new RawWorkbook()
                .rows("<row>" + text.formatted("", "Account") + text.formatted("", "Name") + "</row><row>"
                        + text.formatted("", "1") + text.formatted(" s='2'", "Old") + "</row>")
                .bytes();
        byte[] cyrillic = "Account,Name\n1,Иван\n".getBytes(Charset.forName("windows-1251"));
        Imports imports = sandbox.service(Imports.class);

        assertThatThrownBy(() -> imports.now("test", "a.xlsx", new ByteArrayInputStream(struck)))
                .hasMessageContaining("Sheet 'One', cell B2 (Name): 'Old' is struck through");
        assertThatThrownBy(() -> imports.now("test", "a.csv", new ByteArrayInputStream(cyrillic)))
                .hasMessageContainingAll("Cell B2 (Name)", "code page");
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
