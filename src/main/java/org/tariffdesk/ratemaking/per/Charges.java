package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;

/** A mitigated group's three charges in ¢/kWh, at one stage of the redesign. With no blocks, the tail is the first. */
record Charges(ChargesRequest.SupplyGroup group, BigDecimal summer, BigDecimal first, BigDecimal tail) {
    static Charges present(ChargesRequest.SupplyGroup group) {
        BigDecimal first = requireNonNull(group.presentNonSummer());
        return new Charges(
                group, requireNonNull(group.presentSummer()), first, requireNonNullElse(group.presentTail(), first));
    }

    BigDecimal summerMwh() {
        return group.mwh().total(true);
    }

    BigDecimal nonSummerMwh() {
        return group.mwh().total(false);
    }

    BigDecimal tailMwh() {
        return Maths.orZero(group.tailMwh());
    }

    BigDecimal firstMwh() {
        return nonSummerMwh().subtract(tailMwh());
    }

    BigDecimal summerRevenue() {
        return Maths.dollars(summer, Maths.kwh(summerMwh()));
    }

    BigDecimal nonSummerRevenue() {
        return Maths.dollars(first, Maths.kwh(firstMwh())).add(Maths.dollars(tail, Maths.kwh(tailMwh())));
    }

    BigDecimal revenue() {
        return summerRevenue().add(nonSummerRevenue());
    }

    BigDecimal nonSummerAverage() {
        return Maths.centsPerKwh(nonSummerRevenue(), Maths.kwh(nonSummerMwh()));
    }

    boolean discounted() {
        return tail.compareTo(first) < 0;
    }

    Charges withBlocks(BigDecimal newFirst, BigDecimal newTail) {
        return new Charges(group, summer, newFirst, newTail);
    }

    Charges map(UnaryOperator<BigDecimal> change) {
        return new Charges(group, change.apply(summer), change.apply(first), change.apply(tail));
    }

    BigDecimal in(Slot slot) {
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
