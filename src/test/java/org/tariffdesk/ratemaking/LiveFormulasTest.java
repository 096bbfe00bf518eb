package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.workbooks.InputReader;
import org.tariffdesk.ratemaking.workbooks.WorkpaperWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** An Excel workpaper's formulas, as an auditor reads, changes and recalculates them. */
class LiveFormulasTest {
    private static final int LONGEST_FORMULA = 256;

    /** Branches that no worked example takes. */
    private static final List<String> OTHERS = List.of(
            "{'question':'adjustment','on':'2027-01-01','kind':'CSF','expenses':900000,'revenues':400000,'usageKwh':70000000}",
            """
            {'question':'ledger','kind':'CSF','load':'BGS-FP','months':[
             {'month':'2027-01-01','expenses':5000,'revenues':4000,'forecastKwh':90000,'damages':2500,
              'earlierCentsPerKwh':0.2,'meantToRecover':150,'billedKwh':80000},
             {'month':'2027-02-01','expenses':7000,'revenues':4100,'forecastKwh':91000,'amortizeOver':2,'filedCentsPerKwh':0.7},
             {'month':'2027-03-01','expenses':3000,'revenues':4200,'forecastKwh':92000,'billedKwh':88000,'correction':-70}]}""",
            "{'question':'capacity-reimbursement','plcKw':12000,'capacityCost':0.05}",
            "{'question':'ucb-discount','uncollectibles':200,'revenue':10000,'administrativeCost':100,'estimatedReceivables':20000}");

    private static final Map<ObjectNode, Paper> MADE = new HashMap<>();

    /** A workbook for LibreOffice, and what it must come to. */
    private record Trial(String title, byte[] workbook, Consumer<XSSFWorkbook> check) {}

    private record Paper(Calculation<?, ?> calculation, Workpaper paper, byte[] bytes) {
        static Paper of(ObjectNode request) {
            return MADE.computeIfAbsent(request, each -> of(each, Ask.SHIPPED));
        }

        static Paper of(ObjectNode request, Rulebook rulebook) {
            Calculation<?, ?> calculation =
                    Calculations.find(request.get("question").asString()).orElseThrow();
            Calculation.Worked<?> worked = calculation.work(rulebook, request, Ask.TODAY, Attachments.onDisk());
            assertThat(worked.reply()).isInstanceOf(Reply.Answered.class);
            return new Paper(
                    calculation,
                    worked.workpaper(),
                    WorkpaperWriter.workpaper(
                            calculation, request, (Reply.Answered<?>) worked.reply(), worked.workpaper(), List.of()));
        }

        /** Changed, and without any formula's saved result. */
        byte[] edited(Consumer<XSSFWorkbook> change) {
            XSSFWorkbook book = open(bytes);
            change.accept(book);
            formulas(book).forEach(cell -> ((XSSFCell) cell).getCTCell().unsetV());
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                book.write(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return out.toByteArray();
        }

        Paper uploaded(byte[] workbook) {
            return of(InputReader.read(calculation, "workpaper.xlsx", workbook).request());
        }

        /** Hears each figure of the parts, with its cell in a workbook that is laid out alike. */
        void figures(XSSFWorkbook book, BiConsumer<Figure, Cell> each) {
            for (int part = 0; part < paper.parts().size(); part++) {
                List<Workpaper.Line> lines = paper.parts().get(part).lines();
                for (int line = 0; line < lines.size(); line++) {
                    Row row = book.getSheetAt(part + 1).getRow(line + 2);
                    List<Workpaper.Entry> entries = lines.get(line).entries();
                    for (int column = 0; column < entries.size(); column++) {
                        if (entries.get(column) instanceof Workpaper.Traced entry) {
                            each.accept(entry.figure(), row.getCell(column + 1));
                        }
                    }
                }
            }
        }

        void isIn(XSSFWorkbook book) {
            assertThat(verdict(book)).doesNotContain("DO NOT RELY");
            figures(book, (figure, cell) -> {
                double ours = figure.value().doubleValue();
                assertThat(cell.getNumericCellValue())
                        .as("%s", new CellReference(cell))
                        .isCloseTo(ours, within(1e-7 + Math.abs(ours) * 1e-13));
            });
        }
    }

