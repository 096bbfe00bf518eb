package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Reply;
import org.tariffdesk.tabular.ReportSheets;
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
        BillRows.sheet(sheets, "Bill");
        sheets.heading(bill.summary());
        BillRows.write(sheets, bill);
        sheets.row();
        Stream.of(bill.read(), bill.warnings(), bill.notes(), List.of("Rulebook " + rulebook))
                .flatMap(List::stream)
                .forEach(sheets::note);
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
