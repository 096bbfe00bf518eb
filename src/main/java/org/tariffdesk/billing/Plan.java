package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadSplit;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;

/**
 * The priced charges for one set of facts and one period. It consults no rules, never changes, and may be used by any
 * number of threads. {@link #total} and {@link #bill} share their arithmetic, so they always agree.
 */
public final class Plan {
    /** Hears of each line's amount, in order. */
    public interface Amounts {
        void add(Supply supply, LineCode code, Money amount);
    }

    private final ServicePeriod period;
    private final Hours hours;
    private final Selection selection;
    private final List<Portion> portions;
    private final List<Selector.FeeDue> fees;

    /** {@code portions} has the earlier supply, if it served any days, and then the selection's current ones. */
    Plan(ServicePeriod period, Selection selection, List<Portion> portions, List<Selector.FeeDue> fees) {
        this.period = period;
        this.hours = period.hours();
        this.selection = selection;
        this.portions = portions;
        this.fees = fees;
    }

    public Money total(Metered metered) {
        return total(metered, (supply, code, amount) -> {});
    }

    public Money total(Metered metered, Amounts amounts) {
        List<Load> loads = loads(metered);
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < portions.size(); i++) {
            Portion portion = portions.get(i);
            for (Charge charge : portion.charges()) {
                Money amount = charge(charge, loads.get(i));
                amounts.add(portion.supply(), charge.rule().code(), amount);
                total = total.add(amount.dollars());
            }
        }
        for (Selector.FeeDue fee : fees) {
            if (fee.line() != null) {
                amounts.add(fee.line().supply(), fee.line().code(), fee.line().amount());
                total = total.add(fee.line().amount().dollars());
            }
        }
        return Money.of(total);
    }

    /** The bill line by line, in words. Its reasons go to {@code explain}. */
    public Bill bill(Metered metered, Explanation explain) {
        List<Load> loads = loads(metered);
        BillWriter writer = new BillWriter(period, portions, explain);
        selection.reasons().forEach(explain::because);
        for (int i = 0; i < portions.size(); i++) {
            Portion portion = portions.get(i);
            Load load = loads.get(i);
            portion.charges().forEach(charge -> writer.line(portion, charge, load, charge(charge, load)));
            writer.finish(portion, load);
        }
        fees.forEach(writer::fee);
        return writer.bill();
    }

    boolean hasBlocks() {
        return portions.stream().anyMatch(portion -> portion.chosen().block() != null);
    }

    private static Money charge(Charge charge, Load load) {
        Money amount = charge.amount(load);
        load.charge(charge.rule().code(), amount);
        return amount;
    }

    private List<Load> loads(Metered metered) {
        return metered.usage() instanceof Usage.Hourly hourly
                ? byHour(hourly.kwh().require(hours, "usage", "usage"), metered)
                : byDay(((Usage.Total) metered.usage()).kwh(), metered.plcKw());
    }

    private List<Load> byDay(BigDecimal kwh, @Nullable Seasonal plcKw) {
        if (selection.split() != null) {
            throw TariffException.missing(
                    "usage", "A load is shared hour by hour, so this bill needs the usage of each hour.");
        }
        Portion first = portions.get(0);
        if (portions.size() == 1) {
            return List.of(new Load(hours, kwh, first.profile(), plcKw));
        }
        Portion second = portions.get(1);
        BigDecimal before = kwh.multiply(BigDecimal.valueOf(first.period().days()))
                .divide(BigDecimal.valueOf(period.days()), Load.KWH_PLACES, Money.ROUNDING)
                .min(kwh);
        return List.of(
                new Load(first.hours(), before, first.profile(), plcKw),
                new Load(second.hours(), kwh.subtract(before), second.profile(), plcKw));
    }

    private List<Load> byHour(HourlySeries delivered, Metered metered) {
        List<Load> loads = new ArrayList<>(portions.size());
        LoadSplit split = selection.split();
        for (int i = 0; i < portions.size() - (split == null ? 0 : 2); i++) {
            loads.add(new Load(portions.get(i).hours(), delivered, metered.plcKw()));
        }
        if (split != null) {
            Hours shared = portions.get(portions.size() - 1).hours();
            HourlySeries generated = split instanceof LoadSplit.Backup ? generated(metered, shared) : null;
            HourlySeries first = HourlySeries.of(
                    shared,
                    hour -> split.firstShare(
                            delivered.at(hour), generated == null ? BigDecimal.ZERO : generated.at(hour)));
            HourlySeries second =
                    HourlySeries.of(shared, hour -> delivered.at(hour).subtract(first.at(hour)));
            loads.add(new Load(shared, first, metered.plcKw()));
            loads.add(new Load(shared, second, metered.plcKw()));
        }
        return loads;
    }

    private static HourlySeries generated(Metered metered, Hours hours) {
        if (metered.generatedKwh() == null) {
            throw TariffException.missing(
                    "generated", "A self-generating customer's bill needs the generator's output for each hour.");
        }
        return metered.generatedKwh().require(hours, "generated", "generator output");
    }
}