    @TestFactory
    Stream<DynamicTest> libreOfficeRecalculatesToOurFigures(@TempDir Path folder) throws Exception {
        String soffice = Needs.program("soffice").toString();
        List<Trial> trials = new ArrayList<>();
        for (ObjectNode request : requests()) {
            Paper paper = Paper.of(request);
            String name = paper.calculation().name();
            if (formulas(open(paper.bytes())).findAny().isPresent()) {
                trials.add(new Trial(name, paper.edited(book -> {}), paper::isIn));
                Trial changed =
                        follows(name + " with every yellow cell changed", paper, LiveFormulasTest::changeInputs);
                boolean searched = request.path("periodStart").asString("").startsWith("2012");
                trials.add(searched ? warns(changed.title(), paper, LiveFormulasTest::changeInputs) : changed);
            }
        }
        trials.addAll(branches());
        Path file = Files.writeString(folder.resolve("losses.csv"), lossesFile());
        Paper fromFile = Paper.of(Rates.json("{'question':'loss-factors'}").put("file", file.toString()));
        trials.add(new Trial("loads from a file", fromFile.edited(book -> {}), fromFile::isIn));

        List<String> command = new ArrayList<>(List.of(
                soffice,
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("out").toString()));
        for (int i = 0; i < trials.size(); i++) {
            command.add(Files.write(folder.resolve(i + ".xlsx"), trials.get(i).workbook())
                    .toString());
        }
        new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start()
                .waitFor();

        return IntStream.range(0, trials.size())
                .mapToObj(i -> DynamicTest.dynamicTest(
                        trials.get(i).title(),
                        () -> trials.get(i)
                                .check()
                                .accept(open(Files.readAllBytes(folder.resolve("out/" + i + ".xlsx"))))));
    }

    private static List<Trial> branches() {
        Paper ledger = example("ledger", 0);
        Paper capacity = example("capacity-reimbursement", 0);
        Paper positions = example("supplier-default", 0);
        Paper charges = example("purchased-electricity-charges", 1);
        Function<Tables, Paper> under = tables -> Paper.of(request("ledger", 0), Rulebook.of(tables));
        Paper dearer = under.apply(Edits.set(Shipped.tables(), "RMP-04", "Amount", "6"));
        Paper spanning = under.apply(Edits.changeFrom(Shipped.tables(), "RMP-04", "2026-03-10", "Amount", "6"));
        // From 1 April, the correction is past the first rate: -48,000 x 6% x 122 / 365.
        Consumer<XSSFWorkbook> atSix =
                book -> assertThat(at(book, "'Interest on corrections'!E5").getNumericCellValue())
                        .isEqualTo(-962.63);
        return List.of(
                new Trial("a later correction", spanning.edited(set("Months!I10", 46_113)), atSix),
                warns("a correction from before any rate", ledger, set("Months!I10", 39_000)),
                new Trial("another interest rate", ledger.edited(set("Rulebook!B2", 6)), dearer::isIn),
                follows("costs above collections", example("pou-discount", 0), set("Inputs!B5", 500_000)),
                follows("a load just at the threshold", capacity, set("Inputs!B3", 10_000)),
                follows("a delivery charge that moves no tail block", charges, set("'DS-1 charges'!B2", 19.5001)),
                warns("a longer amortization", ledger, set("Months!F6", 4)),
                warns("a load under the threshold", capacity, set("Inputs!B3", 9_999)),
                warns("another last day", capacity, set("Inputs!B2", 46_500)),
                warns("a term short enough for the market", positions, set("'Positions in default'!C3", 46_900)),
                warns("more tranches than bids were taken for", positions, set("'Positions in default'!B3", 6)));
    }

