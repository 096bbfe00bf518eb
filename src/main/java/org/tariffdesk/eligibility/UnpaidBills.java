package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A RES's unpaid bills for one account, and the arithmetic of buying them (Supplier Terms §7.D). */
public final class UnpaidBills {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    public record Bill(
            @Label("Due on") LocalDate dueOn,
            @Label("Supply charges ($)") BigDecimal supplyCharges,
            @Label("Disputed") boolean disputed) {}

    private final List<Bill> latestFirst;

    UnpaidBills(List<Bill> bills) {
        if (bills.isEmpty()) {
            throw TariffException.invalid("bills", "Give at least the final bill.");
        }
        latestFirst = bills.stream()
                .sorted(Comparator.comparing(Bill::dueOn).reversed())
                .toList();
        for (int i = 1; i < latestFirst.size(); i++) {
            LocalDate due = latestFirst.get(i).dueOn();
            if (due.equals(latestFirst.get(i - 1).dueOn())) {
                throw TariffException.invalid(
                        "bills", "Two bills are due on " + Words.date(due) + ". Give one for each billing period.");
            }
        }
    }

    public Bill finalBill() {
        return latestFirst.get(0);
    }

    /** The latest bills, less any in dispute. */
    public Money faceValue(int count) {
        return Money.of(latestFirst.stream()
                .limit(count)
                .filter(bill -> !bill.disputed())
                .map(Bill::supplyCharges)
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    public Money payment(Money faceValue, BigDecimal discountPercent) {
        return faceValue.percent(HUNDRED.subtract(discountPercent));
    }
}
