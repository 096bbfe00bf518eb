package org.tariffdesk.tabular;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FontUnderline;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Writes a workbook for people to read, a row at a time. Numbers stay numbers, and text is never a formula. */
public final class ReportSheets {
    private static final int CHARACTER = 256;
    // Excel's limits.
    private static final int LONGEST_TEXT = 32_767;
    private static final int LONGEST_NAME = 31;
    private static final int TALLEST_ROW = 409;

    private final XSSFWorkbook workbook;
    private final Map<Marked.Mark, XSSFFont> fonts = new EnumMap<>(Marked.Mark.class);
    private final CellStyle bold;
    private final CellStyle wrapped;
    private final CellStyle title;
    private final CellStyle figureTitle;
    private final CellStyle dollars;
    private final CellStyle figure;
    private final CellStyle boldFigure;
    private final Map<List<Object>, CellStyle> formats = new HashMap<>();
    private int columns;

    private ReportSheets(XSSFWorkbook workbook) {
        this.workbook = workbook;
        for (Marked.Mark mark : Marked.Mark.values()) {
            XSSFFont font = workbook.createFont();
            font.setBold(mark == Marked.Mark.BOLD);
            font.setStrikeout(mark == Marked.Mark.STRUCK);
            font.setUnderline(mark == Marked.Mark.UNDERLINED ? FontUnderline.SINGLE : FontUnderline.NONE);
            fonts.put(mark, font);
        }
        bold = workbook.createCellStyle();
        bold.setFont(fonts.get(Marked.Mark.BOLD));
        wrapped = aligned(HorizontalAlignment.LEFT);
        title = aligned(HorizontalAlignment.LEFT);
        title.setFont(fonts.get(Marked.Mark.BOLD));
        title.setBorderBottom(BorderStyle.THIN);
        figureTitle = workbook.createCellStyle();
        figureTitle.cloneStyleFrom(title);
        figureTitle.setAlignment(HorizontalAlignment.RIGHT);
        figureTitle.setIndention((short) 1);
        dollars = aligned(HorizontalAlignment.RIGHT);
        dollars.setDataFormat(workbook.createDataFormat().getFormat("$#,##0.00;-$#,##0.00"));
        figure = aligned(HorizontalAlignment.RIGHT);
        boldFigure = aligned(HorizontalAlignment.RIGHT);
        boldFigure.setFont(fonts.get(Marked.Mark.BOLD));
    }

