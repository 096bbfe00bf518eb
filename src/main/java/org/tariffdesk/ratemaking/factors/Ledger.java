package org.tariffdesk.ratemaking.factors;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A factor's months in a row: each one's factor and balance, and each year's reconciliation. */
public record Ledger(
        @Label("Factor") FactorKind kind,
        @Label("Months") List<Period> months,
        @Label("Years") List<Reconciliation> years)
        implements Answer {
    public static final Calculation<Asked, Ledger> CALCULATION = new Calculation<>(
            "ledger",
            "Ledger and reconciliation",
            "A factor over many months, with its balance, interest, amortization and annual reconciliation.",
            "",
            Asked.class,
            Ledger.class,
            Ledger::work);

    private static final int MOST_MONTHS = 600;

    public record Asked(
            @Label("Factor") FactorKind kind,

            @Label(value = "Auction load", hint = "For the MVAF and CSF.") @Nullable
            AuctionLoad load,

            @Label(value = "Months", hint = "In order, with none left out.")
            List<LedgerMonth> months) {}

    /** Positive amounts are owed by customers. */
    public record Period(
            @Label("Determination month") LocalDate month,
            @Label("Effective from") LocalDate effectiveOn,
            @Label("Opening balance") Money opening,
            @Label("Expenses less damages") Money expenses,
            @Label("Revenues") Money revenues,
            @Label("Corrections") Money corrections,
            @Label("Interest") Money interest,
            @Label("Recovered by the factor") Money recovered,
            @Label("Closing balance") Money closing,
            @Label("Damages carried forward") @Nullable Money damagesCarried,
            @Label("Factor (¢/kWh)") BigDecimal centsPerKwh) {}

    public record Reconciliation(
            @Label("Year ending") LocalDate yearEnding,
            @Label("Months") int months,
            @Label("Opening balance") Money opening,
            @Label("Costs recoverable") Money costs,
            @Label("Revenues, with the factor's") Money revenues,
            @Label("Closing balance") Money closing) {}

    private static Ledger work(Worksheet sheet, Asked asked) {
        Require.some(asked.months(), MOST_MONTHS, "months");
        Bookkeeper keeper = new Bookkeeper(sheet, asked.kind());
        List<Period> months = new ArrayList<>();
        Map<YearMonth, List<Bookkeeper.Posted>> byYear = new TreeMap<>();
        YearMonth first = YearMonth.from(asked.months().get(0).month());
        for (int i = 0; i < asked.months().size(); i++) {
            YearMonth month = first.plusMonths(i);
            String field = Require.item("months", i, "month");
            Require.that(
                    YearMonth.from(asked.months().get(i).month()).equals(month),
                    field,
                    "The next month is " + Workpaper.Entry.of(month).words() + ".");
            sheet.begin(asked.kind().formula(), month.atEndOfMonth(), field);
            if (ZonedFactor.in(sheet, asked.kind(), month)) {
                sheet.refuseUnlessStored(
                        new TariffException(
                                ErrorCode.NOT_COVERED,
                                field,
                                "In this period each rate zone had a "
                                        + asked.kind().label()
                                        + " of its own, which a ledger does not keep. Work out each zone's with Monthly factor."));
            }

            Cited<FactorTerms> terms = FactorTerms.of(sheet, asked.kind());
            terms.value()
                    .cautionIfIgnored(sheet, asked.kind(), asked.months().get(i).damages());
            Bookkeeper.Posted posted = keeper.post(asked.months().get(i), i, terms);
            months.add(posted.period());
            byYear.computeIfAbsent(terms.value().yearEnding(month), year -> new ArrayList<>())
                    .add(posted);
        }
        Worksheet.Section part = sheet.section(
                "Annual reconciliation",
                "Months",
                "Opening balance ($)",
                "Costs recoverable ($)",
                "Revenues ($)",
                "Difference ($)",
                "Closing balance ($)");
        List<Reconciliation> years = byYear.entrySet().stream()
                .map(year -> reconcile(part, year.getKey(), year.getValue()))
                .toList();
        Period last = months.get(months.size() - 1);
        if (!ZonedFactor.in(sheet, asked.kind(), YearMonth.from(last.month()))) {
            sheet.propose(FactorTerms.row(
                    sheet, asked.kind(), asked.load(), YearMonth.from(last.effectiveOn()), last.centsPerKwh()));
        }

        return new Ledger(asked.kind(), List.copyOf(months), years);
    }

    private static Reconciliation reconcile(Worksheet.Section part, YearMonth ending, List<Bookkeeper.Posted> months) {
        Figure costs = Maths.sum(months, month -> month.bracket().expenses())
                .add(Maths.sum(months, month -> month.bracket().corrected()))
                .add(Maths.sum(months, Bookkeeper.Posted::interest));
        Figure revenues = Maths.sum(months, month -> month.bracket().revenues())
                .add(Maths.sum(months, Bookkeeper.Posted::recovered));
        Figure closing = months.get(months.size() - 1).closing();
        // Not the first month's opening, since earlier factors' amounts join the balance after it.
        Figure opening = closing.subtract(costs).add(revenues);
        part.line(
                "Year ending " + Words.date(ending.atEndOfMonth()),
                "Costs include corrections and interest; revenues include the factor's",
                Formula.RECONCILIATION,
                months.size(),
                opening,
                costs,
                revenues,
                costs.subtract(revenues),
                closing);
        return new Reconciliation(
                ending.atEndOfMonth(),
                months.size(),
                opening.money(),
                costs.money(),
                revenues.money(),
                closing.money());
    }

    @Override
    public String summary() {
        Period last = months.get(months.size() - 1);
        return "From " + Words.date(last.effectiveOn()) + " the " + kind.label() + " is "
                + Adjustment.inWords(last.centsPerKwh()) + ". The balance is "
                + Words.dollars(last.closing().dollars().abs())
                + (last.closing().dollars().signum() < 0 ? ", owed to customers." : ", still to recover.")
                + (last.damagesCarried() == null
                        ? ""
                        : " Damages of " + last.damagesCarried() + " are carried forward.");
    }
}
