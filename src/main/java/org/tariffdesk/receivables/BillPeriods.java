package org.tariffdesk.receivables;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/**
 * Compares the periods of a RES's bills. One may begin on the day that the last ended, as meter reads do, or on the day
 * after. Where a first day is not stated, the sheet 'Bill periods' says how long the bill may be.
 */
final class BillPeriods {
    private final RetailSheets.BillLengths days;
    private final Reason reason;

    private BillPeriods(RetailSheets.BillLengths days, Reason reason) {
        this.days = days;
        this.reason = reason;
    }

    static BillPeriods of(Inquiry inquiry) {
        DataSheet.Entry<RetailSheets.BillLengths> entry = RetailSheets.billLengths(inquiry);
        return new BillPeriods(entry.value(), inquiry.reason(entry.row()));
    }

    boolean overlap(Offers.Bill one, Offers.Bill other) {
        return one.serviceUntil().equals(other.serviceUntil())
                || (from(one).isBefore(other.serviceUntil()) && from(other).isBefore(one.serviceUntil()));
    }

    boolean anyOverlap(List<? extends Offers.Bill> bills) {
        List<? extends Offers.Bill> sorted = latestFirst(bills);
        return IntStream.range(1, sorted.size()).anyMatch(i -> overlap(sorted.get(i - 1), sorted.get(i)));
    }

    /** The latest bill, and those that lead up to it with no period missing. */
    <B extends Offers.Bill> List<B> latestRun(List<B> bills) {
        List<B> sorted = latestFirst(bills);
        int count = 1;
        while (count < sorted.size() && adjoin(sorted.get(count), sorted.get(count - 1))) {
            count++;
        }
        return sorted.subList(0, count);
    }

    /** A sentence to add to a refusal, if it may rest on a first day that was not stated. */
    String assumed(List<? extends Offers.Bill> bills) {
        return bills.stream().allMatch(bill -> bill.serviceFrom() != null) ? "" : " " + reason.cited();
    }

    /** A sentence to add to a result, if {@link #latestRun} left any bills out. */
    String leftOut(int count) {
        return count == 0
                ? ""
                : " It leaves out " + Words.count(count, "earlier bill")
                        + ", since only the most recent periods are bought and a period is missing in between.";
    }

    private boolean adjoin(Offers.Bill earlier, Offers.Bill later) {
        LocalDate from = later.serviceFrom();
        return !earlier.serviceUntil()
                .isBefore(
                        from != null ? from.minusDays(1) : later.serviceUntil().minusDays(days.longest()));
    }

    private LocalDate from(Offers.Bill bill) {
        return requireNonNullElse(bill.serviceFrom(), bill.serviceUntil().minusDays(days.shortest()));
    }

    private static <B extends Offers.Bill> List<B> latestFirst(List<B> bills) {
        return bills.stream()
                .sorted(Comparator.<B, LocalDate>comparing(Offers.Bill::serviceUntil)
                        .reversed())
                .toList();
    }
}
