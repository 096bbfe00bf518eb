package org.tariffdesk.ratemaking.mv;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** A group's retail supply charges in ¢/kWh, as rounded for filing (Rider MV §7.G). */
record GroupCharges(GroupCosts group, Map<Slot, Figure> charges, Figure average) {
    static List<GroupCharges> of(
            Worksheet sheet,
            List<GroupCosts> groups,
            Function<GroupCosts, Category> category,
            TranslationRequest.@Nullable Blocks blocks) {
        Worksheet.Section part = sheet.section(
                "Retail supply charges",
                "Ratio of costs",
                "Block constant, K (¢/kWh)",
                "Unrounded (¢/kWh)",
                "Charge (¢/kWh)");
        return groups.stream()
                .map(group -> of(
                        sheet,
                        part,
                        group,
                        blocks == null ? group : blockBasis(sheet, groups, group),
                        category.apply(group),
                        blocks))
                .toList();
    }

    /** The block equation is written for secondary voltage alone, so its charges serve every voltage. */
    private static GroupCosts blockBasis(Worksheet sheet, List<GroupCosts> groups, GroupCosts group) {
        Optional<GroupCosts> secondary = groups.stream()
                .filter(each -> each.given().group() == group.given().group()
                        && each.given().voltage() == Voltage.SECONDARY)
                .findFirst();
        if (secondary.isEmpty() && group.billed().contains(Slot.FIRST_BLOCK)) {
            sheet.refuseUnlessStored(TariffException.missing(
                    "groups", "The blocks of " + group.label() + " are priced at secondary voltage. Add that group."));
        }

        return secondary.orElse(group);
    }

    private static GroupCharges of(
            Worksheet sheet,
            Worksheet.Section part,
            GroupCosts group,
            GroupCosts blockBasis,
            Category category,
            TranslationRequest.@Nullable Blocks blocks) {
        Map<Slot, Figure> charges = new EnumMap<>(Slot.class);
        Set<Slot> slots = EnumSet.copyOf(group.billed());
        if (slots.contains(Slot.FIRST_BLOCK)) {
            slots.add(Slot.NON_SUMMER);
        }
        for (Slot slot : slots) {
            Slot costed = slot.isBlock() ? Slot.NON_SUMMER : slot;
            GroupCosts basis = slot.isBlock() ? blockBasis : group;
            Formula formula = slot.isBlock() ? Formula.BLOCK_CHARGE : Formula.RETAIL_SUPPLY_CHARGE;
            Figure constant = !slot.isBlock() || blocks == null
                    ? null
                    : Maths.centsPerKwh((slot == Slot.FIRST_BLOCK ? blocks.firstBlockCost() : blocks.tailBlockCost())
                            .subtract(basis.supply(costed)));
            Figure exact = category.charge(basis, costed).add(Maths.orZero(constant));
            Figure charge = sheet.round(formula, exact);
            charges.put(
                    slot,
                    sheet.cautionIfNegative(
                            group.label() + ": the " + Words.uncapitalized(slot.label()) + " charge", charge));
            part.line(
                    group.label() + ", " + Words.uncapitalized(slot.label()),
                    "MSC ÷ category cost × CPAV ÷ 10"
                            + (constant == null
                                    ? ""
                                    : " + K, which is (block's cost − MSC) ÷ 10, with the MSC of " + basis.label()),
                    formula,
                    basis.supply(costed).over(category.cost()),
                    constant,
                    exact,
                    charge);
            if (group.billed().contains(slot)) {
                sheet.propose(sheet.price(slot.price(), charge, formula)
                        .classifications(List.of(group.given().group()))
                        .voltage(group.given().voltage()));
            }
        }
        return new GroupCharges(
                group,
                Collections.unmodifiableMap(charges),
                Maths.weighted(GroupCosts.SEASONS, season -> category.charge(group, season), group::metered));
    }

    Figure mwh() {
        return Maths.sum(GroupCosts.SEASONS, group::metered);
    }

    /** Null for a charge that the group is not billed by. */
    @Nullable
    Figure billed(Slot slot) {
        return group.billed().contains(slot) ? charges.get(slot) : null;
    }
}
