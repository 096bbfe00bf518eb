package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * Posts a ledger's months in order. Every dollar of the balance is in exactly one installment that is yet to be billed,
 * so nothing is recovered twice.
 */
final class Bookkeeper {
    private static final Figure DAYS_A_YEAR = Figure.of(365);
    private static final Figure MONTHS_A_YEAR = Figure.of(Month.values().length);

    /** What an effective month's factor was set to recover. */
    private record Target(Figure dollars, Figure centsPerKwh) {
        Target plus(Target other) {
            return new Target(dollars.add(other.dollars), centsPerKwh.add(other.centsPerKwh));
        }
    }

    /** The terms within the formula's brackets. */
    record Bracket(Figure expenses, Figure revenues, Figure balancing, Figure corrected) {
        Figure accrued() {
            return expenses.subtract(revenues).add(corrected);
        }
    }

    /** A month, with the figures that its year's reconciliation adds up. */
    record Posted(Ledger.Period period, Bracket bracket, Figure interest, Figure recovered, Figure closing) {}

    private final Worksheet sheet;
    private final Formula formula;
    private final Worksheet.Section factors;
    private final Worksheet.Section balances;
    private final Worksheet.Section corrections;
    private final Worksheet.Section damages;
    private final Map<YearMonth, List<Figure>> installments = new HashMap<>();
    private final Map<YearMonth, Target> byEffectiveMonth = new HashMap<>();
    /** Corrections by effective month. Each already holds its interest up to then. */
    private final NavigableMap<YearMonth, Figure> withInterest = new TreeMap<>();

    private Figure balance = Figure.ZERO.toCents();
    private Figure damagesCarried = Figure.ZERO;

    Bookkeeper(Worksheet sheet, FactorKind kind) {
        this.sheet = sheet;
        formula = kind.formula();
        factors = sheet.section(
                "Factors",
                "Effective month",
                "Expenses, AE ($)",
                "Revenues, AR ($)",
                "Balance, AB ($)",
                "Corrections, A ($)",
                "Amount ($)",
                "Periods",
                "Installments due ($)",
                "Usage, U (kWh)",
                "Unrounded (¢/kWh)",
                "Factor (¢/kWh)");
        balances = sheet.section(
                "Balances",
                "Opening ($)",
                "Bearing interest ($)",
                "Interest rate (%)",
                "Interest ($)",
                "Usage billed (kWh)",
                "Meant to recover ($)",
                "Recovered ($)",
                "Closing ($)");
        corrections =
                sheet.section("Interest on corrections", "Correction ($)", "Days", "Interest rate (%)", "Interest ($)");
        damages = sheet.section(
                "Default damages", "Brought forward ($)", "Received ($)", "Deducted ($)", "Carried forward ($)");
    }

