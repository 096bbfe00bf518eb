package org.tariffdesk.ratemaking.mv;

import java.time.Month;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.AuctionLoads;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/**
 * One customer group at one voltage, and its market supply costs (Rider MV §7.B and D).
 *
 * @param billed the charges that its bills use
 */
record GroupCosts(TranslationRequest.CustomerGroup given, AuctionLoad load, Set<Slot> billed, MarketCosts market) {
    static final List<Slot> SEASONS = List.of(Slot.SUMMER, Slot.NON_SUMMER);
    private static final int YEARS = 2;

    static GroupCosts of(Worksheet sheet, MarketCosts market, TranslationRequest.CustomerGroup given, int index) {
        Require.size(given.mwh(), YEARS * MarketCosts.MONTHS.size(), Require.item("groups", index, "mwh"));
        Require.size(given.peakShare(), YEARS * MarketCosts.MONTHS.size(), Require.item("groups", index, "peakShare"));
        Require.lossFactor(given.lossFactor(), Require.item("groups", index, "lossFactor"));
        Set<Slot> billed = given.group().code().startsWith("BGS") ? Slot.billed(sheet, given.group()) : Set.of();
        Require.that(
                !billed.isEmpty(),
                Require.item("groups", index, "group"),
                given.group().label() + " has no fixed charges to translate. Use a BGS group.");
        GroupCosts group = new GroupCosts(given, AuctionLoads.of(sheet, given.group()), billed, market);
        for (Slot slot : group.costed()) {
            Require.that(
                    group.metered(slot).signum() > 0,
                    Require.item("groups", index, "mwh"),
                    "The group has no " + Words.uncapitalized(slot.label()) + " usage to spread a cost over.");
        }
        return group;
    }

    String key() {
        return given.group().code() + " " + given.voltage().code();
    }

    String label() {
        return given.group().label() + " " + given.voltage().label();
    }

    /** Both seasons, and their peak and off-peak periods if the group is billed by them. */
    List<Slot> costed() {
        return Stream.concat(SEASONS.stream(), billed.stream().filter(Slot::isTimeOfUse))
                .toList();
    }

    Figure expansion() {
        return Figure.ONE.over(Figure.ONE.subtract(given.lossFactor()));
    }

    Figure metered(Slot slot) {
        List<Month> months = market.months(slot);
        return Maths.sum(months, month -> peak(slot, month)).add(Maths.sum(months, month -> offPeak(slot, month)));
    }

    Figure expanded(Slot slot) {
        return metered(slot).multiply(expansion());
    }

    Figure energy(Slot slot) {
        List<Month> months = market.months(slot);
        Figure dollars = Maths.sum(
                        months,
                        month -> peak(slot, month).multiply(market.peak().get(month.getValue() - 1)))
                .add(Maths.sum(
                        months,
                        month -> offPeak(slot, month).multiply(market.offPeak().get(month.getValue() - 1))))
                .named(label() + ": " + Words.uncapitalized(slot.label()) + " usage at the forwards ($)");
        return dollars.multiply(expansion()).over(metered(slot));
    }

    Figure capacity(Slot slot) {
        return slot.inSummer()
                ? given.capacityMw().multiply(market.summerCapacity()).over(metered(Slot.SUMMER))
                : given.capacityMw().multiply(market.nonSummerCapacity()).over(metered(Slot.NON_SUMMER));
    }

    Figure ancillary() {
        return market.ancillary().multiply(expansion());
    }

    Figure supply(Slot slot) {
        return energy(slot).add(capacity(slot)).add(ancillary());
    }

    static void write(Worksheet sheet, List<GroupCosts> groups) {
        List<String> labels = groups.stream().map(GroupCosts::label).toList();
        sheet.section("Expansion factors", labels)
                .across(
                        "Loss factor, DLF",
                        "Given",
                        Formula.EXPANSION_FACTOR,
                        groups,
                        group -> group.given.lossFactor())
                .across(
                        "Expansion factor, EF",
                        "1 ÷ (1 − DLF)",
                        Formula.EXPANSION_FACTOR,
                        groups,
                        GroupCosts::expansion);
        Worksheet.Section usage = sheet.section("Usage by month", MarketCosts.MONTH_TITLES);
        for (GroupCosts group : groups) {
            usage.across(
                            group.label() + " (MWh)",
                            "Mean of two years × EF",
                            Formula.GROUP_USAGE,
                            MarketCosts.MONTHS,
                            month -> mean(group.given.mwh(), month).multiply(group.expansion()))
                    .across(
                            group.label() + " peak share",
                            "Mean of two years",
                            Formula.GROUP_USAGE,
                            MarketCosts.MONTHS,
                            month -> mean(group.given.peakShare(), month));
        }
        Worksheet.Section costs = sheet.section("Market supply costs", labels)
                .across("Ancillary cost ($/MWh)", "ASC × EF", Formula.SUPPLY_COST, groups, GroupCosts::ancillary);
        groups.stream()
                .flatMap(group -> group.costed().stream())
                .distinct()
                .sorted()
                .forEach(slot -> {
                    Function<BiFunction<GroupCosts, Slot, Figure>, Object[]> each = figure -> groups.stream()
                            .map(group -> group.costed().contains(slot) ? figure.apply(group, slot) : null)
                            .toArray();
                    costs.line(
                                    slot.label() + " metered usage (MWh)",
                                    "Σ usage ÷ EF",
                                    Formula.SUPPLY_COST,
                                    each.apply(GroupCosts::metered))
                            .line(
                                    slot.label() + " energy, MESC ($/MWh)",
                                    "Σ usage × share × forward ÷ metered usage",
                                    Formula.SUPPLY_COST,
                                    each.apply(GroupCosts::energy))
                            .line(
                                    slot.label() + " capacity, MGCC ($/MWh)",
                                    "Obligation × GCC ÷ the season's metered usage",
                                    Formula.SUPPLY_COST,
                                    each.apply(GroupCosts::capacity))
                            .line(
                                    slot.label() + " supply, MSC ($/MWh)",
                                    "MESC + MGCC + ancillary cost",
                                    Formula.SUPPLY_COST,
                                    each.apply(GroupCosts::supply));
                });
    }

    private Figure peak(Slot slot, Month month) {
        return slot.isTimeOfUse() && !slot.isPeak()
                ? Figure.ZERO
                : mean(given.mwh(), month)
                        .multiply(mean(given.peakShare(), month))
                        .named(label() + ": " + Words.month(month) + " peak usage (MWh)");
    }

    private Figure offPeak(Slot slot, Month month) {
        return slot.isPeak()
                ? Figure.ZERO
                : mean(given.mwh(), month)
                        .multiply(Figure.ONE.subtract(mean(given.peakShare(), month)))
                        .named(label() + ": " + Words.month(month) + " off-peak usage (MWh)");
    }

    private static Figure mean(List<Figure> years, Month month) {
        return years.get(month.getValue() - 1)
                .add(years.get(month.getValue() - 1 + MarketCosts.MONTHS.size()))
                .over(Figure.of(YEARS));
    }
}
