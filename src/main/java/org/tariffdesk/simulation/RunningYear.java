package org.tariffdesk.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** One account's bills in turn, with ratchets and credits carried from month to month. */
final class RunningYear {
    private final List<YearBiller.Month> months;
    private final List<@Nullable Metered> usage;
    private final boolean looksBack;
    private Carried carried = Carried.NOTHING;

    RunningYear(List<YearBiller.Month> months, List<@Nullable Metered> usage) {
        this.months = months;
        this.usage = usage;
        boolean any = false;
        for (YearBiller.Month month : months) {
            any |= month.plan() != null && month.plan().looksBack();
        }
        this.looksBack = any;
    }

    /** {@code month} counts from zero, and each must follow the last. */
    Money total(int month, Plan.Lines lines) {
        Plan plan = months.get(month).require();
        Metered metered = metered(month);
        Plan.Settled settled = plan.settle(metered, lines);
        carry(plan, metered, settled);
        return settled.total();
    }

    Bill bill(int month) {
        Plan plan = months.get(month).require();
        Metered metered = metered(month);
        Bill bill = plan.bill(metered, new Explanation());
        carry(plan, metered, new Plan.Settled(bill.total(), bill.creditLeft()));
        return bill;
    }

    private Metered metered(int month) {
        Metered metered = usage.get(month);
        if (metered == null) {
            throw TariffException.missing(null, "There is no usage for this month.");
        }
        return metered.with(carried);
    }

    private void carry(Plan plan, Metered metered, Plan.Settled settled) {
        Money credit = settled.creditLeft();
        if (looksBack) {
            carried = carried.after(plan.period(), metered.usage(), settled.total(), credit);
        } else if (!credit.equals(carried.credit())) {
            carried = new Carried(List.of(), credit);
        }
    }
}
