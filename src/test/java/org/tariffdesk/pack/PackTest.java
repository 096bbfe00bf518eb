package org.tariffdesk.pack;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tariffdesk.testing.Recalculated.cells;
import static org.tariffdesk.testing.Recalculated.formulas;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillWorkbook;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Pdfs;
import org.tariffdesk.testing.Recalculated;
import org.tariffdesk.workbook.Shipped;

class PackTest {
    private static final Tables SHIPPED = Shipped.tables();
    private static final Impact NONE = new Impact(List.of(), List.of(), List.of(), "Nothing was asked.");
    private static final Tables JANUARY = Edits.changeFrom(
            Edits.changeFrom(SHIPPED, "PX-214", "2027-01-01", "Amount", "0.05"), "PX-302", "2027-01-01", "Amount", "7");
    private static final String HOME = "'rate':'DS-1','supply':'BGS','rateZone':'ZONE_II','scope':'WHOLE',";
    private static final String MONTH = "'from':'2027-01-01','until':'2027-02-01',";

    @Test
    void aPriceChangeIsSaidRedlinedAndMarkedOnThePriceSheet() throws IOException {
        Impact impact = new Impact(
                List.of(new Impact.Kind(
                        "bill",
                        "Homes",
                        "the bill rises",
                        LocalDate.of(2027, 1, 1),
                        null,
                        "$1",
                        "$2",
                        Json.NODES.objectNode(),
                        true)),
                List.of(typical(HOME + MONTH + "'usage':{'kwh':1000}")),
                List.of("Stored accounts are not asked."),
                "Both were asked.");

        List<String> pages = Pdfs.pages(Pack.of(cover("January", Cover.Standing.APPROVED), SHIPPED, JANUARY, impact)
                .pdf());

        assertThat(pages.get(0))
                .contains(
                        "Docket 26-0412",
                        "Approved by pat",
                        "Takes effect 1 January 2027",
                        SHIPPED.version(),
                        JANUARY.version(),
                        "2. Redline of the tables 3");
        assertThat(pages.get(1)).contains("The customer charge for DS-1 goes from $7.42 to $7.00 a bill");
        assertThat(pages.get(2)).contains("Follows PX-214", "(0.028) 0.05").doesNotContain("Voltage");
        assertThat(String.join(" ", pages))
                .contains(
                        "Purchased electricity adjustment BGS and RTP -0.028 0.050 ¢/kWh (I)",
                        "Customer charge DS-1 7.42 7.00 $/bill (R)")
                .contains("5.96 $/bill Carried, Oct 2026", "8.443 ¢/kWh Sample")
                // 1,000 kWh at 0.078¢ more.
                .contains(
                        "-$0.28 $0.50 +$0.78",
                        "Homes: the bill rises, from 1 January 2027.",
                        "Stored accounts are not asked.")
                .doesNotContain("CIPS-16", "NOT APPROVED", "PX-015");
        for (int at = 0; at < pages.size(); at++) {
            assertThat(pages.get(at)).endsWith("Page " + (at + 1) + " of " + pages.size());
        }
    }

    @Test
    void theRedlineStrikesTheOldAndUnderlinesTheNew() throws IOException {
        Tables after = Edits.delete(Edits.set(SHIPPED, "MT-01", "Minimum term", "6"), "MT-05");

        XSSFSheet sheet = open(Pack.of(cover("Terms", Cover.Standing.DRAFT), SHIPPED, after, NONE)
                        .workbook())
                .getSheet("Redline Minimum terms");

        assertThat(cells(sheet).map(PackTest::marked))
                .contains("[-12-] [+6+]", "[-MT-05-]", "Removed", "[-RTP has no minimum term.-]")
                .contains(
                        "BGS has a [-12-month-] [+6-month+] minimum term, so this customer is free to leave it from [date].")
                .doesNotContain("MT-02")
                .first()
                .asString()
                .startsWith("DRAFT: NOT APPROVED");
    }

    @Test
    void aPriceThatEndsOrBeginsIsMarkedSo() throws IOException {
        Tables after = Edits.set(Changes.example("storm-rider"), "PX-304", "Until", "2027-06-01");

        assertThat(Pdfs.text(Pack.of(cover("June", Cover.Standing.DRAFT), SHIPPED, after, NONE)
                        .pdf()))
                .contains(
                        "billing month of June 2027",
                        "Storm recovery charge BGS and RTP 0.4137 ¢/kWh (N)",
                        "Meter charge DS-1 5.96 $/bill (D)");
    }

