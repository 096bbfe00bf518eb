package org.tariffdesk.tabular;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.commons.text.WordUtils;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Writes a workbook for people to read, a row at a time. Numbers stay numbers, and text is never a formula. */
public final class ReportSheets {
    private static final int CHARACTER = 256;

    private final XSSFWorkbook workbook;
    private final CellStyle bold;
    private final CellStyle wrapped;
    private final CellStyle dollars;

    private ReportSheets(XSSFWorkbook workbook) {
        this.workbook = workbook;
        XSSFFont font = workbook.createFont();
        font.setBold(true);
        bold = workbook.createCellStyle();
        bold.setFont(font);
        wrapped = workbook.createCellStyle();
        wrapped.setWrapText(true);
        wrapped.setAlignment(HorizontalAlignment.LEFT);
        wrapped.setVerticalAlignment(VerticalAlignment.TOP);
        dollars = workbook.createCellStyle();
        dollars.setDataFormat(workbook.createDataFormat().getFormat("$#,##0.00;-$#,##0.00"));
        dollars.setAlignment(HorizontalAlignment.RIGHT);
        dollars.setIndention((short) 1);
        dollars.setVerticalAlignment(VerticalAlignment.TOP);
    }

    public static byte[] write(Consumer<ReportSheets> content) {
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
            workbook.getProperties().getCoreProperties().setCreator("Tariffdesk");
            content.accept(new ReportSheets(workbook));
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a sheet, which the rows after this go on. The widths are in characters. */
    public void sheet(String name, int... widths) {
        XSSFSheet sheet = workbook.createSheet(name);
        for (int i = 0; i < widths.length; i++) {
            sheet.setColumnWidth(i, widths[i] * CHARACTER);
        }
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
    }

    public void heading(String... titles) {
        XSSFRow row = row();
        for (int i = 0; i < titles.length; i++) {
            row.createCell(i).setCellValue(titles[i]);
            embolden(row.getCell(i));
        }
    }

    public void embolden(XSSFCell cell) {
        cell.setCellStyle(bold);
    }

    /** A sentence that runs across the columns. */
    public void note(String text) {
        row().createCell(0).setCellValue(text);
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
            } else if (values[i] != null) {
                String text = Words.of(values[i]);
                cell.setCellValue(text);
                lines = Math.max(
                        lines,
                        WordUtils.wrap(text, sheet.getColumnWidth(i) / CHARACTER - 2)
                                .lines()
                                .count());
            }
        }
        // A spreadsheet does not grow a row for wrapped text when it opens a file.
        row.setHeightInPoints(lines * sheet.getDefaultRowHeightInPoints());
        return row;
    }
}
