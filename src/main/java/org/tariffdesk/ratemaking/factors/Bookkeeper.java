package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * Posts a ledger's months in order. Every dollar of the balance is in exactly one installment that is yet to be billed,
 * so nothing is recovered twice.
 */
final class Bookkeeper {
    private static final int DAYS_A_YEAR = 365;

    /** What an effective month's factor was set to recover. */
    private record Target(BigDecimal dollars, BigDecimal centsPerKwh) {
        Target plus(Target other) {
            return new Target(dollars.add(other.dollars), centsPerKwh.add(other.centsPerKwh));
        }
    }

    /** The terms within the formula's brackets. */
    private record Bracket(Money expenses, Money revenues, BigDecimal balancing, Money corrected) {
        BigDecimal amount() {
            return expenses.minus(revenues).plus(corrected).dollars().add(balancing);
        }
    }

    private final Worksheet sheet;
    private final Formula formula;
    private final Worksheet.Section factors;
    private final Worksheet.Section balances;
    private final Worksheet.Section corrections;
    private final Map<YearMonth, BigDecimal> installments = new HashMap<>();
    private final Map<YearMonth, Target> byEffectiveMonth = new HashMap<>();
    private Money balance = Money.ZERO;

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
                "Interest rate (%)",
                "Interest ($)",
                "Damages deducted ($)",
                "Usage billed (kWh)",
                "Meant to recover ($)",
                "Recovered ($)",
                "Closing ($)");
        corrections =
                sheet.section("Interest on corrections", "Correction ($)", "Days", "Interest rate (%)", "Interest ($)");
    }

    Ledger.Period post(LedgerMonth entry, int index, Cited<FactorTerms> cited) {
        FactorTerms terms = cited.value();
        UnaryOperator<String> field = name -> Require.item("months", index, name);
        YearMonth month = YearMonth.from(entry.month());
        String label = Workpaper.Entry.of(month).words();
        YearMonth effective = terms.effective(month);
        Require.that(
                index == 0 || entry.broughtForward() == null,
                field.apply("broughtForward"),
                "Only the first month brings a balance forward.");
        Money brought = Money.of(Maths.orZero(entry.broughtForward()));
        Money opening = balance.plus(brought);
        BigDecimal rate =
                terms.interest() ? sheet.parameter(Parameter.INTEREST_RATE).value() : BigDecimal.ZERO;
        Money interest = Money.of(Maths.over(Maths.percentOf(rate, opening.dollars()), Month.values().length));

        Target applied = byEffectiveMonth.get(month);
        if (applied != null && entry.billedKwh() == null) {
            throw TariffException.missing(
                    field.apply("billedKwh"),
                    "A factor applied in " + label + ", so the usage billed in it is needed.");
        }
        BigDecimal meant = applied == null ? BigDecimal.ZERO : applied.dollars();
        Money recovered = applied == null
                ? Money.ZERO
                : Money.of(Maths.dollars(applied.centsPerKwh(), Maths.orZero(entry.billedKwh())));
        BigDecimal balancing = brought.plus(interest).minus(recovered).dollars().add(meant);

        BigDecimal damages = terms.deducted(entry.damages(), entry.expenses(), entry.revenues());
        Money expenses = Money.of(entry.expenses().subtract(damages));
        Money revenues = Money.of(entry.revenues());
        Money corrected = corrected(entry, label, effective, rate, field);
        Money accrued = expenses.minus(revenues).plus(corrected);
        BigDecimal factor = factor(entry, terms, new Bracket(expenses, revenues, balancing, corrected), field);
        balance = opening.plus(interest).plus(accrued).minus(recovered);

        balances.line(
                label,
                "AB is interest + meant to recover − recovered",
                Formula.RUNNING_BALANCE,
                opening,
                rate,
                interest,
                damages,
                entry.billedKwh(),
                meant,
                recovered,
                balance);
        if (terms.damages()) {
            sheet.cite(Formula.DEFAULT_DAMAGES);
        }
        return new Ledger.Period(
                month.atDay(1),
                effective.atDay(1),
                opening,
                expenses,
                revenues,
                corrected,
                interest,
                recovered,
                balance,
                factor);
    }

    /** Spreads the month's amount over its periods, and sets the factor from the installments that are due. */
    private BigDecimal factor(LedgerMonth entry, FactorTerms terms, Bracket bracket, UnaryOperator<String> field) {
        YearMonth month = YearMonth.from(entry.month());
        YearMonth effective = terms.effective(month);
        BigDecimal amount = bracket.amount();
        int periods = terms.periods(entry.amortizeOver(), field.apply("amortizeOver"));
        for (int i = 0; i < periods; i++) {
            installments.merge(month.plusMonths(i), Maths.over(amount, periods), BigDecimal::add);
        }
        BigDecimal due = requireNonNull(installments.remove(month));
        BigDecimal exact = Maths.centsPerKwh(due, Require.positive(entry.forecastKwh(), field.apply("forecastKwh")));
        BigDecimal factor = sheet.round(formula, requireNonNullElse(entry.filedCentsPerKwh(), exact));
        byEffectiveMonth.merge(effective, new Target(due, factor), Target::plus);
        factors.line(
                Workpaper.Entry.of(month).words(),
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

    private Money corrected(
            LedgerMonth entry, String label, YearMonth effective, BigDecimal rate, UnaryOperator<String> field) {
        BigDecimal correction = Maths.orZero(entry.correction());
        BigDecimal interest = BigDecimal.ZERO;
        if (correction.signum() != 0 && rate.signum() > 0) {
            String since = field.apply("correctionSince");
            long days = ChronoUnit.DAYS.between(
                    TariffException.required(entry.correctionSince(), since), effective.atDay(1));
            Require.that(
                    days >= 0,
                    since,
                    "This is after the period that corrects it, which begins on " + Words.date(effective.atDay(1))
                            + ".");
            interest = sheet.round(
                    Formula.CORRECTION_INTEREST,
                    Maths.over(Maths.times(Maths.percentOf(rate, correction), days), DAYS_A_YEAR));
            corrections.line(
                    label,
                    "Correction × rate × days ÷ 365",
                    Formula.CORRECTION_INTEREST,
                    correction,
                    days,
                    rate,
                    interest);
        }
        return Money.of(correction.add(interest).add(Maths.orZero(entry.procurement())));
    }
}