    Posted post(LedgerMonth entry, int index, Cited<FactorTerms> cited) {
        FactorTerms terms = cited.value();
        UnaryOperator<String> field = name -> Require.item("months", index, name);
        YearMonth month = YearMonth.from(entry.month());
        String label = Workpaper.Entry.of(month).words();
        YearMonth effective = terms.effective(month);
        Require.that(
                index == 0 || entry.broughtForward() == null,
                field.apply("broughtForward"),
                "Only the first month brings a balance forward.");
        Figure brought = (index == 0
                        ? Figure.orZero(entry.broughtForward(), field.apply("broughtForward"))
                        : Figure.ZERO)
                .toCents();
        Target earlier = earlier(entry, label, field);
        Figure opening = balance.add(brought)
                .add(earlier == null ? Figure.ZERO : earlier.dollars().toCents());
        Figure rate = terms.interest() ? RateSpan.average(sheet, month, field.apply("month")) : Figure.ZERO;
        Figure bearing = withInterest.tailMap(month, false).values().stream()
                .reduce(opening, Figure::subtract)
                .toCents();
        Figure interest = Maths.percentOf(rate, bearing).over(MONTHS_A_YEAR).toCents();

        Target applied = byEffectiveMonth.getOrDefault(month, earlier);
        checkUsageBilled(entry, applied, label, field);
        // Zeros with cells of their own, so that the first months' formulas read like the others.
        Figure meant = applied == null ? Figure.stated(label + ": meant to recover", 0, null) : applied.dollars();
        Figure recovered = applied == null
                ? Figure.stated(label + ": recovered", Money.ZERO.dollars(), null)
                : Maths.dollars(applied.centsPerKwh(), Maths.orZero(entry.billedKwh()))
                        .toCents();
        Bracket bracket = new Bracket(
                entry.expenses().subtract(deduct(entry, label, terms, field)).toCents(),
                entry.revenues().toCents(),
                brought.add(interest).subtract(recovered).add(meant),
                corrected(entry, label, terms, rate, field));
        Figure factor = factor(entry, terms, bracket, field);

        // Already whole cents, but a spreadsheet's binary errors would add up and tip a half cent of interest.
        balance =
                opening.add(interest).add(bracket.accrued()).subtract(recovered).toCents();
        balances.line(
                label,
                "AB is interest + meant to recover − recovered",
                Formula.RUNNING_BALANCE,
                opening,
                terms.interest() ? bearing : null,
                rate,
                interest,
                entry.billedKwh(),
                meant,
                recovered,
                balance);

        Ledger.Period period = new Ledger.Period(
                month.atDay(1),
                effective.atDay(1),
                opening.money(),
                bracket.expenses().money(),
                bracket.revenues().money(),
                bracket.corrected().money(),
                interest.money(),
                recovered.money(),
                balance.money(),
                damagesCarried.signum() == 0 ? null : damagesCarried.money(),
                factor.value());
        return new Posted(period, bracket, interest, recovered, balance);
    }

    private void checkUsageBilled(
            LedgerMonth entry, @Nullable Target applied, String label, UnaryOperator<String> field) {
        if (applied != null && entry.billedKwh() == null) {
            throw TariffException.missing(
                    field.apply("billedKwh"),
                    "A factor applied in " + label + ", so the usage billed in it is needed.");
        }

        if (applied == null && Maths.orZero(entry.billedKwh()).signum() > 0) {
            sheet.refuseUnlessStored(
                    TariffException.invalid(
                            field.apply("billedKwh"),
                            "No factor of this ledger applied in " + label
                                    + ". Give the earlier factor and what it was meant to recover, or leave the usage billed blank."));
        }
    }

    /** The factor billed in one of the ledger's first months, which was set before it began. */
    private @Nullable Target earlier(LedgerMonth entry, String label, UnaryOperator<String> field) {
        if (entry.earlierCentsPerKwh() == null && entry.meantToRecover() == null) {
            return null;
        }

        Require.that(
                !byEffectiveMonth.containsKey(YearMonth.from(entry.month())),
                field.apply(entry.earlierCentsPerKwh() == null ? "meantToRecover" : "earlierCentsPerKwh"),
                "This ledger set the factor for " + label + ", so leave this blank.");
        return new Target(
                TariffException.required(entry.meantToRecover(), field.apply("meantToRecover")),
                TariffException.required(entry.earlierCentsPerKwh(), field.apply("earlierCentsPerKwh")));
    }

    /** The damages that this month can take. The rest wait for a later one. */
    private Figure deduct(LedgerMonth entry, String label, FactorTerms terms, UnaryOperator<String> field) {
        if (!terms.damages()) {
            return Figure.ZERO;
        }

        Figure brought = damagesCarried;
        Figure received = Figure.orZero(entry.damages(), field.apply("damages"));
        Figure deducted = FactorTerms.deducted(brought.add(received), entry.expenses(), entry.revenues());
        damagesCarried = brought.add(received).subtract(deducted);
        damages.line(
                label,
                "Deducted up to expenses − revenues",
                Formula.DEFAULT_DAMAGES,
                brought,
                received,
                deducted,
                damagesCarried);
        return deducted;
    }

