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
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.streaming.SXSSFCell;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.tabular.SavedResults;

/** A workbook being written. Text goes in as text, so nothing that a user typed can become a formula. */
final class Book {
    private static final int CHARACTER = 256;
    private static final int LONGEST_NAME = 28;

    /** A formula, with the result to save beside it for programs that do not recalculate. */
    record Live(String formula, Workpaper.Entry result) {}

    /** A sheet's rows, written in order. */
    final class Page {
        private final SXSSFSheet sheet;

        private Page(SXSSFSheet sheet) {
            this.sheet = sheet;
        }

        Page title(Object title) {
            SXSSFCell cell = next().createCell(0);
            write(cell, title);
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
            SXSSFRow row = next();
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

        /** A cell of the row that will be written next. */
        Place coming(int column) {
            return new Place(this, rows(), column);
        }

        String name() {
            return sheet.getSheetName();
        }

        boolean isBlank(int row, int column) {
            SXSSFCell cell = sheet.getRow(row).getCell(column);
            return cell == null || cell.getCellType() == CellType.BLANK;
        }

        void shade(int row, int column) {
            SXSSFCell cell = sheet.getRow(row).getCell(column, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
            CellStyle plain = cell.getCellStyle();
            cell.setCellStyle(style("shaded " + plain.getDataFormatString(), style -> {
                style.cloneStyleFrom(plain);
                style.setFillForegroundColor(IndexedColors.LIGHT_YELLOW.getIndex());
                style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            }));
        }

        /** Removes a sheet that has only its heading. */
        void dropIfEmpty() {
            if (rows() == 1) {
                workbook.removeSheetAt(workbook.getSheetIndex(sheet));
            }
        }

        int rows() {
            return sheet.getPhysicalNumberOfRows();
        }

        private SXSSFRow next() {
            return sheet.createRow(rows());
        }
    }

    private final SXSSFWorkbook workbook;
    private final Font bold;
    private final Map<String, CellStyle> styles = new HashMap<>();

    private Book(SXSSFWorkbook workbook) {
        this.workbook = workbook;

        bold = workbook.createFont();
        bold.setBold(true);
    }

    static byte[] bytes(Consumer<Book> writer) {
        // Every row is kept until the end, but the streaming model's cells take a fraction of the memory.
        try (SXSSFWorkbook workbook = new SXSSFWorkbook(null, -1, false, true);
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
        SXSSFSheet sheet = workbook.createSheet(name);
        IntStream.range(0, widths.size()).forEach(i -> sheet.setColumnWidth(i, widths.get(i) * CHARACTER));
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        return new Page(sheet);
    }

    /** Puts a sheet, and those after it, in front of the rest. */
    void startAt(Page first) {
        for (int before = workbook.getSheetIndex(first.sheet); before > 0; before--) {
            workbook.setSheetOrder(workbook.getSheetName(0), workbook.getNumberOfSheets() - 1);
        }
        workbook.setActiveSheet(0);
        workbook.setSelectedTab(0);
    }

    private void write(SXSSFCell cell, Object value) {
        String format = "General";
        if (value instanceof Live live) {
            cell.setCellFormula(live.formula());
            SavedResults.vouchFor(workbook.getXSSFWorkbook());
            write(cell, live.result());
            return;
        } else if (value instanceof Workpaper.Amount amount) {
            cell.setCellValue(amount.figure().value().doubleValue());
            format = amount.places() == 0 ? "#,##0" : "#,##0." + "0".repeat(amount.places());
        } else if (value instanceof Workpaper.YesOrNo comparison) {
            cell.setCellValue(comparison.figure().signum() > 0);
        } else if (value instanceof Workpaper.Day day) {
            write(cell, day.figure().day());
            return;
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
