package org.tariffdesk.pack;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillRows;
import org.tariffdesk.billing.LineMove;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Typical bills before and after: as listings for the PDF, and as workpapers with formulas for the workbook. */
final class TypicalBills {
    static final String TITLE = "Typical bills";
    private static final String NO_BILL = "No bill";
    private static final List<String> COLUMNS =
            List.of("Customer", "Covers", "Month", "kWh", "Before", "After", "Difference", "Percent");
    private static final int FIRST_FIGURE = 3;
    private static final int BEFORE = 4;
    private static final int AFTER = 5;

    private TypicalBills() {}

    static Chapter chapter(List<TypicalBill> bills) {
        List<Listing.Heading> totals = IntStream.range(0, COLUMNS.size())
                .mapToObj(at -> new Listing.Heading(
                        COLUMNS.get(at), at < FIRST_FIGURE ? Listing.Kind.TEXT : Listing.Kind.FIGURE))
                .toList();
        List<Listing.Heading> lines = List.of(
                Listing.Heading.text("Line"),
                Listing.Heading.text("Rate before"),
                Listing.Heading.text("Rate after"),
                Listing.Heading.figure("Before"),
                Listing.Heading.figure("After"),
                Listing.Heading.figure("Difference"));
        List<Listing.Entry> moved = bills.stream().flatMap(TypicalBills::moved).toList();
        return new Chapter(
                TITLE,
                false,
                notes(bills),
                Stream.of(
                                new Listing(
                                        "One month's bill",
                                        TITLE,
                                        totals,
                                        bills.stream().map(TypicalBills::total).toList(),
                                        List.of()),
                                new Listing("The lines that move", TITLE, lines, moved, List.of()))
                        .filter(listing -> !listing.entries().isEmpty())
                        .toList());
    }

    /** The totals refer to the workpapers, which follow on a sheet of their own. */
    static void write(ReportSheets sheets, List<TypicalBill> bills, Consumer<String> head) {
        sheets.sheet(TITLE, 50, 26, 17, 12, 15, 15, 15, 10);
        head.accept(TITLE);
        notes(bills).forEach(note -> sheets.paragraph(Marked.of(note)));
        sheets.titles(COLUMNS);
        List<XSSFRow> totals = bills.stream()
                .map(bill -> sheets.row(
                        bill.schedule().label() + ": " + who(bill),
                        covers(bill),
                        Words.month(bill.month()),
                        bill.kwh(),
                        bill.before() == null ? NO_BILL : bill.before().total(),
                        bill.after() == null ? NO_BILL : bill.after().total(),
                        bill.difference(),
                        bill.percent()))
                .toList();
        BillRows.sheet(sheets, "Workpapers");
        head.accept("Workpapers of the typical bills");
        sheets.paragraph(
                Marked.of(
                        "Each amount is its quantity times its rate, rounded to the cent. A sum over hours is a figure, and its rate is the average."));
        for (int i = 0; i < bills.size(); i++) {
            TypicalBill bill = bills.get(i);
            XSSFRow total = totals.get(i);
            workpaper(sheets, heading(bill) + ": before", bill.before(), total.getCell(BEFORE));
            workpaper(sheets, heading(bill) + ": after", bill.after(), total.getCell(AFTER));
            int row = total.getRowNum() + 1;
            if (bill.difference() != null) {
                total.getCell(AFTER + 1).setCellFormula("ROUND(F" + row + "-E" + row + ",2)");
            }
            if (bill.percent() != null) {
                total.getCell(AFTER + 2).setCellFormula("ROUND(100*G" + row + "/ABS(E" + row + "),1)");
            }
        }
    }

    private static void workpaper(ReportSheets sheets, String heading, @Nullable Bill bill, XSSFCell summary) {
        if (bill != null) {
            sheets.row();
            sheets.paragraph(Marked.of(heading, Marked.Mark.BOLD));
            summary.setCellFormula(new CellReference(BillRows.write(sheets, bill)).formatAsString());
        }
    }

    private static List<String> notes(List<TypicalBill> bills) {
        List<String> notes = new ArrayList<>(
                List.of(
                        "Each is one month's usage, billed under the rulebook before the change and after it. A class whose bill does not move is left out."));
        if (bills.stream().anyMatch(bill -> bill.difference() == null)) {
            notes.add("“" + NO_BILL
                    + "” means that the rulebook cannot bill the class, as for one that it does not have.");
        }
        if (bills.stream().anyMatch(bill -> !caveat(bill).isEmpty())) {
            notes.add("* Some of its prices are samples. † Some are carried forward from an earlier month.");
        }
        return notes;
    }

    private static Listing.Entry total(TypicalBill bill) {
        BigDecimal percent = bill.percent();
        Money difference = bill.difference();
        return Listing.Entry.of(
                "Schedule " + bill.schedule().label(),
                who(bill),
                covers(bill),
                Pack.shortMonth(bill.month()),
                Words.number(bill.kwh()),
                bill.before() == null ? NO_BILL : bill.before().total().toString(),
                bill.after() == null ? NO_BILL : bill.after().total().toString(),
                difference == null ? "" : signed(difference),
                percent == null ? "" : (percent.signum() > 0 ? "+" : "") + percent.toPlainString() + "%");
    }

    /** A bill that only one rulebook has is listed whole. */
    private static Stream<Listing.Entry> moved(TypicalBill bill) {
        return LineMove.between(bill.before(), bill.after()).stream()
                .map(move -> Listing.Entry.of(
                        heading(bill),
                        move.label(),
                        LineMove.rates(move.before()),
                        LineMove.rates(move.after()),
                        LineMove.amount(move.before()),
                        LineMove.amount(move.after()),
                        bill.difference() == null ? "" : signed(move.difference())));
    }

    private static String signed(Money difference) {
        return (difference.dollars().signum() > 0 ? "+" : "") + difference;
    }

    private static String heading(TypicalBill bill) {
        return bill.who() + ", " + bill.schedule().label() + ", " + Words.number(bill.kwh()) + " kWh in "
                + Words.month(bill.month());
    }

    private static String who(TypicalBill bill) {
        return bill.who() + caveat(bill);
    }

    private static String caveat(TypicalBill bill) {
        List<Bill> both = Stream.concat(Stream.ofNullable(bill.before()), Stream.ofNullable(bill.after()))
                .toList();
        return (both.stream().anyMatch(Bill::samplePrices) ? "*" : "")
                + (both.stream().anyMatch(Bill::carriedPrices) ? "†" : "");
    }

    private static String covers(TypicalBill bill) {
        return Stream.concat(Stream.ofNullable(bill.before()), Stream.ofNullable(bill.after()))
                .map(each -> each.scope() == Scope.WHOLE
                        ? "Whole bill"
                        : each.scope().label())
                .distinct()
                .collect(joining(", then "));
    }
}
