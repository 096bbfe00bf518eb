package org.tariffdesk.ratemaking.mv;

import java.math.BigDecimal;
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

    BigDecimal expansion() {
        return Maths.over(BigDecimal.ONE, BigDecimal.ONE.subtract(given.lossFactor()));
    }

    BigDecimal metered(Slot slot) {
        return Maths.sum(market.months(slot), month -> peak(slot, month).add(offPeak(slot, month)));
    }

    BigDecimal expanded(Slot slot) {
        return metered(slot).multiply(expansion());
    }

    BigDecimal energy(Slot slot) {
        BigDecimal dollars = Maths.sum(
                market.months(slot),
                month -> peak(slot, month)
                        .multiply(market.peak().get(month.getValue() - 1))
                        .add(offPeak(slot, month).multiply(market.offPeak().get(month.getValue() - 1))));
        return Maths.over(dollars.multiply(expansion()), metered(slot));
    }

    BigDecimal capacity(Slot slot) {
        return slot.inSummer()
                ? Maths.over(given.capacityMw().multiply(market.summerCapacity()), metered(Slot.SUMMER))
                : Maths.over(given.capacityMw().multiply(market.nonSummerCapacity()), metered(Slot.NON_SUMMER));
    }

    BigDecimal ancillary() {
        return market.ancillary().multiply(expansion());
    }

    BigDecimal supply(Slot slot) {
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
                    Function<BiFunction<GroupCosts, Slot, BigDecimal>, Object[]> each = figure -> groups.stream()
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

    private BigDecimal peak(Slot slot, Month month) {
        return slot.isTimeOfUse() && !slot.isPeak()
                ? BigDecimal.ZERO
                : mean(given.mwh(), month).multiply(mean(given.peakShare(), month));
    }

    private BigDecimal offPeak(Slot slot, Month month) {
        return slot.isPeak()
                ? BigDecimal.ZERO
                : mean(given.mwh(), month).multiply(BigDecimal.ONE.subtract(mean(given.peakShare(), month)));
    }

    private static BigDecimal mean(List<BigDecimal> years, Month month) {
        return Maths.over(
                years.get(month.getValue() - 1).add(years.get(month.getValue() - 1 + MarketCosts.MONTHS.size())),
                YEARS);
    }
}
