package org.tariffdesk.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** One account's bills in turn, with ratchets and credits carried from month to month. They stop at one that fails. */
final class RunningYear {
    private final List<YearBiller.Month> months;
    private final List<@Nullable Metered> usage;
    private final List<Itemized> bills;
    private long cents;
    private long kwh;
    private @Nullable String failure;

    RunningYear(List<YearBiller.Month> months, List<@Nullable Metered> usage) {
        this.months = months;
        this.usage = usage;
        bills = new ArrayList<>(months.size());
        try {
            for (int month = 0; month < months.size(); month++) {
                Itemized bill = months.get(month).require().itemize(metered(month));
                cents = Math.addExact(cents, bill.totalCents());
                kwh = Math.addExact(kwh, bill.kwh());
                bills.add(bill);
            }
        } catch (TariffException | ArithmeticException e) {
            failure = problem(e);
        }
    }

    static Metered required(@Nullable Metered metered) {
        if (metered == null) {
            throw TariffException.missing(null, "There is no usage for this month.");
        }
        return metered;
    }

    static String problem(RuntimeException e) {
        return e instanceof TariffException known ? known.problem() : "The amount is too large.";
    }

    /** Why the month after the last of {@link #bills} has none. */
    @Nullable
    String failure() {
        return failure;
    }

    Money total() {
        return Money.ofCents(cents);
    }

    long cents() {
        return cents;
    }

    /** In millionths. */
    long kwh() {
        return kwh;
    }

    List<YearBiller.Month> months() {
        return months;
    }

    List<Itemized> bills() {
        return bills;
    }

    /** In words. {@code month} counts from zero. */
    Bill bill(int month) {
        return months.get(month).require().bill(metered(month), new Explanation());
    }

    private Metered metered(int month) {
        Metered metered = required(usage.get(month));
        Money credit = month == 0 || month > bills.size()
                ? Money.ZERO
                : bills.get(month - 1).creditLeft();
        if (!months.get(month).require().looksBack()) {
            return credit.dollars().signum() == 0 ? metered : metered.with(new Carried(List.of(), credit));
        }
        List<Carried.Earlier> earlier = new ArrayList<>();
        for (int i = 0; i < Math.min(month, bills.size()); i++) {
            earlier.add(new Carried.Used(
                    months.get(i).require().period(),
                    required(usage.get(i)).usage(),
                    Money.ofCents(bills.get(i).totalCents())));
        }
        return metered.with(new Carried(earlier, credit));
    }
}