    @Test
    void hundredsOfRowsAndTheWidestTablesStayOnThePage() throws IOException {
        Table prices = SHIPPED.get("Prices");
        Table reads = SHIPPED.get(Tables.METER_READS);
        List<Row> dearer =
                prices.rows().stream().map(row -> row.with("Amount", "12.5")).toList();
        Tables after = SHIPPED.with(List.of(
                Table.of(prices.template(), dearer),
                Table.of(reads.template(), reads.rows().subList(1, reads.rows().size()))));

        List<String> pages = Pdfs.pages(Pack.of(cover("All", Cover.Standing.DRAFT), SHIPPED, after, NONE)
                .pdf());

        String redline =
                pages.stream().filter(page -> page.contains("ID Change")).collect(joining(" "));
        assertThat(redline)
                .contains(dearer.stream().map(row -> row.id() + " Changed").toList());
        assertThat(redline).contains("columns, part 2 of", "21");
        assertThat(pages).allMatch(page -> page.contains("DRAFT: NOT APPROVED"));
    }

    @Test
    void usersTextStaysText() throws IOException {
        String title = "=1+1 Тариф 電 ש ¢ § − “x” " + "W".repeat(170);
        Tables after = Edits.set(
                Edits.set(SHIPPED, "MT-05", "Source", "=SUM(A1:A9)"), "MT-06", "Says", "word\n".repeat(700) + "end");
        Pack pack = Pack.of(cover(title, Cover.Standing.APPROVED), SHIPPED, after, NONE);

        String text = Pdfs.text(pack.pdf());
        assertThat(text).contains("=1+1 Тариф [U+96FB] [U+05E9] ¢ § − “x”", "given by its Unicode number");
        // Once in the list of changes and once in the redline, over several pages each.
        assertThat(text.split("word", -1).length - 1).isBetween(1400, 1402);
        List<XSSFCell> cells = cells(open(pack.workbook())).toList();
        assertThat(cells).noneMatch(cell -> cell.getCellType() == CellType.FORMULA);
        assertThat(cells)
                .extracting(PackTest::marked)
                .contains("Tariff filing: " + title)
                .anyMatch(cell -> cell.contains("[+=SUM(A1:A9)+]"));
    }

    @Test
    void aPercentageRefersToTheLinesThatItIsOn() throws IOException {
        XSSFSheet sheet = open(BillWorkbook.of(bill(Ask.SHIPPED, HOME + MONTH + "'usage':{'kwh':1000}"), null))
                .getSheet("Bill");

        int row = rowOf(sheet, "Annual adjustment factor").findFirst().orElseThrow();
        assertThat(sheet.getRow(row - 1).getCell(5).getCellFormula())
                .isEqualTo("ROUND(B%d*D%d/100,2)".formatted(row, row));
        assertThat(sheet.getRow(row - 1).getCell(1).getCellFormula())
                .isEqualTo(Stream.of("Customer charge", "Meter charge", "Distribution delivery", "EDT")
                        .flatMap(label -> rowOf(sheet, label))
                        .map(line -> "F" + line)
                        .collect(joining("+")));
    }

    @Test
    void libreOfficeWorksOutTheSameFigures(@TempDir Path folder) throws Exception {
        // 850 kWh at 0.05¢ is a tie, 42.5¢, as 125 kWh at -0.028¢ is below zero.
        List<String> requests = List.of(
                HOME + MONTH + "'usage':{'kwh':850}",
                HOME + MONTH + "'usage':{'kwh':125}",
                HOME + "'from':'2027-01-01','until':'2027-01-12','firstBill':true,'usage':{'kwh':333.333}",
                HOME + "'from':'2026-12-01','until':'2027-03-01','usage':{'kwh':3000}",
                HOME + MONTH + "'previousSupply':'RES','switchedOn':'2027-01-11','usage':{'kwh':1000}");
        Impact impact =
                new Impact(List.of(), requests.stream().map(PackTest::typical).toList(), List.of(), "By hand.");
        Map<String, byte[]> ours = Map.of(
                "pack.xlsx",
                        Pack.of(cover("January", Cover.Standing.DRAFT), SHIPPED, JANUARY, impact)
                                .workbook(),
                "bill.xlsx", BillWorkbook.of(bill(Ask.SHIPPED, requests.get(3)), null));
        Map<String, XSSFWorkbook> recalculated = Recalculated.of(ours, folder);

        for (Map.Entry<String, byte[]> file : ours.entrySet()) {
            XSSFWorkbook theirs = recalculated.get(file.getKey());
            XSSFWorkbook written = open(file.getValue());
            assertThat(formulas(written))
                    .hasSizeGreaterThan(50)
                    .allSatisfy(cell -> assertThat(Recalculated.valueIn(theirs, cell))
                            .as(cell.getReference() + " " + cell.getCellFormula())
                            .isCloseTo(cell.getNumericCellValue(), within(1e-7)));
            // Every amount is worked out, and so is every quantity in dollars.
            assertThat(cells(written)
                            .filter(cell -> cell.getSheet().getSheetName().matches("Bill|Workpapers")
                                    && cell.getCellType() == CellType.NUMERIC))
                    .noneMatch(cell -> cell.getColumnIndex() == 5)
                    .noneMatch(cell -> cell.getColumnIndex() == 1
                            && cell.getRow().getCell(2).getStringCellValue().equals("$"));
        }
        assertThat(cells(open(ours.get("pack.xlsx")).getSheet("Typical bills"))
                        .filter(cell -> cell.getCellType() == CellType.FORMULA))
                .hasSize(4 * requests.size());
    }

