package org.tariffdesk.ratemaking.terms;

import java.time.Year;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;

/** A supplier's alternative compliance payment for one delivery year (Supplier Terms §13.G). */
public record CompliancePayment(@Label("Payment") Money dollars) implements Answer {
    public static final Calculation<Asked, CompliancePayment> CALCULATION = new Calculation<>(
            "compliance-payment",
            "Alternative compliance payment",
            "What a RES pays in place of renewable energy credits.",
            "",
            Asked.class,
            CompliancePayment.class,
            CompliancePayment::work);

    public record Asked(
            @Label(value = "Delivery year", hint = "The year in which it ends.") @Within(min = 1900, max = 2200)
            int year,

            @Label("Metered usage (kWh)") Figure usageKwh,
            @Label("Approved rate (¢/kWh)") Figure centsPerKwh,

            @Label(value = "Met with credits (%)", hint = "The share of the standard, if any.")
            @Within(max = 100)
            @Nullable
            Figure creditsPercent) {}

    private static CompliancePayment work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.COMPLIANCE_PAYMENT;
        // A delivery year holds the first day of the year in which it ends.
        sheet.begin(formula, Year.of(asked.year()).atDay(1), "year");
        Worksheet.Section part = sheet.section("Alternative compliance payment");
        Figure kwh = part.note(
                "Usage charged (kWh)",
                "Metered usage, less the share met with credits",
                formula,
                asked.usageKwh()
                        .subtract(Maths.percentOf(
                                Figure.orZero(asked.creditsPercent(), "creditsPercent"), asked.usageKwh())));
        return new CompliancePayment(
                part.result("Payment ($)", "Usage × rate ÷ 100", formula, Maths.dollars(asked.centsPerKwh(), kwh))
                        .money());
    }

    @Override
    public String summary() {
        return "The supplier pays " + dollars + ".";
    }
}
