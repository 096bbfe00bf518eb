package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.node.ObjectNode;

/** A made-up month, for comparing rulebooks. Every hour has some usage, so that no period's price goes unseen. */
public final class TypicalUsage {
    public static final BigDecimal DOLLARS_PER_MWH = BigDecimal.valueOf(35);
    private static final int[] BY_HOUR = {
        6, 5, 5, 5, 5, 6, 7, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 14, 14, 13, 12, 10, 8, 7
    };

    private TypicalUsage() {}

    /** The hours add up to the total. */
    public static List<BigDecimal> hourly(BigDecimal kwh, int hours) {
        BigDecimal unit = kwh.divide(
                BigDecimal.valueOf(IntStream.range(0, hours)
                        .map(hour -> BY_HOUR[hour % BY_HOUR.length])
                        .sum()),
                Load.KWH_PLACES + 1,
                RoundingMode.DOWN);
        List<BigDecimal> each = new ArrayList<>();
        IntStream.range(1, hours)
                .forEach(hour -> each.add(unit.multiply(BigDecimal.valueOf(BY_HOUR[hour % BY_HOUR.length]))));
        each.add(0, each.stream().reduce(kwh, BigDecimal::subtract));
        return each;
    }

    /** Twice the average hour. */
    public static BigDecimal plcKw(BigDecimal kwh) {
        return kwh.divide(BigDecimal.valueOf(365), 1, Money.ROUNDING);
    }

    /** The rate's sizes on the Typical customers sheet. A rulebook that has none takes the shipped ones. */
    public static List<BigDecimal> sizes(Tables tables, Occasion at, RateName rate) {
        return Stream.of(tables, Shipped.tables())
                .map(edition -> edition.get(Tables.TYPICAL_CUSTOMERS).rows().stream()
                        .filter(row -> row.inForce(at) && isFor(row, rate))
                        .map(row -> ((Value.Amount) row.cell("Usage")).number())
                        .sorted()
                        .distinct()
                        .toList())
                .filter(sizes -> !sizes.isEmpty())
                .findFirst()
                .orElse(List.of(BigDecimal.valueOf(1000)));
    }

    private static boolean isFor(Row row, RateName rate) {
        // The shipped sheet's exceptions must take in a rate that only the draft declares.
        if (row.cell("Rate") instanceof Value.Chosen cell && !cell.but().isEmpty()) {
            return !cell.but().contains(rate);
        }
        return Planner.admits(row, "Rate", rate);
    }

    /** What {@code bill} needs to know of the month for those plans: hours and exports only if one has a use for them. */
    record Month(Metered metered, ObjectNode request) {}

    static Month month(BigDecimal kwh, Hours hours, List<Plan> plans) {
        List<ChargeFacts.ChargeRule> rules = plans.stream()
                .flatMap(plan -> plan.parts().charges())
                .map(Charge::rule)
                .toList();
        boolean byHour = rules.stream().anyMatch(ChargeFacts.ChargeRule::needsHours);
        ObjectNode request = Json.NODES.objectNode();
        Usage used = usage(kwh, hours, byHour, request.putObject("usage"));
        Usage exported = plans.stream().anyMatch(plan -> plan.parts().paysForExports())
                ? usage(kwh.divide(BigDecimal.valueOf(4)), hours, byHour, request.putObject("exported"))
                : null;
        if (rules.stream().anyMatch(rule -> rule.basis().atMarket())) {
            request.putObject("prices")
                    .set("dollarsPerMwh", ReplyWriter.value(Collections.nCopies(hours.count(), DOLLARS_PER_MWH)));
        }
        boolean capacity = rules.stream()
                .anyMatch(rule -> rule.basis() == ChargeFacts.Basis.CAPACITY_DAYS
                        || rule.basis() == ChargeFacts.Basis.SEASONAL_CAPACITY_DAYS);
        if (capacity) {
            request.put("plcKw", plcKw(kwh));
        }
        return new Month(
                new Metered(used, capacity ? Seasonal.of(plcKw(kwh)) : null, null, exported, Carried.NOTHING), request);
    }

    private static Usage usage(BigDecimal kwh, Hours hours, boolean byHour, ObjectNode json) {
        if (!byHour) {
            json.put("kwh", kwh);
            return new Usage.Total(kwh);
        }
        List<BigDecimal> each = hourly(kwh, hours.count());
        json.set("hourlyKwh", ReplyWriter.value(each));
        return new Usage.Hourly(HourlySeries.of(hours.first(), each));
    }
}