    @Test
    void theCommandWritesBothFiles(@TempDir Path folder) throws IOException {
        Path change = Files.createDirectory(folder.resolve("change"));
        Files.writeString(change.resolve("fees.csv"), "Change,ID,Source\nChange,FE-01,Order 7\n");

        Cli run = Cli.run(
                "tables",
                "pack",
                "decision-tables",
                change,
                "--out",
                folder.resolve("out"),
                "--docket",
                "27-1",
                "--title",
                "A new source");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Pdfs.text(Files.readAllBytes(folder.resolve("out/pack.pdf"))))
                .contains("A new source", "Docket 27-1", "NOT APPROVED", "Order 7", "No answer changes.");
        assertThat(open(Files.readAllBytes(folder.resolve("out/pack.xlsx"))).getSheet("Redline Fees"))
                .isNotNull();
    }

    private static Cover cover(String title, Cover.Standing standing) {
        return new Cover(
                title,
                standing,
                "26-0412",
                "As ordered",
                "sam",
                "pat",
                LocalDate.of(2026, 12, 20),
                "Version 1",
                "Version 2",
                List.of());
    }

    private static TypicalBill typical(String request) {
        Bill before = bill(Ask.SHIPPED, request).answer();
        Bill after = bill(Rulebook.of(JANUARY), request).answer();
        return new TypicalBill(
                Schedule.AIC_1, "Homes", YearMonth.of(2027, 1), before.kwh(), before, after, Json.NODES.objectNode());
    }

    @SuppressWarnings("unchecked")
    private static Reply.Answered<Bill> bill(Rulebook rulebook, String fields) {
        Reply<?> reply = new Desk(rulebook, Ask.TODAY, Attachments.NONE)
                .ask(("{'question':'bill'," + fields + "}").replace('\'', '"'));
        assertThat(reply).isInstanceOf(Reply.Answered.class);
        return (Reply.Answered<Bill>) reply;
    }

    private static XSSFWorkbook open(byte[] file) throws IOException {
        return new XSSFWorkbook(new ByteArrayInputStream(file));
    }

    private static Stream<Integer> rowOf(XSSFSheet sheet, String label) {
        return cells(sheet)
                .filter(cell -> cell.getColumnIndex() == 0 && marked(cell).startsWith(label))
                .map(cell -> cell.getRowIndex() + 1);
    }

    /** [-struck-] and [+underlined+]. */
    private static String marked(XSSFCell cell) {
        if (cell.getCellType() != CellType.STRING
                || cell.getRichStringCellValue().numFormattingRuns() == 0) {
            return cell.toString();
        }
        XSSFRichTextString rich = cell.getRichStringCellValue();
        StringBuilder text = new StringBuilder();
        for (int run = 0; run < rich.numFormattingRuns(); run++) {
            int from = rich.getIndexOfFormattingRun(run);
            XSSFFont font = rich.getFontOfFormattingRun(run);
            String form = font.getStrikeout() ? "[-%s-]" : font.getUnderline() == XSSFFont.U_NONE ? "%s" : "[+%s+]";
            text.append(form.formatted(rich.getString().substring(from, from + rich.getLengthOfFormattingRun(run))));
        }
        return text.toString();
    }
}
