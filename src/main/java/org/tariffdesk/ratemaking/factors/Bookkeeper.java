package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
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
    private final Worksheet.Section damages;
    private final Map<YearMonth, BigDecimal> installments = new HashMap<>();
    private final Map<YearMonth, Target> byEffectiveMonth = new HashMap<>();
    /** Corrections by effective month. Each already holds its interest up to then. */
    private final NavigableMap<YearMonth, Money> withInterest = new TreeMap<>();

    private Money balance = Money.ZERO;
    private BigDecimal damagesCarried = BigDecimal.ZERO;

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
        Target earlier = earlier(entry, label, field);
        Money opening = balance.plus(brought).plus(earlier == null ? Money.ZERO : Money.of(earlier.dollars()));
        BigDecimal rate =
                terms.interest() ? sheet.parameter(Parameter.INTEREST_RATE).value() : BigDecimal.ZERO;
        Money bearing = withInterest.tailMap(month, false).values().stream().reduce(opening, Money::minus);
        Money interest = Money.of(Maths.over(Maths.percentOf(rate, bearing.dollars()), Month.values().length));

        Target applied = byEffectiveMonth.getOrDefault(month, earlier);
        checkUsageBilled(entry, applied, label, field);
        BigDecimal meant = applied == null ? BigDecimal.ZERO : applied.dollars();
        Money recovered = applied == null
                ? Money.ZERO
                : Money.of(Maths.dollars(applied.centsPerKwh(), Maths.orZero(entry.billedKwh())));
        BigDecimal balancing = brought.plus(interest).minus(recovered).dollars().add(meant);

        Money expenses = Money.of(entry.expenses().subtract(deduct(entry, label, terms)));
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
                terms.interest() ? bearing : null,
                rate,
                interest,
                entry.billedKwh(),
                meant,
                recovered,
                balance);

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
                damagesCarried.signum() == 0 ? null : Money.of(damagesCarried),
                factor);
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
    private BigDecimal deduct(LedgerMonth entry, String label, FactorTerms terms) {
        if (!terms.damages()) {
            return BigDecimal.ZERO;
        }

        BigDecimal brought = damagesCarried;
        BigDecimal received = Maths.orZero(entry.damages());
        BigDecimal deducted = terms.deducted(brought.add(received), entry.expenses(), entry.revenues());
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
            withInterest.merge(effective, Money.of(correction.add(interest)), Money::plus);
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
