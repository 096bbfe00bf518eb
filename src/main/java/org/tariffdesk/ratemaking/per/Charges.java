package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;

/** A mitigated group's three charges in ¢/kWh, at one stage of the redesign. With no blocks, the tail is the first. */
record Charges(ChargesRequest.SupplyGroup group, Figure summer, Figure first, Figure tail) {
    static Charges present(ChargesRequest.SupplyGroup group) {
        Figure first = requireNonNull(group.presentNonSummer());
        return new Charges(
                group, requireNonNull(group.presentSummer()), first, requireNonNullElse(group.presentTail(), first));
    }

    Figure summerMwh() {
        return group.mwh().total(true);
    }

    Figure nonSummerMwh() {
        return group.mwh().total(false);
    }

    Figure tailMwh() {
        return Maths.orZero(group.tailMwh());
    }

    Figure firstMwh() {
        return nonSummerMwh().subtract(tailMwh()).named(group.label() + ": first-block usage (MWh)");
    }

    Figure summerRevenue() {
        return Maths.dollars(summer, Maths.kwh(summerMwh()));
    }

    Figure nonSummerRevenue() {
        return Maths.dollars(first, Maths.kwh(firstMwh())).add(Maths.dollars(tail, Maths.kwh(tailMwh())));
    }

    Figure revenue() {
        return summerRevenue().add(nonSummerRevenue());
    }

    Figure nonSummerAverage() {
        return Maths.centsPerKwh(nonSummerRevenue(), Maths.kwh(nonSummerMwh()));
    }

    boolean discounted() {
        return tail.compareTo(first) < 0;
    }

    /** As {@link #discounted()}, where that chooses the steps. */
    boolean discounted(Worksheet sheet) {
        return !tail.equals(first)
                && sheet.whether(group.label() + ": the tail block is discounted", tail.below(first));
    }

    Charges withBlocks(Figure newFirst, Figure newTail) {
        return new Charges(group, summer, newFirst, newTail);
    }

    Charges map(UnaryOperator<Figure> change) {
        return new Charges(group, change.apply(summer), change.apply(first), change.apply(tail));
    }

    Figure in(Slot slot) {
        return switch (slot) {
            case SUMMER -> summer;
            case FIRST_BLOCK -> first;
            case TAIL_BLOCK -> tail;
            default -> nonSummerAverage();
        };
    }

    static void write(Worksheet sheet, String title, String how, Formula formula, List<Charges> stage) {
        Worksheet.Section part = sheet.section(
                title, "Summer (¢/kWh)", "Non-summer or first block (¢/kWh)", "Tail block (¢/kWh)", "Revenue ($)");
        stage.forEach(each -> part.line(
                each.group.label(),
                how,
                formula,
                each.summer,
                each.first,
                each.group.tailMwh() == null ? null : each.tail,
                each.revenue()));
        part.line("All", "Σ charge × usage", formula, null, null, null, Maths.sum(stage, Charges::revenue));
    }
}
