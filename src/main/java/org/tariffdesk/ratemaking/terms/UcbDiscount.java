package org.tariffdesk.ratemaking.terms;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The discount at which UCB/POR buys a supplier's receivables (Supplier Terms §7.C). */
public record UcbDiscount(
        @Label("Discount (%)") BigDecimal percent,
        @Label("Estimated receivables") Money estimatedReceivables) implements Answer {
    public static final Calculation<Asked, UcbDiscount> CALCULATION = new Calculation<>(
            "ucb-discount",
            "UCB/POR discount rate",
            "The discount on receivables, with the estimate of receivables behind it.",
            "Effective on",
            Asked.class,
            UcbDiscount.class,
            UcbDiscount::work);

    private static final int MOST_CLASSES = 50;

    public record Asked(
            @Label(value = "Uncollectibles ($)", hint = "From the latest rate order.")
            Figure uncollectibles,

            @Label(value = "Supply revenue ($)", hint = "Including the uncollectibles.")
            Figure revenue,

            @Label("Administrative cost ($)") Figure administrativeCost,

            @Label(value = "Estimated receivables ($)", hint = "Or give the forecast by class.") @Nullable
            Figure estimatedReceivables,

            @Label("Forecast by class") @Nullable List<Forecast> classes) {}

    public record Forecast(
            @Label("Rate") Rate rate,
            @Label("Eligible RES load (kWh)") Figure kwh,
            @Label("Participation (%)") @Within(max = 100) Figure participationPercent,
            @Label("BGS price (¢/kWh)") Figure bgsPrice) {}

    private record EligibleRate(
            Set<BillingFacts.Program> program, Set<RateName> rate, BillingFacts.PointEligibility eligibility) {}

    private static UcbDiscount work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.UCB_DISCOUNT;
        sheet.begin(formula);
        Require.that(
                asked.classes() == null || asked.estimatedReceivables() == null,
                "estimatedReceivables",
                "Give this or the forecast by class, not both.");
        Figure receivables = asked.classes() == null
                ? Require.positive(
                        TariffException.required(asked.estimatedReceivables(), "estimatedReceivables"),
                        "estimatedReceivables")
                : estimate(sheet, asked.classes());
        Worksheet.Section part = sheet.section("Discount rate")
                .line(
                        "Estimated receivables, EPR ($)",
                        asked.classes() == null ? "Given" : "Sum of the classes",
                        formula,
                        receivables);
        Figure uncollectible = part.note(
                "Uncollectible component, UDC (%)",
                "Uncollectibles ÷ revenue",
                formula,
                Maths.percent(asked.uncollectibles(), Require.positive(asked.revenue(), "revenue")));
        Figure administrative = part.note(
                "Administrative component, OAdm (%)",
                "Administrative cost ÷ EPR", formula, Maths.percent(asked.administrativeCost(), receivables));
        Figure percent = part.result("Discount (%)", "UDC + OAdm", formula, uncollectible.add(administrative));
        if (asked.uncollectibles().compareTo(asked.revenue()) > 0
                || asked.administrativeCost().compareTo(receivables) > 0) {
            sheet.caution(
                    "The discount is more than a receivable's face value. Check that the costs, the revenue and the receivables are all in dollars.");
        }
        // The second part takes the rounding, so that the two add up to the filed rate.
        Figure first = sheet.round(formula, uncollectible);
        sheet.propose(new ProposedRow(
                "UCB purchase discount",
                sheet.inquiry().at(),
                Map.of(),
                List.of(first.value(), percent.subtract(first).value()),
                sheet.cite(formula)));
        return new UcbDiscount(percent.value(), receivables.money());
    }

    /** The estimate is of eligible customers, so a rate that never qualifies is no part of it. */
    private static boolean counts(Worksheet sheet, Rate rate) {
        Optional<DataSheet.Entry<EligibleRate>> never = sheet.rows("Eligible rates", EligibleRate.class).stream()
                .filter(entry -> DataSheet.admits(entry.value().program(), BillingFacts.Program.UCB_POR)
                        && DataSheet.admits(entry.value().rate(), rate)
                        && entry.value().eligibility() == BillingFacts.PointEligibility.NEVER)
                .findFirst();
        never.map(sheet::cited)
                .ifPresent(row -> sheet.caution("The " + rate.label() + " forecast is left out of the estimate. "
                        + row.reason().withoutRemedy().cited()));
        return never.isEmpty();
    }

    private static Figure estimate(Worksheet sheet, List<Forecast> given) {
        Require.some(given, MOST_CLASSES, "classes");
        List<Forecast> classes =
                given.stream().filter(each -> counts(sheet, each.rate())).toList();
        Require.that(!classes.isEmpty(), "classes", "None of these rates qualifies for UCB/POR.");
        Cited<Figure> discount = sheet.parameter(Parameter.RES_PRICE_DISCOUNT);
        Function<Forecast, Figure> kwh = each -> Maths.percentOf(each.participationPercent(), each.kwh());
        Function<Forecast, Figure> price =
                each -> each.bgsPrice().subtract(Maths.percentOf(discount.value(), each.bgsPrice()));
        Function<Forecast, Figure> dollars = each -> Maths.dollars(price.apply(each), kwh.apply(each));
        sheet.section(
                        "Receivables estimate",
                        classes.stream().map(each -> each.rate().label()).toList())
                .across(
                        "Participating load (kWh)",
                        "Eligible load × participation",
                        Formula.UCB_RECEIVABLES,
                        classes,
                        kwh::apply)
                .line(
                        "RES price (¢/kWh)",
                        "BGS price less " + Words.number(discount.value().value()) + "%",
                        discount.reason(),
                        classes.stream().map(price).toArray())
                .across("Receivables ($)", "Load × price ÷ 100", Formula.UCB_RECEIVABLES, classes, dollars::apply);
        Figure total = Maths.sum(classes, dollars);
        Require.that(total.signum() > 0, "classes", "The forecast gives no receivables.");
        return total;
    }

    @Override
    public String summary() {
        return "The UCB/POR discount rate is " + percent.toPlainString() + "%.";
    }
}
