package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** The revenue-neutral steps that follow mitigation. Each takes one class, and keeps each voltage's revenue. */
final class Redesign {
    private final Worksheet sheet;
    private final ChargesRequest asked;
    private final Figure mitigationPercent;
    private final Map<ChargesRequest.SupplyGroup, Figure> increases = new HashMap<>();

    Redesign(Worksheet sheet, ChargesRequest asked, Figure mitigationPercent) {
        this.sheet = sheet;
        this.asked = asked;
        this.mitigationPercent = mitigationPercent;
    }

    /** The increase that a limit was measured on, for the groups that have one. */
    @Nullable
    Figure increase(ChargesRequest.SupplyGroup group) {
        return increases.get(group);
    }

    List<Charges> apply(Set<Formula> steps, List<Charges> mitigated) {
        BiPredicate<Formula, LocalDate> takes = (step, day) -> steps.contains(step) && sheet.applies(step, day);
        List<Charges> charges = mitigated;
        if (takes.test(Formula.REBALANCING, sheet.day())) {
            charges = rebalanced(charges);
        }
        if (takes.test(Formula.CAPACITY_IN_FIRST_BLOCK, asked.procuredOn())) {
            charges = written(
                    "capacity in the first block",
                    "Tail: (revenue − capacity cost) ÷ usage. First: tail + capacity cost ÷ its usage",
                    Formula.CAPACITY_IN_FIRST_BLOCK,
                    byVoltage(charges, this::capacityFirst));
        } else if (takes.test(Formula.RESIDENTIAL_TAIL_BLOCK, sheet.day())) {
            charges = residential(charges);
        }
        if (takes.test(Formula.SMALL_GENERAL_TAIL_BLOCK, sheet.day())) {
            charges = smallGeneral(charges);
            requireBlocksBilled(rounded(charges));
        }
        if (takes.test(Formula.UNIFORM_LIGHTING, asked.procuredOn())) {
            charges = written(
                    "uniform",
                    "The zones' charges, averaged by load",
                    Formula.UNIFORM_LIGHTING,
                    byVoltage(charges, Redesign::uniform));
        }
        return rounded(charges);
    }

    private List<Charges> rebalanced(List<Charges> charges) {
        Formula formula = Formula.REBALANCING;
        Function<Slot, Figure> load =
                slot -> Maths.sum(asked.groups(), group -> group.mwh().in(slot))
                        .named("All groups: " + Words.uncapitalized(slot.label()) + " usage (MWh)");
        Worksheet.Section part = sheet.section(title(charges, "seasonal proportion"));
        Figure summer = part.note(
                "Summer price ($/MWh)",
                "Its two prices, by load",
                formula,
                Maths.weighted(FourPeriods.season(true), asked.prices()::in, load));
        Figure annual = part.note(
                "Annual price ($/MWh)",
                "The four prices, by load",
                formula,
                Maths.weighted(FourPeriods.SLOTS, asked.prices()::in, load));
        Figure proportion = part.result("Proportion", "Summer ÷ annual", formula, summer.over(annual));
        return written(
                "rebalanced",
                "Summer: proportion × annual average. Non-summer: + the uniform change",
                formula,
                byVoltage(charges, pool -> {
                    String voltage = pool.get(0).group().voltage().label();
                    Figure summerKwh = Maths.kwh(Maths.sum(pool, Charges::summerMwh));
                    Figure otherKwh = Maths.kwh(Maths.sum(pool, Charges::nonSummerMwh));
                    Figure average = part.note(
                            voltage + " annual average (¢/kWh)",
                            "Revenue ÷ usage",
                            formula,
                            Maths.centsPerKwh(Maths.sum(pool, Charges::revenue), summerKwh.add(otherKwh)));
                    Figure charge = sheet.round(Formula.PURCHASED_ELECTRICITY_CHARGE, average.multiply(proportion));
                    Figure shift = part.note(
                            voltage + " uniform change (¢/kWh)",
                            "Summer revenue given up ÷ non-summer usage",
                            formula,
                            Maths.centsPerKwh(
                                    Maths.sum(pool, Charges::summerRevenue).subtract(Maths.dollars(charge, summerKwh)),
                                    otherKwh));
                    return pool.stream()
                            .map(each -> new Charges(
                                    each.group(),
                                    charge,
                                    each.first().add(shift),
                                    each.tail().add(shift)))
                            .toList();
                }));
    }

