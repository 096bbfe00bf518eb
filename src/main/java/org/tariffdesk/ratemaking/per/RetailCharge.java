package org.tariffdesk.ratemaking.per;

import java.math.BigDecimal;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Within;

/** One season's Retail Purchased Electricity Charge for one group, before mitigation. */
public record RetailCharge(@Label("Charge (¢/kWh)") BigDecimal centsPerKwh) implements Answer {
    public static final Calculation<Asked, RetailCharge> CALCULATION = new Calculation<>(
            "retail-charge",
            "One season's retail charge",
            "Rider PER's charge for one group and season, before mitigation.",
            "Date",
            Asked.class,
            RetailCharge.class,
            RetailCharge::work);

    public record Asked(
            @Label("Peak price ($/MWh)") @Within(min = -Within.LIMIT)
            Figure peakPrice,

            @Label("Off-peak price ($/MWh)") @Within(min = -Within.LIMIT)
            Figure offPeakPrice,

            @Label("Peak usage (MWh)") Figure peakMwh,
            @Label("Off-peak usage (MWh)") Figure offPeakMwh,

            @Label(value = "Loss factor", hint = "A 6% loss is 0.06.")
            Figure lossFactor) {
        Figure mwh() {
            return peakMwh.add(offPeakMwh);
        }

        Figure cost() {
            return peakPrice.multiply(peakMwh).add(offPeakPrice.multiply(offPeakMwh));
        }

        Figure expansion() {
            return Figure.ONE.add(lossFactor);
        }

        Figure charge() {
            return Maths.centsPerKwh(cost().multiply(expansion()).over(mwh()));
        }
    }

    private static RetailCharge work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.PURCHASED_ELECTRICITY_CHARGE;
        sheet.begin(formula);
        Require.lossFactor(asked.lossFactor(), "lossFactor");
        Require.that(asked.mwh().signum() > 0, "peakMwh", "Peak and off-peak usage cannot both be zero.");
        sheet.cautionIfNegative("The charge", asked.charge());
        return new RetailCharge(sheet.section("Retail charge")
                .line("Cost ($)", "Peak price × peak usage + off-peak price × off-peak usage", formula, asked.cost())
                .line("Usage (MWh)", "Peak + off-peak", formula, asked.mwh())
                .line(
                        "Average price ($/MWh)",
                        "Cost ÷ usage",
                        formula,
                        asked.cost().over(asked.mwh()))
                .line("Expansion factor", "1 + loss factor", formula, asked.expansion())
                .result("Charge (¢/kWh)", "Average price × expansion factor ÷ 10", formula, asked.charge())
                .value());
    }

    @Override
    public String summary() {
        return "The charge is " + centsPerKwh.toPlainString() + "¢ a kWh.";
    }
}