    @Test
    void savedResultsAreOurFiguresAndFormulasAreShort() {
        for (ObjectNode request : requests()) {
            Paper paper = Paper.of(request);
            XSSFWorkbook book = open(paper.bytes());

            paper.isIn(book);
            assertShort(book);
        }
    }

    @Test
    void theManualCountsEachExamplesFormulasAndValues() throws IOException {
        String manual = Files.readString(Path.of("docs", "rate-making.md"));
        List<String> rows = new ArrayList<>();
        for (Calculation<?, ?> calculation : Calculations.all()) {
            int[] counts = new int[3];
            for (Example example : Example.of(calculation)) {
                Paper paper = Paper.of(example.request());
                paper.figures(
                        open(paper.bytes()),
                        (figure, cell) -> counts[
                                cell.getCellType() != CellType.FORMULA
                                        ? 2
                                        : cell.getCellFormula().matches("('[^']+'!|\\w+!)?[A-Z]+\\d+") ? 1 : 0]++);
            }
            if (counts[0] > 0) {
                rows.add("| `%s` | %d | %d | %d |".formatted(calculation.name(), counts[0], counts[1], counts[2]));
            }
        }
        assertThat(rows.stream().filter(row -> !manual.contains(row))).isEmpty();
    }

    @Test
    void longListsBecomeRanges() {
        ObjectNode prices = request("purchased-electricity-prices", 0);
        ObjectNode forwards = request("forwards", 0);
        for (ArrayNode list : List.of(
                prices.withArrayProperty("contracts"),
                prices.withArrayProperty("costs"),
                forwards.withArrayProperty("quotes"))) {
            List<JsonNode> given = list.valueStream().toList();
            IntStream.range(0, 100).forEach(i -> list.add(given.get(i * 7 % given.size())));
        }

        assertShort(open(Paper.of(prices).bytes()));
        assertShort(open(Paper.of(forwards).bytes()));
        assertThat(at(open(example("loss-factors", 0).bytes()), "'Annual averages'!B4")
                        .getCellFormula())
                .isEqualTo("SUMPRODUCT(Series!B2:B25,'Hourly multipliers'!F3:F26)");
    }

    @Test
    void aParameterIsInOneCellWithItsRowAndClause() {
        XSSFWorkbook book = open(example("ledger", 0).bytes());

        assertThat(at(book, "Balances!E4").getCellFormula()).isEqualTo("ROUND(B4*D4/100/12,2)");
        assertThat(at(book, "Balances!D4").getCellFormula()).isEqualTo("Rulebook!B2");
        assertThat(book.getSheet("Rulebook").getRow(1).cellIterator())
                .toIterable()
                .map(Cell::toString)
                .startsWith("Interest rate (%)", "2.5", "RMP-04")
                .last()
                .asString()
                .startsWith("Rider PER");
    }

    @Test
    void aNameStaysText() {
        ObjectNode request = request("purchased-electricity-prices", 0);
        request.withArrayProperty("contracts")
                .forEach(contract -> ((ObjectNode) contract).put("name", "=HYPERLINK(\"x\")"));
        XSSFWorkbook book = open(Paper.of(request).bytes());

        assertThat(formulas(book).map(Cell::getCellFormula))
                .isNotEmpty()
                .noneMatch(formula -> formula.contains("HYPERLINK"));
        assertThat(at(book, "Contracts!A2").getStringCellValue()).isEqualTo("=HYPERLINK(\"x\")");
    }

    private static void assertShort(XSSFWorkbook book) {
        assertThat(formulas(book).map(Cell::getCellFormula)).allMatch(formula -> formula.length() <= LONGEST_FORMULA);
    }

    /** The changed workbook must come to what Tariffdesk makes of it as an upload. */
    private static Trial follows(String title, Paper paper, Consumer<XSSFWorkbook> change) {
        byte[] changed = paper.edited(change);
        return new Trial(title, changed, book -> {
            Paper again = paper.uploaded(changed);
            assertThat(values(again)).as("the change must matter").isNotEqualTo(values(paper));
            again.isIn(book);
        });
    }

