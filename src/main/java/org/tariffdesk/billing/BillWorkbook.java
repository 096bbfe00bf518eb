package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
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
import org.tariffdesk.question.Reply;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;

/** A bill as an Excel workbook: its lines, the reasons, and what the other options cost. Text is never a formula. */
public final class BillWorkbook {
    private static final int CHARACTER = 256;

    private final XSSFWorkbook workbook;
    private final CellStyle bold;
    private final CellStyle wrapped;
    private final CellStyle dollars;

    private BillWorkbook(XSSFWorkbook workbook) {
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

    public static byte[] of(Reply.Answered<Bill> reply, @Nullable CostComparison comparison) {
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                ByteArrayOutputStream bytes = new ByteArrayOutputStream()) {
            BillWorkbook writer = new BillWorkbook(workbook);
            writer.bill(reply.answer(), reply.rulebook());
            if (comparison != null) {
                writer.options(comparison);
            }
            writer.reasons(reply.because());
            workbook.write(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void bill(Bill bill, String rulebook) {
        XSSFSheet sheet = sheet("Bill", 38, 13, 7, 11, 11, 14, 9, 55, 34);
        heading(sheet, bill.summary());
        heading(sheet, "Charge", "Quantity", "Unit", "Rate", "Rate unit", "Amount", "Sample", "Arithmetic", "Clause");
        for (BillLine line : bill.lines()) {
            row(
                    sheet,
                    line.label(),
                    line.quantity(),
                    line.unit(),
                    line.rate(),
                    line.rateUnit(),
                    line.amount(),
                    line.sample() ? "Sample" : null,
                    line.arithmetic(),
                    line.source());
        }
        XSSFRow total = row(sheet, "Total", null, null, null, null, bill.total());
        total.getCell(0).setCellStyle(bold);
        if (!bill.lines().isEmpty()) {
            total.getCell(5).setCellFormula("SUM(F3:F" + total.getRowNum() + ")");
        }
        row(sheet);
        Stream.of(bill.warnings(), bill.notes(), List.of("Rulebook " + rulebook))
                .flatMap(List::stream)
                .forEach(note -> row(sheet).createCell(0).setCellValue(note));
    }

    private void options(CostComparison comparison) {
        XSSFSheet sheet = sheet("Options", 12, 14, 22, 9, 70);
        heading(sheet, comparison.summary());
        heading(sheet, "Supply", "Total", "Against current supply", "Sample", "Note");
        for (CostComparison.Option option : comparison.options()) {
            row(
                    sheet,
                    option.supply().label(),
                    option.total(),
                    option.differenceInWords(),
                    option.samplePrices() ? "Sample" : null,
                    option.note());
        }
    }

    private void reasons(List<Reason> reasons) {
        XSSFSheet sheet = sheet("Reasons", 9, 70, 36, 70);
        heading(sheet, "Row", "Says", "Clause", "Assumptions");
        for (Reason reason : reasons) {
            row(
                    sheet,
                    reason.rule(),
                    reason.says(),
                    reason.source(),
                    reason.assumptions().stream()
                            .map(each -> each.id() + ": " + each.says())
                            .collect(joining("\n")));
        }
    }

    private XSSFSheet sheet(String name, int... widths) {
        XSSFSheet sheet = workbook.createSheet(name);
        for (int i = 0; i < widths.length; i++) {
            sheet.setColumnWidth(i, widths[i] * CHARACTER);
        }
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        return sheet;
    }

    private void heading(XSSFSheet sheet, String... titles) {
        XSSFRow row = row(sheet);
        for (int i = 0; i < titles.length; i++) {
            row.createCell(i).setCellValue(titles[i]);
            row.getCell(i).setCellStyle(bold);
        }
    }

    private XSSFRow row(XSSFSheet sheet, @Nullable Object... values) {
        XSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        long lines = 1;
        for (int i = 0; i < values.length; i++) {
            XSSFCell cell = row.createCell(i);
            cell.setCellStyle(values[i] instanceof Money ? dollars : wrapped);
            if (values[i] instanceof Money money) {
                cell.setCellValue(money.dollars().doubleValue());
            } else if (values[i] instanceof BigDecimal number) {
                cell.setCellValue(number.doubleValue());
            } else if (values[i] instanceof String text) {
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
