package org.tariffdesk.ratemaking.mv;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.Price;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;

/**
 * The adjustments to retail supply charges, in ¢/kWh (Rider MV §7.H).
 *
 * @param hourly for the hourly riders, whose uncollectibles are taken of the groups' average charge
 */
record Adders(
        Map<String, Adder> byGroup, Adder hourly, @Nullable Figure dssac) {
    record Adder(Figure uncollectibles, Figure workingCapital, Figure procurement) {
        Figure total() {
            return uncollectibles.add(workingCapital).add(procurement);
        }
    }

    static Adders of(Worksheet sheet, List<GroupCharges> groups, TranslationRequest.AdderCosts costs) {
        Formula formula = Formula.ADDERS;
        Worksheet.Section part = sheet.section("Adjustments");
        Figure kwh = part.note(
                "Usage (kWh)",
                "The groups' metered usage + the hourly riders'",
                formula,
                Maths.kwh(Maths.sum(groups, GroupCharges::mwh)
                        .add(Figure.orZero(costs.hourlyMwh(), "adders.hourlyMwh"))));
        Figure procurement = part.result(
                "Supply procurement (¢/kWh)",
                "Costs ÷ usage × 100",
                formula,
                Maths.centsPerKwh(costs.procurement(), kwh));
        Figure capital = part.result(
                "Cash working capital (¢/kWh)",
                "Amount ÷ usage × 100",
                formula,
                Maths.centsPerKwh(workingCapital(sheet, part, costs), kwh));
        Figure share = uncollectibles(sheet, part, costs);
        Function<Figure, Adder> on =
                average -> new Adder(sheet.round(formula, Maths.percentOf(share, average)), capital, procurement);

        Worksheet.Section each = sheet.section(
                "Adjustments by group", "Average charge (¢/kWh)", "Uncollectibles (¢/kWh)", "All adjustments (¢/kWh)");
        Map<String, Adder> byGroup = new LinkedHashMap<>();
        for (GroupCharges group : groups) {
            Adder adder = on.apply(group.average());
            byGroup.put(group.group().key(), adder);
            each.line(
                    group.group().label(),
                    "Average charge × share, + the other two",
                    formula,
                    group.average(),
                    adder.uncollectibles(),
                    adder.total());
            sheet.propose(sheet.price(Price.SUPPLY_COST, adder.total(), formula)
                    .classifications(List.of(group.group().given().group()))
                    .voltage(group.group().given().voltage()));
        }
        Figure average = Maths.weighted(groups, GroupCharges::average, GroupCharges::mwh);
        Adder hourly = on.apply(average);
        each.line(
                "RTP and RTP-L",
                "The same, on the groups' average",
                formula,
                average,
                hourly.uncollectibles(),
                hourly.total());
        sheet.propose(sheet.price(Price.SUPPLY_COST, hourly.total(), formula)
                .classifications(new BillingTerms(sheet.inquiry()).hourlyClassifications()));
        return new Adders(byGroup, hourly, dssac(sheet, part, costs));
    }

    Adder of(GroupCharges group) {
        return requireNonNull(byGroup.get(group.group().key()));
    }

    private static Figure workingCapital(Worksheet sheet, Worksheet.Section part, TranslationRequest.AdderCosts costs) {
        if (costs.workingCapital() != null) {
            return costs.workingCapital();
        }
        Parameter estimate = Parameter.ESTIMATED_WORKING_CAPITAL;
        Require.that(
                estimate.find(sheet.inquiry().rulebook(), sheet.inquiry().at()).isPresent(),
                "adders.workingCapital",
                "This is required after the first filing.");
        Cited<Figure> amount = sheet.parameter(estimate);
        part.line("Cash working capital ($)", "The tariff's estimate", amount.reason(), amount.value());
        return amount.value();
    }

    private static Figure uncollectibles(Worksheet sheet, Worksheet.Section part, TranslationRequest.AdderCosts costs) {
        int years = sheet.count(Parameter.UNCOLLECTIBLES_HISTORY, 1, Byte.MAX_VALUE);
        Require.size(costs.uncollectibles(), years, "adders.uncollectibles");
        Require.size(costs.supplyCosts(), years, "adders.supplyCosts");
        List<Figure> shares = IntStream.range(0, years)
                .mapToObj(year -> part.note(
                        "Uncollectibles in year " + (year + 1) + " (%)",
                        "Expense ÷ supply costs",
                        Formula.ADDERS,
                        Maths.percent(
                                costs.uncollectibles().get(year),
                                Require.positive(costs.supplyCosts().get(year), "adders.supplyCosts"))))
                .toList();
        return part.note("Uncollectibles share (%)", "Mean of the years", Formula.ADDERS, Figure.mean(shares));
    }

    private static @Nullable Figure dssac(
            Worksheet sheet, Worksheet.Section part, TranslationRequest.AdderCosts costs) {
        if (costs.reserveCost() == null) {
            return null;
        }
        Figure mwh = Require.positive(
                TariffException.required(costs.reserveMwh(), "adders.reserveMwh"), "adders.reserveMwh");
        Figure dssac = part.result(
                "DSSAC (¢/kWh)",
                "Reserve capacity cost ÷ its usage × 100",
                Formula.DSSAC,
                Maths.centsPerKwh(costs.reserveCost(), Maths.kwh(mwh)));
        sheet.propose(sheet.price(Price.DSSAC, dssac, Formula.DSSAC));
        return dssac;
    }
}