    private static List<BigDecimal> values(Paper paper) {
        return paper.paper().parts().stream()
                .flatMap(part -> part.lines().stream())
                .flatMap(line -> line.entries().stream())
                .filter(Workpaper.Traced.class::isInstance)
                .map(entry -> ((Workpaper.Traced) entry).figure().value().stripTrailingZeros())
                .toList();
    }

    private static Trial warns(String title, Paper paper, Consumer<XSSFWorkbook> change) {
        return new Trial(
                title, paper.edited(change), book -> assertThat(verdict(book)).contains("DO NOT RELY"));
    }

    /** All but those that a premise holds still. A blank is filled in, and a count or a date moves by one. */
    private static void changeInputs(XSSFWorkbook book) {
        Random random = new Random(14);
        cells(book)
                .filter(cell -> cell.getCellStyle().getFillForegroundColor() == IndexedColors.LIGHT_YELLOW.getIndex())
                .forEach(cell -> {
                    String sheet = cell.getSheet().getSheetName();
                    String title = (sheet.equals("Inputs")
                                    ? cell.getRow().getCell(0)
                                    : cell.getSheet().getRow(0).getCell(cell.getColumnIndex()))
                            .toString();
                    if ((sheet + ": " + title)
                            .matches(
                                    "Months: Amortize.*|Positions in default: Tranches|Inputs: (Last day of service|First day without supply)")) {
                        return;
                    }
                    double old = cell.getNumericCellValue();
                    boolean whole = DateUtil.isCellDateFormatted(cell) || title.matches("Tranches|Amortize.*");
                    cell.setCellValue(
                            whole || cell.getCellType() == CellType.BLANK
                                    ? old + 1
                                    : Math.round(old * (10_010 + random.nextInt(90)) * 10) / 1e5);
                });
    }

    private static String lossesFile() {
        return IntStream.range(0, 12)
                .mapToObj(hour ->
                        "2015-07-15 %02d:00,%d,%d,700,%d".formatted(hour, 5000 + 90 * hour, 2400 + hour, 800 - hour))
                .collect(joining(
                        "\n", "Time,System load (MW),Secondary load (MW),Primary load (MW),High load (MW)\n", "\n"));
    }

    private static List<ObjectNode> requests() {
        return Stream.concat(
                        Calculations.all().stream()
                                .flatMap(each -> Example.of(each).stream())
                                .map(Example::request),
                        OTHERS.stream().map(Rates::json))
                .toList();
    }

    private static ObjectNode request(String calculation, int index) {
        return Rates.example(Calculations.find(calculation).orElseThrow(), index, "{}");
    }

    private static Paper example(String calculation, int index) {
        return Paper.of(request(calculation, index));
    }

    private static Consumer<XSSFWorkbook> set(String cell, double value) {
        return book -> at(book, cell).setCellValue(value);
    }

    private static Cell at(XSSFWorkbook book, String address) {
        CellReference cell = new CellReference(address);
        return book.getSheet(cell.getSheetName()).getRow(cell.getRow()).getCell(cell.getCol());
    }

    private static String verdict(XSSFWorkbook book) {
        return formulas(book)
                .filter(cell -> cell.getSheet().getSheetName().equals("Result"))
                .map(Cell::getStringCellValue)
                .collect(joining());
    }

    private static Stream<Cell> formulas(XSSFWorkbook book) {
        return cells(book).filter(cell -> cell.getCellType() == CellType.FORMULA);
    }

    private static Stream<Cell> cells(XSSFWorkbook book) {
        return StreamSupport.stream(book.spliterator(), false)
                .flatMap(sheet -> StreamSupport.stream(sheet.spliterator(), false))
                .flatMap(row -> StreamSupport.stream(row.spliterator(), false));
    }

    private static XSSFWorkbook open(byte[] bytes) {
        try {
            return new XSSFWorkbook(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
