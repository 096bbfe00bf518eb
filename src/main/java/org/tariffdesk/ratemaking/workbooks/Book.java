package org.tariffdesk.ratemaking.workbooks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Workpaper;

/** A workbook being written. Text goes in as text, so nothing that a user typed can become a formula. */
final class Book {
    private static final int CHARACTER = 256;
    private static final int LONGEST_NAME = 28;

    /** A sheet's rows, written in order. */
    final class Page {
        private final XSSFSheet sheet;

        private Page(XSSFSheet sheet) {
            this.sheet = sheet;
        }

        Page title(String title) {
            XSSFCell cell = next().createCell(0);
            cell.setCellValue(title);
            cell.setCellStyle(style("title", style -> style.setFont(bold)));
            return this;
        }

        Page heading(List<String> titles) {
            row(titles.toArray());
            sheet.getRow(sheet.getLastRowNum())
                    .forEach(cell -> cell.setCellStyle(style("heading", style -> {
                        style.setFont(bold);
                        style.setWrapText(true);
                        style.setFillForegroundColor(IndexedColors.GREY_25_PERCENT.getIndex());
                        style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
                    })));
            sheet.createFreezePane(1, sheet.getPhysicalNumberOfRows());
            return this;
        }

        Page row(@Nullable Object... values) {
            XSSFRow row = next();
            for (int i = 0; i < values.length; i++) {
                Object value = values[i];
                if (value != null) {
                    write(row.createCell(i), value);
                }
            }
            return this;
        }

        /** Offers a drop-down in a block of cells, counted from zero. */
        void choices(List<String> choices, int firstRow, int lastRow, int column) {
            // Excel allows no longer list.
            if (!choices.isEmpty() && String.join(",", choices).length() < CHARACTER - 1) {
                var helper = sheet.getDataValidationHelper();
                sheet.addValidationData(helper.createValidation(
                        helper.createExplicitListConstraint(choices.toArray(String[]::new)),
                        new CellRangeAddressList(firstRow, lastRow, column, column)));
            }
        }

        int rows() {
            return sheet.getPhysicalNumberOfRows();
        }

        private XSSFRow next() {
            return sheet.createRow(rows());
        }
    }

    private final XSSFWorkbook workbook;
    private final XSSFFont bold;
    private final Map<String, CellStyle> styles = new HashMap<>();

    private Book(XSSFWorkbook workbook) {
        this.workbook = workbook;
        bold = workbook.createFont();
        bold.setBold(true);
    }

    static byte[] bytes(Consumer<Book> writer) {
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
            writer.accept(new Book(workbook));
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Page page(String title, List<Integer> widths) {
        String safe = WorkbookUtil.createSafeSheetName(title.replaceFirst(" \\(.*|, effective.*", ""));
        String name = safe;
        for (int copy = 2; workbook.getSheet(name) != null; copy++) {
            name = safe.substring(0, Math.min(safe.length(), LONGEST_NAME)) + copy;
        }
        XSSFSheet sheet = workbook.createSheet(name);
        IntStream.range(0, widths.size()).forEach(i -> sheet.setColumnWidth(i, widths.get(i) * CHARACTER));
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        return new Page(sheet);
    }

    private void write(XSSFCell cell, Object value) {
        String format = "General";
        if (value instanceof Workpaper.Figure figure) {
            cell.setCellValue(figure.value().doubleValue());
            format = figure.places() == 0 ? "#,##0" : "#,##0." + "0".repeat(figure.places());
        } else if (value instanceof BigDecimal number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof LocalDate day) {
            cell.setCellValue(day);
            format = "yyyy-mm-dd";
        } else {
            cell.setCellValue(value instanceof Workpaper.Text text ? text.words() : value.toString());
        }
        short index = workbook.createDataFormat().getFormat(format);
        cell.setCellStyle(style(format, style -> {
            style.setDataFormat(index);
            style.setWrapText(true);
            style.setVerticalAlignment(VerticalAlignment.TOP);
        }));
    }

    private CellStyle style(String name, Consumer<CellStyle> settings) {
        return styles.computeIfAbsent(name, unused -> {
            CellStyle style = workbook.createCellStyle();
            settings.accept(style);
            return style;
        });
    }
}
