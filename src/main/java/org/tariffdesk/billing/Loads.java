package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadSplit;
import org.tariffdesk.metering.Peaks;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** Shares an account's energy among a plan's portions. */
final class Loads {
    private Loads() {}

    /** {@code portions} has the earlier supply, if it served any days, and then the one or two that {@code split} has. */
    static List<Load> of(List<Portion> portions, @Nullable LoadSplit split, Hours hours, Metered metered) {
        List<Load> loads;
        if (metered.usage() instanceof Usage.Hourly hourly) {
            loads = byHour(portions, split, hourly.kwh().require(hours, "usage", "usage"), hourly.demand(), metered);
        } else if (split != null) {
            throw TariffException.missing(
                    "usage", "A load is shared hour by hour, so this bill needs the usage of each hour.");
        } else {
            loads = byDay(portions, ((Usage.Total) metered.usage()).kwh(), Portion::profile, metered);
        }
        if (metered.exported() != null) {
            export(portions, split != null, metered.exported(), hours, loads);
        }
        return loads;
    }

    /** Two supplies that share a load do not both pay for what it sends back. */
    private static void export(List<Portion> portions, boolean shared, Usage exported, Hours hours, List<Load> loads) {
        Metered metered = loads.get(0).metered();
        List<Portion> inTurn = portions.subList(0, portions.size() - (shared ? 1 : 0));
        List<Load> sent = exported instanceof Usage.Hourly hourly
                ? byHour(
                        inTurn,
                        null,
                        hourly.kwh().require(hours, "exported", "exported energy"),
                        hourly.demand(),
                        metered)
                : byDay(inTurn, ((Usage.Total) exported).kwh(), portion -> Loads::refuseToSpread, metered);
        for (int i = 0; i < sent.size(); i++) {
            boolean passedOn =
                    shared && i == sent.size() - 1 && !portions.get(i).paysForExports();
            loads.get(passedOn ? i + 1 : i).export(sent.get(i));
        }
    }

    private static HourShapes.Shaped refuseToSpread() {
        throw TariffException.missing(
                "exported", "The credit goes by time of use, so it needs the energy sent back in each hour.");
    }

    private static List<Load> byDay(
            List<Portion> portions,
            BigDecimal kwh,
            Function<Portion, Supplier<HourShapes.Shaped>> profile,
            Metered metered) {
        Portion first = portions.get(0);
        if (portions.size() == 1) {
            return List.of(new Load(first.hours(), kwh, profile.apply(first), metered));
        }
        Portion second = portions.get(1);
        BigDecimal before = kwh.multiply(BigDecimal.valueOf(first.period().days()))
                .divide(
                        BigDecimal.valueOf(
                                (long) first.period().days() + second.period().days()),
                        Load.KWH_PLACES,
                        Money.ROUNDING)
                .min(kwh);
        return List.of(
                new Load(first.hours(), before, profile.apply(first), metered),
                new Load(second.hours(), kwh.subtract(before), profile.apply(second), metered));
    }

    private static List<Load> byHour(
            List<Portion> portions, @Nullable LoadSplit split, HourlySeries delivered, Peaks peaks, Metered metered) {
        List<Load> loads = new ArrayList<>(portions.size());
        for (int i = 0; i < portions.size() - (split == null ? 0 : 2); i++) {
            loads.add(new Load(portions.get(i).hours(), delivered, peaks, metered));
        }
        if (split != null) {
            Hours shared = portions.get(portions.size() - 1).hours();
            HourlySeries generated = split instanceof LoadSplit.Backup ? generated(metered, shared) : null;
            HourlySeries first = HourlySeries.of(
                    shared,
                    hour -> split.firstShare(
                            delivered.at(hour), generated == null ? BigDecimal.ZERO : generated.at(hour)));
            HourlySeries second = delivered.minus(first, shared);
            // A load is shared by the hour, so a share has no shorter peak.
            loads.add(new Load(shared, first, Peaks.hourly(first), metered));
            loads.add(new Load(shared, second, Peaks.hourly(second), metered));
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