    public static byte[] write(Consumer<ReportSheets> content) {
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
            workbook.getProperties().getCoreProperties().setCreator("Tariffdesk");
            SavedResults.vouchFor(workbook);
            content.accept(new ReportSheets(workbook));
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a sheet, which the rows after this go on. The widths are in characters. */
    public void sheet(String name, int... widths) {
        String unique = WorkbookUtil.createSafeSheetName(name);
        for (int copy = 2; workbook.getSheet(unique) != null; copy++) {
            unique = WorkbookUtil.createSafeSheetName(cut(name, LONGEST_NAME - 4) + " " + copy);
        }
        XSSFSheet sheet = workbook.createSheet(unique);
        columns = widths.length;
        for (int i = 0; i < widths.length; i++) {
            sheet.setColumnWidth(i, widths[i] * CHARACTER);
        }
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        sheet.getFooter().setCenter("&A, page &P of &N");
    }

    public void heading(String... titles) {
        XSSFRow row = row();
        for (int i = 0; i < titles.length; i++) {
            row.createCell(i).setCellValue(titles[i]);
            embolden(row.getCell(i));
        }
    }

    /** The titles of a sheet's one table, which every printed page repeats. */
    public void titles(List<String> titles) {
        titles(titles, column -> false, true);
    }

    /** Those over {@code figures} stand on the right. */
    public void titles(List<String> titles, IntPredicate figures, boolean repeated) {
        XSSFRow row = row(titles.toArray());
        row.forEach(cell -> cell.setCellStyle(figures.test(cell.getColumnIndex()) ? figureTitle : title));
        if (repeated) {
            row.getSheet().setRepeatingRows(new CellRangeAddress(row.getRowNum(), row.getRowNum(), -1, -1));
        }
    }

    /** Shows a number by one of Excel's patterns. */
    public void format(XSSFCell cell, String pattern, Marked.Mark mark) {
        cell.setCellStyle(formats.computeIfAbsent(List.of(pattern, mark), key -> {
            CellStyle style = aligned(HorizontalAlignment.RIGHT);
            style.setDataFormat(workbook.createDataFormat().getFormat(pattern));
            style.setFont(fonts.get(mark));
            return style;
        }));
    }

    public void embolden(XSSFCell cell) {
        cell.setCellStyle(bold);
    }

    /** A sentence that runs across the columns. */
    public void note(String text) {
        row().createCell(0).setCellValue(text);
    }

    /** Text that is wrapped to the width of all the columns. */
    public void paragraph(Marked text) {
        XSSFRow row = row(text);
        XSSFSheet sheet = row.getSheet();
        if (columns > 1) {
            sheet.addMergedRegionUnsafe(new CellRangeAddress(row.getRowNum(), row.getRowNum(), 0, columns - 1));
            fit(
                    row,
                    lines(
                            text.text(),
                            IntStream.range(0, columns)
                                    .map(sheet::getColumnWidth)
                                    .sum()));
        }
    }

    /** Null leaves a cell empty. */
    public XSSFRow row(@Nullable Object... values) {
        XSSFSheet sheet = workbook.getSheetAt(workbook.getNumberOfSheets() - 1);
        XSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        long lines = 1;
        for (int i = 0; i < values.length; i++) {
            XSSFCell cell = row.createCell(i);
            cell.setCellStyle(values[i] instanceof Money ? dollars : wrapped);
            if (values[i] instanceof Money money) {
                cell.setCellValue(money.dollars().doubleValue());
            } else if (values[i] instanceof Number number) {
                cell.setCellValue(number.doubleValue());
            } else if (values[i] instanceof Marked marked) {
                put(cell, marked);
            } else if (values[i] != null) {
                put(cell, Marked.of(Words.of(values[i])));
            }
            if (cell.getCellType() == CellType.STRING) {
                lines = Math.max(lines, lines(cell.getStringCellValue(), sheet.getColumnWidth(i)));
            }
        }
        fit(row, lines);
        return row;
    }

    private void put(XSSFCell cell, Marked marked) {
        BigDecimal number = marked.number();
        String text = marked.text();
        if (number != null) {
            cell.setCellStyle(marked.has(Marked.Mark.BOLD) ? boldFigure : figure);
            cell.setCellValue(number.doubleValue());
        } else if (text.length() > LONGEST_TEXT
                || marked.spans().stream().allMatch(span -> span.mark() == Marked.Mark.PLAIN)) {
            cell.setCellValue(cut(text, LONGEST_TEXT));
        } else {
            XSSFRichTextString rich = new XSSFRichTextString();
            marked.spans().forEach(span -> rich.append(span.text(), fonts.get(span.mark())));
            cell.setCellValue(rich);
        }
    }

    private CellStyle aligned(HorizontalAlignment side) {
        CellStyle style = workbook.createCellStyle();
        style.setFont(fonts.get(Marked.Mark.PLAIN));
        style.setAlignment(side);
        style.setVerticalAlignment(VerticalAlignment.TOP);
        style.setWrapText(side == HorizontalAlignment.LEFT);
        style.setIndention((short) (side == HorizontalAlignment.RIGHT ? 1 : 0));
        return style;
    }

    private static String cut(String text, int longest) {
        return text.length() <= longest ? text : text.substring(0, longest - 1) + "…";
    }

    private static long lines(String text, int width) {
        return text.lines()
                .mapToLong(line -> Math.max(
                        1, WordUtils.wrap(line, width / CHARACTER - 2).lines().count()))
                .sum();
    }

    /** A spreadsheet does not grow a row for wrapped text when it opens a file. */
    private static void fit(XSSFRow row, long lines) {
        row.setHeightInPoints(
                Math.min(TALLEST_ROW, Math.max(1, lines) * row.getSheet().getDefaultRowHeightInPoints()));
    }
}
