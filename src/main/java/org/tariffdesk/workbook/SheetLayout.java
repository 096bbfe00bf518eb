package org.tariffdesk.workbook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.apache.poi.hssf.usermodel.HeaderFooter;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.ValueType;

/** Sizes a table's sheet for the screen and for paper. Widths are in characters, as Excel counts them. */
final class SheetLayout {
    /** What a landscape Letter page holds with 11-point Calibri shrunk to 8, the least that reads well. */
    private static final int PAGE_WIDTH = 175;

    private static final int FILTER_BUTTON = 3;
    private static final int LINE_POINTS = 15;
    private static final int TALLEST_POINTS = 409;
    private static final int LONGEST_WORD = 32;
    private static final int WIDEST_ABOUT = 100;

    private final XSSFSheet sheet;
    private final Table table;
    private final List<Integer> widths;

    SheetLayout(XSSFSheet sheet, Table table) {
        this.sheet = sheet;
        this.table = table;
        // The roomiest of those that take the fewest pages.
        widths = wordingApart(
                table.template(),
                Stream.of(100, 75, 55)
                        .map(percent -> widths(table, percent))
                        .min(Comparator.comparing(SheetLayout::pagesAcross))
                        .orElseThrow());
    }

    void apply(String stamp) {
        for (int column = 0; column < widths.size(); column++) {
            sheet.setColumnWidth(column, 256 * widths.get(column));
        }
        about();
        int titleRow = table.template().header().size() - 1;
        List<List<String>> body = table.body();
        for (int i = 0; i < body.size(); i++) {
            fit(sheet.getRow(titleRow + i), body.get(i), i == 0 ? 2 : 1);
        }
        sheet.setRepeatingRows(new CellRangeAddress(titleRow, titleRow, -1, -1));
        int pages = pagesAcross(widths);
        if (pages > 1) {
            sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 0, 0));
        }
        sheet.setFitToPage(true);
        sheet.setPrintGridlines(true);
        PrintSetup setup = sheet.getPrintSetup();
        setup.setPaperSize(PrintSetup.LETTER_PAPERSIZE);
        setup.setLandscape(true);
        setup.setFitWidth((short) pages);
        setup.setFitHeight((short) 0);
        setup.setLeftToRight(true);
        Stream.of(PageMargin.LEFT, PageMargin.RIGHT, PageMargin.TOP).forEach(side -> sheet.setMargin(side, 0.4));
        sheet.setMargin(PageMargin.BOTTOM, 0.65);
        sheet.getFooter().setLeft(HeaderFooter.tab());
        sheet.getFooter().setCenter(stamp);
        sheet.getFooter().setRight("Page " + HeaderFooter.page() + " of " + HeaderFooter.numPages());
    }

    /** The description spans the first columns. A merged cell is never fitted, so it is given its height. */
    private void about() {
        int last = 1;
        int width = widths.get(0) + widths.get(1);
        while (last + 1 < widths.size() && width + widths.get(last + 1) <= WIDEST_ABOUT) {
            width += widths.get(++last);
        }
        sheet.addMergedRegion(new CellRangeAddress(0, 0, 0, last));
        XSSFCell about = sheet.getRow(0).getCell(0);
        // Set in past the IDs, which are frozen and repeated, so that no scrap of it goes along with them.
        CellUtil.setCellStyleProperty(
                about, CellPropertyType.INDENTION, widths.get(0).shortValue());
        int lines = lines(about.getStringCellValue(), width - 2 * widths.get(0));
        sheet.getRow(0).setHeightInPoints((lines + 1) * LINE_POINTS);
    }

    /** Not every program fits a row when it opens the file. The height is not pinned, so an edit still refits it. */
    private void fit(XSSFRow row, List<String> texts, int padding) {
        int lines = IntStream.range(0, texts.size())
                .map(column -> lines(texts.get(column), widths.get(column) - padding))
                .max()
                .orElse(1);
        row.setHeightInPoints(Math.min(TALLEST_POINTS, lines * LINE_POINTS));
        row.getCTRow().unsetCustomHeight();
    }

    private static int lines(String text, int width) {
        // A width counts digits, and the letters of a sentence are narrower.
        int letters = width > LONGEST_WORD ? width * 115 / 100 : width;
        return (int) text.lines()
                        .flatMap(line ->
                                WordUtils.wrap(line, letters, "\n", true).lines())
                        .count()
                + (text.isEmpty() ? 1 : 0);
    }

    /** Where the wording needs a second page it is widened to fill it, so that the figures stay together on the first. */
    private static List<Integer> wordingApart(Template template, List<Integer> widths) {
        int says = template.column(Column.Role.SAYS).index();
        int figures = sum(widths.subList(0, says));
        int wording = sum(widths.subList(says, widths.size()));
        if (pagesAcross(widths) == 1 || figures > PAGE_WIDTH) {
            return widths;
        }
        int spare = Math.max(0, figures - widths.get(0) - wording);
        List<Integer> widened = new ArrayList<>(widths);
        widened.set(says, widths.get(says) + spare * 3 / 5);
        widened.set(says + 1, widths.get(says + 1) + spare * 2 / 5);
        return widened;
    }

    private static int sum(List<Integer> widths) {
        return widths.stream().mapToInt(Integer::intValue).sum();
    }

    /** A column is never split, and each page repeats the IDs. */
    private static int pagesAcross(List<Integer> widths) {
        int pages = 1;
        int used = 0;
        for (int width : widths) {
            if (used + width > PAGE_WIDTH) {
                pages++;
                used = widths.get(0);
            }
            used += width;
        }
        return pages;
    }

    /** {@code percent} is how much of its usual width a column of sentences gets. */
    private static List<Integer> widths(Table table, int percent) {
        return table.template().columns().stream()
                .map(column -> width(
                        column,
                        table.rows().stream().map(row -> row.get(column).text()).toList(),
                        percent))
                .toList();
    }

    /** Wide enough for most of its cells and for every word, but no wider than its kind of text deserves. */
    private static int width(Column column, List<String> texts, int percent) {
        boolean prose = column.type() instanceof ValueType.Text;
        int widest = switch (column.role()) {
            case REMEDY, SOURCE -> 26 * percent / 100;
            case ASSUMPTION -> 8;
            default -> (prose ? 44 : 28) * percent / 100;
        };
        int[] lengths = texts.stream()
                .mapToInt(text -> longest(Stream.of(text), "\n"))
                .sorted()
                .toArray();
        int most = lengths.length == 0 ? widest : lengths[lengths.length * 9 / 10];
        int word = column.type() instanceof ValueType.Date
                ? "2026-06-01".length()
                : Math.min(LONGEST_WORD, longest(texts.stream(), "\\s"));
        // A title may take three lines, and its last word must clear the filter's button.
        String title = column.title();
        return IntStream.of(
                        Math.max(Math.min(widest, most), word) + 2,
                        longest(Stream.of(title), " ") + 2,
                        title.length() / 3 + 2,
                        title.length() - title.lastIndexOf(' ') - 1 + FILTER_BUTTON)
                .max()
                .orElseThrow();
    }

    private static int longest(Stream<String> texts, String separator) {
        return texts.flatMap(Pattern.compile(separator)::splitAsStream)
                .mapToInt(String::length)
                .max()
                .orElse(0);
    }
}
