package org.tariffdesk.eligibility;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** A RES's unpaid bills for one account, and the arithmetic of buying them (Supplier Terms §7.D). */
public final class UnpaidBills {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    public record Bill(
            @Label("Due on") LocalDate dueOn,
            @Label("Supply charges ($)") BigDecimal supplyCharges,
            @Label("Disputed") boolean disputed,

            @Label(value = "Service from", hint = "Without its period, a bill is taken to be one billing cycle.")
            @Nullable
            LocalDate serviceFrom,

            @Label("Service until") @Nullable LocalDate serviceUntil) {
        public Bill(LocalDate dueOn, BigDecimal supplyCharges, boolean disputed) {
            this(dueOn, supplyCharges, disputed, null, null);
        }
    }

    /** What becomes of a disputed bill that no condition refuses. */
    public enum Treatment implements Term {
        LEFT_OUT,
        /** Left out, and an older bill takes its place. */
        REPLACED,
        BOUGHT
    }

    private record Disputes(Treatment treatment) {}

    private record Cycle(int days) {}

    private final Inquiry inquiry;
    private final List<Bill> latestFirst;
    private final List<Bill> bought = new ArrayList<>();

    UnpaidBills(Inquiry inquiry, List<Bill> bills) {
        if (bills.isEmpty()) {
            throw TariffException.invalid("bills", "Give at least the final bill.");
        }
        for (int i = 0; i < bills.size(); i++) {
            Bill bill = bills.get(i);
            if (bill.serviceFrom() != null
                    && bill.serviceFrom()
                            .isAfter(TariffException.required(bill.serviceUntil(), "bills[" + i + "].serviceUntil"))) {
                throw TariffException.invalid("bills[" + i + "].serviceFrom", "This cannot be after Service until.");
            }
        }
        // Two months may share a due date, so their periods order them where all are known.
        boolean dated = bills.stream().allMatch(bill -> bill.serviceUntil() != null);
        Function<Bill, LocalDate> day = bill -> dated ? requireNonNull(bill.serviceUntil()) : bill.dueOn();
        this.inquiry = inquiry;
        latestFirst =
                bills.stream().sorted(Comparator.comparing(day).reversed()).toList();
        for (int i = 1; i < latestFirst.size(); i++) {
            LocalDate same = day.apply(latestFirst.get(i));
            if (same.equals(day.apply(latestFirst.get(i - 1)))) {
                throw TariffException.invalid(
                        "bills",
                        "Two bills " + (dated ? "end" : "are due") + " on " + Words.date(same)
                                + ". Give one for each billing period.");
            }
        }
    }

    public Bill finalBill() {
        return latestFirst.get(0);
    }

    /** To the nearest whole cycle. It is one unless the bill has a period and the rulebook a length. */
    public int cycles(Bill bill) {
        LocalDate from = bill.serviceFrom();
        return from == null
                ? 1
                : cycle().map(row -> BigDecimal.valueOf(
                                        ChronoUnit.DAYS.between(from, requireNonNull(bill.serviceUntil())))
                                .divide(BigDecimal.valueOf(inquiry.heard(row).days()), 0, RoundingMode.HALF_DOWN)
                                .max(BigDecimal.ONE)
                                .intValueExact())
                        .orElse(1);
    }

    /** The row by which a bill is more than one cycle. */
    public Reason length(Bill bill) {
        return inquiry.reason(cycle().orElseThrow().row())
                .with("date", bill.serviceUntil())
                .with("count", cycles(bill));
    }

    /** The latest bills that fit whole into so many cycles. */
    public Money faceValue(int mostCycles) {
        BigDecimal face = BigDecimal.ZERO;
        int left = mostCycles;
        for (Iterator<Bill> bills = latestFirst.iterator(); left > 0 && bills.hasNext(); ) {
            Bill bill = bills.next();
            Treatment treatment = bill.disputed() ? treatment() : Treatment.BOUGHT;
            if (treatment != Treatment.REPLACED) {
                left -= cycles(bill);
            }
            if (cycles(bill) > 1) {
                inquiry.explain().because(length(bill));
            }
            if (treatment == Treatment.BOUGHT && left >= 0) {
                face = face.add(bill.supplyCharges());
                bought.add(bill);
            }
        }
        return Money.of(face);
    }

    /** The last days of service of those that {@link #faceValue} did not count, or else their due dates. */
    List<LocalDate> leftOut() {
        return latestFirst.stream()
                .filter(bill -> !bought.contains(bill))
                .map(bill -> requireNonNullElse(bill.serviceUntil(), bill.dueOn()))
                .toList();
    }

    public Money payment(Money faceValue, BigDecimal discountPercent) {
        return faceValue.percent(HUNDRED.subtract(discountPercent));
    }

    /** A rulebook from before the sheet existed leaves such a bill out. */
    private Treatment treatment() {
        Optional<DataSheet.Entry<Disputes>> row = inquiry.rulebook()
                .sheet("POU disputed bills", Disputes.class)
                .find(inquiry.at(), any -> true, "a disputed bill");
        row.ifPresent(found -> inquiry.explain().because(inquiry.reason(found.row())));
        return row.map(found -> found.value().treatment()).orElse(Treatment.LEFT_OUT);
    }

    private Optional<DataSheet.Entry<Cycle>> cycle() {
        return inquiry.rulebook()
                .sheet("POU billing cycle", Cycle.class)
                .find(inquiry.at(), any -> true, "a billing cycle");
    }
}
