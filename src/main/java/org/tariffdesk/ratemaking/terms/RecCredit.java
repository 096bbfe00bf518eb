package org.tariffdesk.ratemaking.terms;

import java.time.Year;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;

/** The credit to a supplier that supplied its own renewable energy credits (Supplier Terms §13.H). */
public record RecCredit(@Label("Credit") Money dollars) implements Answer {
    public static final Calculation<Asked, RecCredit> CALCULATION = new Calculation<>(
            "rec-credit",
            "REC credit",
            "The credit to a supplier for the renewable energy credits that it supplied.",
            "",
            Asked.class,
            RecCredit.class,
            RecCredit::work);

    public record Asked(
            @Label(value = "Delivery year", hint = "The year in which it ends.") @Within(min = 1900, max = 2200)
            int year,

            @Label("Renewable Energy Adjustment (¢/kWh)") Figure centsPerKwh,
            @Label("Customers' metered usage (kWh)") Figure usageKwh,
            @Label("RECs supplied") Figure supplied,
            @Label("Target RECs") Figure target) {}

    private static RecCredit work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.REC_CREDIT;
        sheet.begin(formula, Year.of(asked.year()).atDay(1), "year");
        Worksheet.Section part = sheet.section("REC credit");
        Figure charged = part.note(
                "Adjustment on the usage ($)",
                "Adjustment × usage ÷ 100",
                formula,
                Maths.dollars(asked.centsPerKwh(), asked.usageKwh()));
        Figure share = part.note(
                "Share of the target",
                "Supplied ÷ target",
                formula,
                asked.supplied().over(Require.positive(asked.target(), "target")));
        if (share.compareTo(Figure.ONE) > 0) {
            sheet.caution(
                    "More RECs were supplied than the target, so the credit is more than the adjustment on the customers' usage. Check both quantities.");
        }
        return new RecCredit(
                part.result("Credit ($)", "Adjustment on the usage × share", formula, charged.multiply(share))
                        .money());
    }

    @Override
    public String summary() {
        return "The supplier is credited " + dollars + ".";
    }
}
