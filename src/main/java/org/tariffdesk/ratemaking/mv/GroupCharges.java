package org.tariffdesk.ratemaking.mv;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Words;

/** A group's retail supply charges in ¢/kWh, as rounded for filing (Rider MV §7.G). */
record GroupCharges(GroupCosts group, Map<Slot, BigDecimal> charges, BigDecimal average) {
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
                .map(group -> of(sheet, part, group, category.apply(group), blocks))
                .toList();
    }

    private static GroupCharges of(
            Worksheet sheet,
            Worksheet.Section part,
            GroupCosts group,
            Category category,
            TranslationRequest.@Nullable Blocks blocks) {
        Map<Slot, BigDecimal> charges = new EnumMap<>(Slot.class);
        Set<Slot> slots = EnumSet.copyOf(group.billed());
        if (slots.contains(Slot.FIRST_BLOCK)) {
            slots.add(Slot.NON_SUMMER);
        }
        for (Slot slot : slots) {
            Slot costed = slot.isBlock() ? Slot.NON_SUMMER : slot;
            Formula formula = slot.isBlock() ? Formula.BLOCK_CHARGE : Formula.RETAIL_SUPPLY_CHARGE;
            BigDecimal constant = !slot.isBlock() || blocks == null
                    ? null
                    : Maths.centsPerKwh((slot == Slot.FIRST_BLOCK ? blocks.firstBlockCost() : blocks.tailBlockCost())
                            .subtract(group.supply(costed)));
            BigDecimal exact = category.charge(group, costed).add(Maths.orZero(constant));
            BigDecimal charge = sheet.round(formula, exact);
            charges.put(slot, charge);
            part.line(
                    group.label() + ", " + Words.uncapitalized(slot.label()),
                    "MSC ÷ category cost × CPAV ÷ 10"
                            + (constant == null ? "" : " + K, which is (block's cost − MSC) ÷ 10"),
                    formula,
                    Maths.over(group.supply(costed), category.cost()),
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

    BigDecimal mwh() {
        return Maths.sum(GroupCosts.SEASONS, group::metered);
    }

    /** Null for a charge that the group is not billed by. */
    @Nullable
    BigDecimal billed(Slot slot) {
        return group.billed().contains(slot) ? charges.get(slot) : null;
    }
}
