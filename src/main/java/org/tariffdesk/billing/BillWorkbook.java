package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Reply;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;

/** A bill as an Excel workbook: its lines, the reasons, and what the other options cost. */
public final class BillWorkbook {
    private final ReportSheets sheets;

    private BillWorkbook(ReportSheets sheets) {
        this.sheets = sheets;
    }

    public static byte[] of(Reply.Answered<Bill> reply, @Nullable CostComparison comparison) {
        return ReportSheets.write(sheets -> {
            BillWorkbook writer = new BillWorkbook(sheets);
            writer.bill(reply.answer(), reply.rulebook());
            if (comparison != null) {
                writer.options(comparison);
            }
            writer.reasons(reply.because());
        });
    }

    private void bill(Bill bill, String rulebook) {
        sheets.sheet("Bill", 38, 13, 7, 11, 11, 14, 17, 55, 34);
        sheets.heading(bill.summary());
        sheets.heading("Charge", "Quantity", "Unit", "Rate", "Rate unit", "Amount", "Price", "Arithmetic", "Clause");
        for (Bill.Subtotal part : bill.sections()) {
            if (bill.inSections()) {
                sheets.heading(part.section().label());
            }
            List<BillLine> lines = bill.lines(part.section());
            lines.forEach(line -> sheets.row(
                    line.label(),
                    line.quantity(),
                    line.unit(),
                    line.rate(),
                    line.rateUnit(),
                    line.amount(),
                    line.sample() ? "Sample" : line.carried() ? line.caveat() : null,
                    line.arithmetic(),
                    line.source()));
            if (bill.inSections()) {
                total(part.section().label() + " total", part.total(), lines.size());
            }
        }
        total(
                "Total",
                bill.total(),
                bill.lines().size() + (bill.inSections() ? 2 * bill.sections().size() : 0));
        sheets.row();
        Stream.of(bill.warnings(), bill.notes(), List.of("Rulebook " + rulebook))
                .flatMap(List::stream)
                .forEach(sheets::note);
    }

    /** SUBTOTAL passes over the other subtotals among the rows above. */
    private void total(String label, Money amount, int rowsAbove) {
        XSSFRow total = sheets.row(label, null, null, null, null, amount);
        sheets.embolden(total.getCell(0));
        if (rowsAbove > 0) {
            total.getCell(5)
                    .setCellFormula(
                            "SUBTOTAL(9,F" + (total.getRowNum() - rowsAbove + 1) + ":F" + total.getRowNum() + ")");
        }
    }

    private void options(CostComparison comparison) {
        sheets.sheet("Options", 12, 14, 22, 9, 70);
        sheets.heading(comparison.summary());
        sheets.heading("Supply", "Total", "Against current supply", "Sample", "Note");
        for (CostComparison.Option option : comparison.options()) {
            sheets.row(
                    option.supply().label(),
                    option.total(),
                    option.differenceInWords(),
                    option.samplePrices() ? "Sample" : null,
                    option.note());
        }
        comparison.warnings().forEach(sheets::note);
    }

    private void reasons(List<Reason> reasons) {
        sheets.sheet("Reasons", 9, 70, 36, 70);
        sheets.heading("Row", "Says", "Clause", "Assumptions");
        for (Reason reason : reasons) {
            sheets.row(
                    reason.rule(),
                    reason.says(),
                    reason.source(),
                    reason.assumptions().stream()
                            .map(each -> each.id() + ": " + each.says())
                            .collect(joining("\n")));
        }
    }
}