    private List<Charges> residential(List<Charges> charges) {
        ProfileLimit limit = new ProfileLimit(
                sheet, charges.get(0).group().group(), requireNonNullElse(asked.delivery(), List.of()));
        List<Charges> raised = written(
                "tail blocks",
                "Discounted tails rise to the limit, and the first block keeps revenue",
                Formula.RESIDENTIAL_TAIL_BLOCK,
                byVoltage(charges, pool -> TailBlocks.raised(sheet, pool, limit::ceiling)));
        increases.putAll(limit.write(rounded(raised)));
        return raised;
    }

    private List<Charges> smallGeneral(List<Charges> charges) {
        Formula formula = Formula.SMALL_GENERAL_TAIL_BLOCK;
        Cited<Figure> trigger = sheet.parameter(Parameter.SMALL_GENERAL_TRIGGER);
        boolean allowed = sheet.whether(
                "Mitigation is under the limit for raising tail blocks", mitigationPercent.below(trigger.value()));
        Worksheet.Section part = sheet.section(title(charges, "limits"), "Increase (%)", "Limit (%)")
                .line(
                        "Mitigation",
                        allowed
                                ? "Under the limit, so tail blocks may rise"
                                : "At or over the limit, so tail blocks stay",
                        trigger.reason(),
                        mitigationPercent,
                        trigger.value());
        if (!allowed || charges.stream().noneMatch(Charges::discounted)) {
            return written(
                    "uniform first block",
                    "The zones' first blocks, averaged by load",
                    formula,
                    byVoltage(
                            charges,
                            pool -> TailBlocks.neutral(sheet, pool, each -> new TailBlocks.Tail(each.tail(), null))));
        }
        Cited<Figure> limit = sheet.parameter(Parameter.SMALL_GENERAL_INCREASE_LIMIT);
        List<Charges> measured = charges.stream()
                .filter(each -> each.group().voltage() == Voltage.PRIMARY)
                .toList();
        List<Charges> primary = measured.isEmpty()
                ? measured
                : TailBlocks.raised(sheet, measured, each -> {
                    Figure prior = Charges.present(each.group()).revenue();
                    Figure room = prior.add(Maths.percentOf(limit.value(), prior))
                            .subtract(each.revenue())
                            .named(each.group().label() + ": room under the limit ($)");
                    return !sheet.whether(
                                    each.group().label() + ": the tail block has usage",
                                    each.tailMwh().notZero())
                            ? each.first()
                            : each.tail().add(Maths.centsPerKwh(room, Maths.kwh(each.tailMwh())));
                });
        for (Charges each : rounded(primary)) {
            Figure prior = Charges.present(each.group()).revenue();
            Figure increase = Maths.percent(each.revenue().subtract(prior), prior);
            increases.put(each.group(), increase);
            ProfileLimit.cautionIfPast(sheet, each.group().label() + ": the supply cost", increase, limit);
            part.line(
                    each.group().label(), "Supply cost, against the present", limit.reason(), increase, limit.value());
        }
        return written(
                "tail blocks",
                "Primary tails rise to the limit, and others take their zone's ratio",
                formula,
                byVoltage(
                        charges,
                        pool -> pool.get(0).group().voltage() == Voltage.PRIMARY
                                ? primary
                                : TailBlocks.neutral(
                                        sheet, pool, each -> new TailBlocks.Tail(each.tail(), ratio(primary, each)))));
    }