    /** Spreads the month's amount over its periods, and sets the factor from the installments that are due. */
    private Figure factor(LedgerMonth entry, FactorTerms terms, Bracket bracket, UnaryOperator<String> field) {
        YearMonth month = YearMonth.from(entry.month());
        YearMonth effective = terms.effective(month);
        String label = Workpaper.Entry.of(month).words();
        Figure amount = bracket.accrued().add(bracket.balancing());
        Figure periods = sheet.steady(
                label + ": the number of installments",
                terms.periods(entry.amortizeOver(), field.apply("amortizeOver")));
        Figure installment = amount.over(periods);
        for (int i = 0; i < periods.value().intValue(); i++) {
            installments
                    .computeIfAbsent(month.plusMonths(i), unused -> new ArrayList<>())
                    .add(installment);
        }
        Figure due = Figure.sum(requireNonNull(installments.remove(month)));
        Figure exact = Maths.centsPerKwh(due, Require.positive(entry.forecastKwh(), field.apply("forecastKwh")));
        Figure factor = sheet.round(formula, requireNonNullElse(entry.filedCentsPerKwh(), exact));
        byEffectiveMonth.merge(effective, new Target(due, factor), Target::plus);
        factors.line(
                label,
                entry.filedCentsPerKwh() == null
                        ? "AE − AR + AB + A, in installments; those due ÷ U × 100"
                        : "As filed",
                formula,
                effective,
                bracket.expenses(),
                bracket.revenues(),
                bracket.balancing(),
                bracket.corrected(),
                amount,
                periods,
                due,
                entry.forecastKwh(),
                exact,
                factor);
        return factor;
    }

    private Figure corrected(
            LedgerMonth entry, String label, FactorTerms terms, Figure rate, UnaryOperator<String> field) {
        Figure correction = Maths.orZero(entry.correction());
        Figure interest = Figure.ZERO;
        // Earlier days may have had a rate although this month has none.
        Figure bearing = terms.interest() && entry.correctionSince() != null ? correction : correction.multiply(rate);
        if (sheet.whether(label + ": the correction bears interest", bearing.notZero())) {
            YearMonth effective = terms.effective(YearMonth.from(entry.month()));
            String since = field.apply("correctionSince");
            interest = interest(
                    correction,
                    label,
                    TariffException.required(entry.correctionSince(), since),
                    effective.atDay(1),
                    since);
            withInterest.merge(effective, correction.add(interest).toCents(), Figure::add);
        }
        return correction
                .add(interest)
                .add(Figure.orZero(entry.procurement(), field.apply("procurement")))
                .toCents();
    }

    /** Simple interest, each day at its own rate, rounded once. */
    private Figure interest(Figure correction, String label, LocalDate since, LocalDate until, String field) {
        Require.that(
                !since.isAfter(until),
                field,
                "This is after the period that corrects it, which begins on " + Words.date(until) + ".");
        Formula formula = Formula.CORRECTION_INTEREST;
        String how = "Correction × rate × days ÷ " + DAYS_A_YEAR;
        Figure first = Figure.input(field, since);
        List<RateSpan> spans = RateSpan.between(sheet, since, until, field);
        List<LocalDate> earlier = Parameter.INTEREST_RATE.changes(
                sheet.inquiry().rulebook(), sheet.inquiry().at().scheduleName(), LocalDate.MIN, since.plusDays(1));
        if (!earlier.isEmpty()) {
            // A yellow cell may move the first day back, but only as far as its rate goes.
            LocalDate began = earlier.get(earlier.size() - 1);
            sheet.whether(
                    label + ": the period in error began on or after " + Words.date(began),
                    Figure.of(began).atMost(first));
            spans.set(0, new RateSpan(began, spans.get(0).until(), spans.get(0).percent()));
        }
        Function<RateSpan, Figure> earned = span -> Maths.percentOf(span.percent(), correction)
                .multiply(span.daysFrom(first))
                .over(DAYS_A_YEAR);
        Figure interest = sheet.round(formula, Maths.sum(spans, earned));
        if (spans.size() == 1) {
            corrections.line(
                    label,
                    how,
                    formula,
                    correction,
                    spans.get(0).daysFrom(first),
                    spans.get(0).percent(),
                    interest);
            return interest;
        }
        spans.forEach(span -> corrections.line(
                label + ", days through " + Words.date(span.until().minusDays(1)),
                how,
                formula,
                correction,
                span.daysFrom(first),
                span.percent(),
                earned.apply(span)));
        corrections.line(
                label,
                "Sum, rounded",
                formula,
                correction,
                Maths.sum(spans, span -> span.daysFrom(first)),
                null,
                interest);
        return interest;
    }
}
