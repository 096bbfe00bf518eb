package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.PriceUnit;

/**
 * A bill's lines on a sheet, with formulas that an auditor can trace. A line gets a formula only where that gives the
 * billed amount exactly, so a sum over hours stays a figure. Each formula's saved result is the bill's own.
 */
public final class BillRows {
    private static final int QUANTITY = 1;
    private static final int AMOUNT = 5;
    private static final Pattern SHARE = Pattern.compile(" × (\\d+)/(\\d+) days$");

    private record Written(BillLine line, int row) {}

    private final ReportSheets sheets;
    private final List<Written> written = new ArrayList<>();

    private BillRows(ReportSheets sheets) {
        this.sheets = sheets;
    }

    /** Starts a sheet whose columns suit the lines. */
    public static void sheet(ReportSheets sheets, String name) {
        sheets.sheet(name, 38, 13, 7, 11, 11, 14, 17, 55, 34);
    }

    /** Returns the cell that holds the total. */
    public static XSSFCell write(ReportSheets sheets, Bill bill) {
        BillRows rows = new BillRows(sheets);
        sheets.heading("Charge", "Quantity", "Unit", "Rate", "Rate unit", "Amount", "Price", "Arithmetic", "Clause");
        for (Bill.Subtotal part : bill.sections()) {
            if (bill.inSections()) {
                sheets.heading(part.section().label());
            }
            int first = rows.written.size();
            bill.lines(part.section()).forEach(rows::line);
            if (bill.inSections()) {
                rows.total(part.section().label() + " total", part.total(), first);
            }
        }
        return rows.total("Total", bill.total(), 0);
    }

    private void line(BillLine line) {
        XSSFRow row = sheets.row(
                line.label(),
                line.quantity(),
                line.unit(),
                line.rate(),
                line.rateUnit(),
                line.amount(),
                line.sample() ? "Sample" : line.carried() ? line.caveat() : null,
                line.arithmetic(),
                line.source());
        int number = row.getRowNum() + 1;
        chargedOn(line).ifPresent(row.getCell(QUANTITY)::setCellFormula);
        amount(line, number).ifPresent(row.getCell(AMOUNT)::setCellFormula);
        written.add(new Written(line, number));
    }

    private static Optional<String> amount(BillLine line, int row) {
        boolean hundredths = line.rateUnit().equals(PriceUnit.CENTS_PER_KWH.symbol()) || isPercent(line);
        Matcher days = SHARE.matcher(line.arithmetic());
        Charge.Share share = days.find()
                ? new Charge.Share(Integer.parseInt(days.group(1)), Integer.parseInt(days.group(2)))
                : Charge.Share.WHOLE;
        Money worked = share.of(line.quantity().multiply(line.rate()).movePointLeft(hundredths ? 2 : 0));
        String prorated = share.equals(Charge.Share.WHOLE) ? "" : "*" + share.days() + "/" + share.of();
        return worked.equals(line.amount())
                ? Optional.of("ROUND(B" + row + "*D" + row + (hundredths ? "/100" : "") + prorated + ",2)")
                : Optional.empty();
    }

    /** The earlier lines that a percentage's arithmetic names, if they do add up to its quantity. */
    private Optional<String> chargedOn(BillLine line) {
        List<Written> named = written.stream()
                .filter(earlier -> isPercent(line) && prefix(earlier.line()).startsWith(prefix(line)))
                .filter(earlier -> Quantity.Lines.areNamed(earlier.line().lineName(), line.arithmetic()))
                .toList();
        Money sum = named.stream().map(earlier -> earlier.line().amount()).reduce(Money.ZERO, Money::plus);
        return named.isEmpty() || sum.dollars().compareTo(line.quantity()) != 0
                ? Optional.empty()
                : Optional.of(named.stream().map(earlier -> "F" + earlier.row()).collect(joining("+")));
    }

    /** The month and the supply, on a bill that has several. */
    private static String prefix(BillLine line) {
        return line.label()
                .substring(0, Math.max(0, line.label().indexOf(line.lineName().words())));
    }

    private static boolean isPercent(BillLine line) {
        return line.rateUnit().equals(PriceUnit.PERCENT.symbol());
    }

    /** SUBTOTAL passes over the other subtotals among the rows above. */
    private XSSFCell total(String label, Money amount, int firstLine) {
        XSSFRow total = sheets.row(label, null, null, null, null, amount);
        sheets.embolden(total.getCell(0));
        if (firstLine < written.size()) {
            total.getCell(AMOUNT)
                    .setCellFormula("SUBTOTAL(9,F" + written.get(firstLine).row() + ":F" + total.getRowNum() + ")");
        }
        return total.getCell(AMOUNT);
    }
}
