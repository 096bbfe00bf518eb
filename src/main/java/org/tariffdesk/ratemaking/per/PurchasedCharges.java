package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** Rider PER's retail charges for every group: computed, mitigated and redesigned. */
public record PurchasedCharges(
        @Label("Mitigation adjustment (%)") @Nullable BigDecimal mitigationPercent,

        @Label(value = "Revenue required", hint = "From the mitigated groups.")
        Money requiredRevenue,

        @Label("Revenue at these charges") Money revenue,
        @Label("Charges") List<Filed> charges)
        implements Answer {
    public static final Calculation<ChargesRequest, PurchasedCharges> CALCULATION = new Calculation<>(
            "purchased-electricity-charges",
            "Retail purchased electricity charges",
            "Every group's charges after mitigation, seasonal rebalancing and the tail-block redesigns.",
            "",
            ChargesRequest.class,
            PurchasedCharges.class,
            PurchasedCharges::work);

    private static final Formula CHARGE = Formula.PURCHASED_ELECTRICITY_CHARGE;
    private static final int MOST = 200;
    private static final int PERCENT_PLACES = 4;

    public record Filed(
            @Label("Group") Classification group,
            @Label("Voltage") Voltage voltage,
            @Label("Rate zones") List<RateZone> zones,
            @Label("Charges (¢/kWh)") Map<Slot, BigDecimal> centsPerKwh,

            @Label(value = "Increase (%)", hint = "The highest that a limit was measured on.") @Nullable
            BigDecimal increasePercent) {}

    private record Treatment(Set<Classification> classification, boolean mitigated, Set<Formula> steps) {}

    private static PurchasedCharges work(Worksheet sheet, ChargesRequest asked) {
        sheet.begin(CHARGE, asked.periodStart(), "periodStart");
        Require.some(asked.groups(), MOST, "groups");
        Require.atMost(requireNonNullElse(asked.delivery(), List.of()), RateZone.values().length, "delivery");
        Require.that(
                !asked.procuredOn().isAfter(asked.periodStart()),
                "procuredOn",
                "This is after the charges take effect.");
        FourPeriods.SLOTS.forEach(slot -> Require.positive(asked.prices().in(slot), "prices." + slot.code()));
        IntStream.range(0, asked.groups().size()).forEach(i -> check(sheet, asked.groups(), i));
        Figure required = computed(sheet, asked);
        List<Charges> present = asked.groups().stream()
                .filter(group -> treatment(sheet, group.group()).mitigated())
                .map(Charges::present)
                .toList();
        List<Filed> filed = new ArrayList<>();
        Figure percent = present.isEmpty() ? null : mitigation(sheet, present, required);
        List<Charges> redesigned = new ArrayList<>();
        if (percent != null) {
            List<Charges> mitigated = present.stream()
                    .map(each -> each.map(charge -> charge.add(Maths.percentOf(percent, charge))))
                    .toList();
            Charges.write(sheet, "Mitigated charges", "Present × (1 + C)", Formula.MITIGATION, mitigated);
            Redesign redesign = new Redesign(sheet, asked, percent);
            mitigated.stream()
                    .collect(Collectors.groupingBy(each -> each.group().group(), TreeMap::new, Collectors.toList()))
                    .forEach((classification, charges) -> redesigned.addAll(
                            redesign.apply(treatment(sheet, classification).steps(), charges)));
            Charges.write(sheet, "Mitigated charges, as filed", "Rounded", CHARGE, redesigned);
            redesigned.forEach(each -> filed.add(
                    filed(each.group(), billed(sheet, each.group(), each::in), redesign.increase(each.group()))));
        }
        asked.groups().stream()
                .filter(group -> !treatment(sheet, group.group()).mitigated())
                .forEach(group -> filed.add(unmitigated(sheet, asked.prices(), group)));
        filed.sort(Comparator.comparing(Filed::group));
        propose(sheet, filed);
        return new PurchasedCharges(
                percent == null ? null : percent.round(PERCENT_PLACES).value(),
                required.money(),
                Maths.sum(redesigned, Charges::revenue).money(),
                List.copyOf(filed));
    }

    private static Treatment treatment(Worksheet sheet, Classification classification) {
        return sheet.one(
                        "Mitigated classes",
                        Treatment.class,
                        row -> DataSheet.admits(row.classification(), classification),
                        classification.label())
                .value();
    }

    private static void check(Worksheet sheet, List<ChargesRequest.SupplyGroup> groups, int index) {
        ChargesRequest.SupplyGroup group = groups.get(index);
        UnaryOperator<String> field = name -> Require.item("groups", index, name);
        Require.lossFactor(group.lossFactor(), field.apply("lossFactor"));
        Require.that(
                group.mwh().total(true).min(group.mwh().total(false)).signum() > 0,
                field.apply("mwh.summerPeak"),
                "Each season needs some usage.");
        Require.that(
                groups.stream()
                        .limit(index)
                        .noneMatch(other -> other.group() == group.group()
                                && other.voltage() == group.voltage()
                                && !Collections.disjoint(
                                        ChargesRequest.zones(other.zones()), ChargesRequest.zones(group.zones()))),
                field.apply("zones"),
                "An earlier group has this class, voltage and zone.");
        if (treatment(sheet, group.group()).mitigated()) {
            BiConsumer<@Nullable Figure, String> given = (figure, name) ->
                    Require.positive(TariffException.required(figure, field.apply(name)), field.apply(name));
            given.accept(group.presentSummer(), "presentSummer");
            given.accept(group.presentNonSummer(), "presentNonSummer");
            if (group.tailMwh() != null
                    || group.presentTail() != null
                    || Slot.billed(sheet, group.group()).contains(Slot.TAIL_BLOCK)) {
                given.accept(group.presentTail(), "presentTail");
                Require.that(
                        TariffException.required(group.tailMwh(), field.apply("tailMwh"))
                                        .compareTo(group.mwh().total(false))
                                < 0,
                        field.apply("tailMwh"),
                        "This must be less than the non-summer usage.");
            }
        }
    }

    /** Writes each group's charges before mitigation, and gives the revenue that the mitigated groups' would bring. */
    private static Figure computed(Worksheet sheet, ChargesRequest asked) {
        Worksheet.Section part = sheet.section(
                "Computed charges",
                "Usage (MWh)",
                "Average price ($/MWh)",
                "Expansion factor",
                "Unrounded (¢/kWh)",
                "Charge (¢/kWh)",
                "Revenue ($)");
        List<Figure> required = new ArrayList<>();
        for (ChargesRequest.SupplyGroup group : asked.groups()) {
            for (Slot slot : List.of(Slot.SUMMER, Slot.NON_SUMMER)) {
                RetailCharge.Asked season = group.season(asked.prices(), slot.inSummer());
                Figure charge = sheet.round(CHARGE, season.charge());
                Figure revenue = Maths.dollars(charge, Maths.kwh(season.mwh()));
                part.line(
                        group.label() + ": " + Words.uncapitalized(slot.label()),
                        "Prices by load × (1 + loss factor) ÷ 10",
                        CHARGE,
                        season.mwh(),
                        season.cost().over(season.mwh()),
                        season.expansion(),
                        season.charge(),
                        charge,
                        revenue);
                if (treatment(sheet, group.group()).mitigated()) {
                    required.add(revenue);
                }
            }
        }
        return Figure.sum(required);
    }

    private static Figure mitigation(Worksheet sheet, List<Charges> present, Figure required) {
        Charges.write(sheet, "Present charges", "Given", Formula.MITIGATION, present);
        Worksheet.Section part = sheet.section("Mitigation adjustment")
                .line("Proposed revenue, PB ($)", "Σ computed charge × usage", Formula.MITIGATION, required);
        Figure now = part.note(
                "Present revenue, CB ($)",
                "Σ present charge × usage",
                Formula.MITIGATION,
                Maths.sum(present, Charges::revenue));
        return part.note(
                "Change, C (%)", "(PB − CB) ÷ CB", Formula.MITIGATION, Maths.percent(required.subtract(now), now));
    }

    private static Filed unmitigated(Worksheet sheet, FourPeriods prices, ChargesRequest.SupplyGroup group) {
        Map<Slot, Figure> charges = billed(
                sheet,
                group,
                slot -> slot.isTimeOfUse()
                        ? Maths.centsPerKwh(prices.in(slot).multiply(Figure.ONE.add(group.lossFactor())))
                        : group.season(prices, slot.inSummer()).charge());
        Worksheet.Section part = sheet.section(group.label());
        charges.forEach((slot, charge) -> part.line(
                slot.label() + " (¢/kWh)",
                "Price × (1 + loss factor) ÷ 10",
                slot.isTimeOfUse() ? Formula.TIME_OF_USE_CHARGE : CHARGE,
                charge));
        return filed(group, charges, null);
    }

    private static Map<Slot, Figure> billed(
            Worksheet sheet, ChargesRequest.SupplyGroup group, Function<Slot, Figure> charge) {
        Map<Slot, Figure> charges = new EnumMap<>(Slot.class);
        Slot.billed(sheet, group.group())
                .forEach(slot -> charges.put(
                        slot,
                        sheet.round(slot.isTimeOfUse() ? Formula.TIME_OF_USE_CHARGE : CHARGE, charge.apply(slot))));
        return charges;
    }

    private static Filed filed(ChargesRequest.SupplyGroup group, Map<Slot, Figure> charges, @Nullable Figure increase) {
        return new Filed(
                group.group(),
                group.voltage(),
                requireNonNullElse(group.zones(), List.of()),
                Slot.plain(charges),
                increase == null ? null : increase.round(PERCENT_PLACES).value());
    }

    /** Zones with the same charge share a row, and a charge that every zone has names none. */
    private static void propose(Worksheet sheet, List<Filed> filed) {
        Map<ProposedRow, Set<RateZone>> zones = new LinkedHashMap<>();
        for (Filed each : filed) {
            each.centsPerKwh()
                    .forEach((slot, charge) -> zones.computeIfAbsent(
                                    sheet.price(slot.price(), Figure.of(charge), CHARGE)
                                            .classifications(List.of(each.group()))
                                            .voltage(each.voltage()),
                                    row -> EnumSet.noneOf(RateZone.class))
                            .addAll(ChargesRequest.zones(each.zones())));
        }
        zones.forEach((row, listed) -> sheet.propose(
                listed.containsAll(EnumSet.complementOf(EnumSet.of(RateZone.NOT_STATED))) ? row : row.zones(listed)));
    }

    @Override
    public String summary() {
        String groups = "Charges are set for " + Words.count(charges.size(), "group") + ".";
        return mitigationPercent == null
                ? groups
                : "Mitigated charges " + (mitigationPercent.signum() < 0 ? "fall " : "rise ")
                        + Words.number(mitigationPercent.abs().setScale(2, Money.ROUNDING)) + "% overall. " + groups;
    }
}
