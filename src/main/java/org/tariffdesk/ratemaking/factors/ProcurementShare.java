package org.tariffdesk.ratemaking.factors;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** A year's procurement costs, shared between Riders PER and HSS, less what each collected. */
public record ProcurementShare(
        @Label("Applied from") LocalDate effectiveOn,
        @Label("Riders") List<Share> shares) implements Answer {
    public static final Calculation<Asked, ProcurementShare> CALCULATION = new Calculation<>(
            "procurement-share",
            "Procurement cost share",
            "A year's procurement costs, shared between the PEA and the SBA by kWh.",
            "",
            Asked.class,
            ProcurementShare.class,
            ProcurementShare::work);

    public record Asked(
            @Label("Calendar year") @Within(min = 1900, max = 2200)
            int year,

            @Label("Procurement costs ($)") Figure costs,
            @Label("Delivered under PER (kWh)") Figure perKwh,
            @Label("Delivered under HSS (kWh)") Figure hssKwh,
            @Label("Collected under PER ($)") Figure perCollected,
            @Label("Collected under HSS ($)") Figure hssCollected) {}

    public record Share(
            @Label("Factor") FactorKind kind,
            @Label("Share") Money share,
            @Label("For Factor A") Money correction) {}

    private static ProcurementShare work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.PROCUREMENT_SHARE;
        sheet.begin(formula, Year.of(asked.year()).atMonth(Month.DECEMBER).atEndOfMonth(), "year");
        Figure kwh = asked.perKwh().add(asked.hssKwh());
        Require.that(kwh.signum() > 0, "perKwh", "The two riders' deliveries cannot both be zero.");
        Figure per = sheet.round(formula, asked.costs().multiply(asked.perKwh()).over(kwh))
                .toCents();
        // The rest, so that rounding loses no cent.
        Figure hss = asked.costs().toCents().subtract(per);
        Figure pea = per.subtract(asked.perCollected().toCents());
        Figure sba = hss.subtract(asked.hssCollected().toCents());
        List<Share> shares = List.of(
                new Share(FactorKind.PEA, per.money(), pea.money()),
                new Share(FactorKind.SBA, hss.money(), sba.money()));
        sheet.section("Procurement costs", "Rider PER", "Rider HSS")
                .line("Delivered (kWh)", "Given", formula, asked.perKwh(), asked.hssKwh())
                .line(
                        "Proportion (%)",
                        "Of the two together",
                        formula,
                        Maths.percent(asked.perKwh(), kwh),
                        Maths.percent(asked.hssKwh(), kwh))
                .line("Share ($)", "Costs × proportion", formula, per, hss)
                .line("Collected ($)", "Given", formula, asked.perCollected(), asked.hssCollected())
                .line("For Factor A ($)", "Share − collected", formula, pea, sba);
        return new ProcurementShare(
                LocalDate.of(asked.year() + 1, sheet.month(Parameter.PROCUREMENT_TRUE_UP), 1), shares);
    }

    @Override
    public String summary() {
        return "From " + Words.date(effectiveOn) + ", Factor A takes "
                + Words.and(shares.stream()
                        .map(share ->
                                share.correction() + " in the " + share.kind().label())
                        .toList())
                + ".";
    }
}
