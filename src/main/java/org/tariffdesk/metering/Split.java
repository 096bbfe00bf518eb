package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** An hourly load shared between two suppliers. */
public record Split(
        @Label("Hourly kWh") Map<SupplyName, List<BigDecimal>> kwh,
        @Label("Total kWh") Map<SupplyName, BigDecimal> totalKwh)
        implements Answer {

    public static final Question<Asked, Split> QUESTION = new Question<>(
            "split",
            "Split of load",
            Asked.class,
            Split.class,
            List.of("rate", "competitive", "intervalMeter", "capacityKw", "emergencyOnly"),
            Split::answer);

    public record Asked(
            @Label("Method") SplitMethod method,

            @Label(value = "Delivered (kWh)", hint = "One figure for each hour.")
            List<BigDecimal> deliveredKwh,

            @Label(value = "Generated (kWh)", hint = "For self-generation, one figure for each hour.") @Nullable
            List<BigDecimal> generatedKwh,

            @Label("Enrolled in BGS-L") boolean enrolledInBgsL,

            @Label(value = "Fixed amount (kW)", hint = "For Company first and RES first.") @Nullable
            BigDecimal fixedKw,

            @Label("Company's share (%)") @Within(max = 100) @Nullable
            BigDecimal companyPercent) {}

    private static Split answer(Inquiry inquiry, Asked asked) {
        LoadSplit formula = new SplitFacts.Splitting(
                        inquiry.at(), asked.method(), asked.enrolledInBgsL(), asked.fixedKw(), asked.companyPercent())
                .decide(inquiry);
        List<BigDecimal> delivered = asked.deliveredKwh();
        List<BigDecimal> generated = formula instanceof LoadSplit.Backup
                ? TariffException.required(asked.generatedKwh(), "generatedKwh")
                : Collections.nCopies(delivered.size(), BigDecimal.ZERO);
        if (generated.size() != delivered.size()) {
            throw TariffException.invalid(
                    "generatedKwh",
                    "It has " + Words.count(generated.size(), "hour") + ", and deliveredKwh has " + delivered.size()
                            + ".");
        }
        return of(formula, delivered, generated);
    }

    public static Split of(LoadSplit formula, List<BigDecimal> delivered, List<BigDecimal> generated) {
        List<BigDecimal> first = IntStream.range(0, delivered.size())
                .mapToObj(hour -> formula.firstShare(delivered.get(hour), generated.get(hour)))
                .toList();
        List<BigDecimal> second = IntStream.range(0, delivered.size())
                .mapToObj(hour -> delivered.get(hour).subtract(first.get(hour)))
                .toList();
        Map<SupplyName, List<BigDecimal>> kwh = new TreeMap<>(Term.ORDER);
        kwh.put(formula.first(), first);
        // Staff may put backup and supplemental energy under one rider.
        kwh.put(formula.second(), formula.first().equals(formula.second()) ? delivered : second);
        Map<SupplyName, BigDecimal> totals = new TreeMap<>(Term.ORDER);
        kwh.forEach((supply, hours) -> totals.put(supply, hours.stream().reduce(BigDecimal.ZERO, BigDecimal::add)));
        return new Split(kwh, totals);
    }

    @Override
    public String summary() {
        return Words.and(totalKwh.entrySet().stream()
                        .map(total -> total.getKey().label() + " supplies " + Words.number(total.getValue()) + " kWh")
                        .toList())
                + ".";
    }
}