    /** The rider ends a discount only as fast as its limits allow, so one that is left cannot be filed as one price. */
    private void requireBlocksBilled(List<Charges> charges) {
        charges.stream()
                .filter(each -> each.discounted()
                        && each.tailMwh().signum() > 0
                        && !Slot.billed(sheet, each.group().group()).contains(Slot.TAIL_BLOCK))
                .findFirst()
                .ifPresent(
                        each -> sheet.refuseUnlessStored(
                                TariffException.notCovered(
                                        "The tail block of " + each.group().label()
                                                + " is still discounted, at "
                                                + each.tail() + "¢ against "
                                                + each.first()
                                                + "¢, but the rulebook bills one non-summer price from "
                                                + Words.date(sheet.day())
                                                + ". First extend the class's blocks on the sheets 'Blocks', 'Energy charges' and 'Prices'.")));
    }

    private static Figure ratio(List<Charges> primary, Charges other) {
        return primary.stream()
                .filter(each -> each.first().signum() > 0
                        && !Collections.disjoint(
                                ChargesRequest.zones(each.group().zones()),
                                ChargesRequest.zones(other.group().zones())))
                .map(each -> each.tail().over(each.first()))
                .reduce(Figure::min)
                .map(ratio -> ratio.named(
                        other.group().label() + ": its zone's ratio of tail to first block at primary voltage"))
                .orElseThrow(() -> TariffException.missing(
                        "groups",
                        "The limit for " + other.group().label() + " is measured at primary voltage. Add that group."));
    }

    private List<Charges> capacityFirst(List<Charges> pool) {
        Formula formula = Formula.CAPACITY_IN_FIRST_BLOCK;
        Figure price = TariffException.required(asked.capacityPrice(), "capacityPrice");
        Worksheet.Section part = sheet.section(title(pool, "capacity cost"));
        Figure capacity = part.note(
                "Capacity cost ($)",
                "Its price × non-summer usage × expansion factor",
                formula,
                Maths.sum(
                        pool,
                        each -> price.multiply(each.nonSummerMwh())
                                .multiply(Figure.ONE.add(each.group().lossFactor()))));
        Figure energy = part.note(
                "Energy cost ($)",
                "Non-summer revenue − capacity cost",
                formula,
                Maths.sum(pool, Charges::nonSummerRevenue).subtract(capacity));
        Figure tail = Maths.centsPerKwh(energy, Maths.kwh(Maths.sum(pool, Charges::nonSummerMwh)));
        Figure first = tail.add(Maths.centsPerKwh(capacity, Maths.kwh(Maths.sum(pool, Charges::firstMwh))));
        return pool.stream().map(each -> each.withBlocks(first, tail)).toList();
    }

    private static List<Charges> uniform(List<Charges> pool) {
        Figure summer = Maths.weighted(pool, Charges::summer, Charges::summerMwh);
        Figure other = Maths.weighted(pool, Charges::nonSummerAverage, Charges::nonSummerMwh);
        return pool.stream()
                .map(each -> new Charges(each.group(), summer, other, other))
                .toList();
    }

    private static List<Charges> byVoltage(List<Charges> charges, UnaryOperator<List<Charges>> step) {
        return charges.stream()
                .collect(Collectors.groupingBy(each -> each.group().voltage(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(pool -> step.apply(pool).stream())
                .toList();
    }

    private List<Charges> rounded(List<Charges> charges) {
        return charges.stream()
                .map(each -> each.map(charge -> sheet.round(Formula.PURCHASED_ELECTRICITY_CHARGE, charge)))
                .toList();
    }

    private List<Charges> written(String stage, String how, Formula formula, List<Charges> charges) {
        for (Charges each : charges) {
            if (each.first().min(each.tail()).signum() < 0) {
                throw TariffException.notCovered("The step " + Words.quoted(formula.label()) + " gives "
                        + each.group().label() + " a charge below zero. Check the prices and the present charges.");
            }
        }
        Charges.write(sheet, title(charges, stage), how, formula, charges);
        return charges;
    }

    private static String title(List<Charges> charges, String stage) {
        return charges.get(0).group().group().label() + " " + stage;
    }
}
