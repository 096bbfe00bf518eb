package org.tariffdesk.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;

/** Writes tables as a workbook for staff: plain titles, notes, drop-downs, filters, a frozen header, template rows folded. */
public final class WorkbookWriter {
    private static final int SPARE_ROWS = 300;
    private static final int EXCEL_TEXT_LIMIT = 255;
    private static final int EXCEL_DIGITS = 15;

    private final XSSFSheet sheet;
    private final SheetStyles styles;
    private final Table table;
    private final int titleRow;

    private WorkbookWriter(XSSFWorkbook workbook, SheetStyles styles, Table table) {
        this.sheet = workbook.createSheet(table.name());
        this.styles = styles;
        this.table = table;
        this.titleRow = table.template().header().size() - 1;
    }

    public static byte[] write(List<Table> tables) {
        return write(tables, "");
    }

    /** {@code stamp} is added to each sheet's description. */
    public static byte[] write(List<Table> tables, String stamp) {
        try (XSSFWorkbook workbook = new XSSFWorkbook()) {
            workbook.getProperties().getCoreProperties().setCreator("Tariffdesk");
            SheetStyles styles = new SheetStyles(workbook);
            tables.forEach(table -> new WorkbookWriter(workbook, styles, table).write(stamp));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String stamp) {
        header();
        for (int i = 0; i < table.rows().size(); i++) {
            XSSFRow out = sheet.createRow(titleRow + 1 + i);
            for (Column column : table.template().columns()) {
                XSSFCell cell = out.createCell(column.index());
                cell.setCellStyle(styles.cell(column));
                put(cell, table.rows().get(i).get(column));
            }
        }
        for (Column column : table.template().columns()) {
            sheet.setDefaultColumnStyle(column.index(), styles.cell(column));
            sheet.getRow(titleRow).getCell(column.index()).setCellStyle(styles.title(column));
            guide(column);
        }
        sheet.createFreezePane(1, titleRow + 1);
        sheet.setAutoFilter(new CellRangeAddress(
                titleRow,
                titleRow + table.rows().size(),
                0,
                table.template().columns().size() - 1));
        sheet.getRow(0).getCell(0).setCellValue(table.template().about() + stamp);
        new SheetLayout(sheet, table).apply(stamp.strip());
    }

    private void header() {
        Template template = table.template();
        for (int number = 0; number <= titleRow; number++) {
            XSSFRow out = sheet.createRow(number);
            List<String> texts = template.header().get(number);
            for (int column = 0; column < texts.size(); column++) {
                if (!texts.get(column).isEmpty()) {
                    out.createCell(column).setCellValue(texts.get(column));
                }
            }
            out.setZeroHeight(number > 0 && number < titleRow);
        }
        sheet.groupRow(1, titleRow - 1);
        sheet.getRow(titleRow).getCTRow().setCollapsed(true);
        sheet.getRow(0).getCell(0).setCellStyle(styles.about());
        if (template.rules() != null) {
            // Drools reads merged cells as one pattern, if each of them exists.
            int pattern = template.nameRow() + 2;
            int last = 3 + template.columns(Column.Role.CONDITION).size();
            IntStream.rangeClosed(2, last).forEach(sheet.getRow(pattern)::createCell);
            sheet.addMergedRegion(new CellRangeAddress(pattern, pattern, 1, last));
        }
    }

    private static void put(XSSFCell cell, Value value) {
        if (value instanceof Value.Amount amount && amount.number().precision() <= EXCEL_DIGITS) {
            cell.setCellValue(amount.number().doubleValue());
        } else if (value instanceof Value.Day day) {
            cell.setCellValue(day.date());
        } else if (!(value instanceof Value.Blank)) {
            // Excel would read _x0041_ as the letter A.
            cell.setCellValue(value.text().replaceAll("_(x\\p{XDigit}{4}_)", "_x005F_$1"));
        }
    }

    /** Shows the column's note when a cell is selected, and offers its choices. */
    private void guide(Column column) {
        DataValidationHelper helper = sheet.getDataValidationHelper();
        List<String> choices = column.choices();
        boolean dropDown = !choices.isEmpty() && String.join(",", choices).length() <= EXCEL_TEXT_LIMIT;
        DataValidationConstraint constraint = dropDown
                ? helper.createExplicitListConstraint(choices.toArray(String[]::new))
                : helper.createCustomConstraint("TRUE");
        int lastRow = titleRow + table.rows().size() + SPARE_ROWS;
        DataValidation validation = helper.createValidation(
                constraint, new CellRangeAddressList(titleRow + 1, lastRow, column.index(), column.index()));
        // A cell may list several choices, which Excel's own test would reject.
        validation.setShowErrorBox(false);
        validation.createPromptBox(
                "", column.note().substring(0, Math.min(column.note().length(), EXCEL_TEXT_LIMIT)));
        validation.setShowPromptBox(true);
        sheet.addValidationData(validation);
    }
}
