package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.PlanningSeason;
import org.tariffdesk.billing.Seasonal;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** What a large HSS customer owes for capacity when it discontinues service (Rider HSS, Terms 3). */
public record CapacityReimbursement(
        @Label("Reimbursement") Money dollars,

        @Label(value = "Refund", hint = "Due once a new customer takes the premises.") @Nullable
        Money refund)
        implements Answer {
    public static final Calculation<Asked, CapacityReimbursement> CALCULATION = new Calculation<>(
            "capacity-reimbursement",
            "Capacity cost reimbursement",
            "What a large HSS customer owes on discontinuing service, and its refund when a new customer takes the premises.",
            "Last day of service",
            Asked.class,
            CapacityReimbursement.class,
            CapacityReimbursement::work);

    public record Asked(
            @Label("Peak load contribution (kW)") Seasonal plcKw,

            @Label(value = "Next year's peak load contribution (kW)", hint = "If known.") @Nullable
            Seasonal futurePlcKw,

            @Label(value = "Capacity cost ($/kW-day)", hint = "In effect on the last day of service.")
            Seasonal capacityCost,

            @Label(value = "This year's seasonal costs ($/kW-day)", hint = "Where known.") @Nullable
            Seasonal seasonCosts,

            @Label(value = "Next year's seasonal costs ($/kW-day)", hint = "Where known.") @Nullable
            Seasonal futureSeasonCosts,

            @Label(value = "New customer's first day", hint = "For the refund.") @Nullable
            LocalDate newCustomerOn) {}

    /** A planning year, by its first day, with its highest season. */
    public record Contribution(Occasion at, LocalDate year, BigDecimal plcKw) implements Case {}

    public record Threshold(boolean counts, Reason reason) {}

    /** Days charged at one cost. The season is null before there were seasons; {@code until} is exclusive. */
    private record Span(@Nullable PlanningSeason season, LocalDate from, LocalDate until) {}

    /** The part of a span that follows the last day of service. */
    private record Charge(Span span, Figure first, Figure kw, Figure cost) {
        Figure through() {
            return Figure.of(span.until().minusDays(1));
        }

        Figure days() {
            return through().subtract(first).add(Figure.ONE);
        }

        Figure daysFrom(Figure day) {
            return through().subtract(day.max(first)).add(Figure.ONE).max(Figure.ZERO);
        }

        Figure over(Figure days) {
            return kw.multiply(cost).multiply(days);
        }
    }

    private static CapacityReimbursement work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.REIMBURSEMENT);
        LocalDate last = sheet.day();
        LocalDate year = LocalDate.of(last.getYear(), sheet.month(Parameter.PLANNING_YEAR_BEGINS), 1);
        year = year.isAfter(last) ? year.minusYears(1) : year;
        boolean committed = last.isAfter(year.plusDays(sheet.count(
                Parameter.NEXT_YEAR_COMMITTED_AFTER, 0, Year.of(year.getYear()).length())));
        Worksheet.Section tests = sheet.section("Planning years", "Highest PLC (kW)", "Counts");
        List<Charge> charges = new ArrayList<>(charges(sheet, asked, year, tests));
        if (committed) {
            charges.addAll(charges(sheet, asked, year.plusYears(1), tests));
        }

        Worksheet.Section lines =
                sheet.section("Days charged", "From", "Through", "Days", "PLC (kW)", "Cost ($/kW-day)", "Amount ($)");
        charges.forEach(charge -> lines.line(
                label(charge.span()),
                "Days × cost × PLC",
                Formula.REIMBURSEMENT,
                new Workpaper.Day(charge.first()),
                new Workpaper.Day(charge.through()),
                charge.days(),
                charge.kw(),
                charge.cost(),
                charge.over(charge.days())));
        Money owed = sheet.section("Reimbursement")
                .result(
                        "Reimbursement ($)",
                        "Sum of the amounts",
                        Formula.REIMBURSEMENT,
                        Maths.sum(charges, charge -> charge.over(charge.days())))
                .money();
        if (asked.newCustomerOn() == null) {
            return new CapacityReimbursement(owed, null);
        }
        Figure taken = Figure.input("newCustomerOn", asked.newCustomerOn());
        Require.that(taken.day().isAfter(last), "newCustomerOn", "This must be after the last day of service.");
        Worksheet.Section refunds = sheet.section("Refund", "Days left", "Days charged", "Refund ($)");
        charges.forEach(charge -> refunds.line(
                label(charge.span()),
                "Amount × days left ÷ days charged",
                Formula.REIMBURSEMENT_REFUND,
                charge.daysFrom(taken),
                charge.days(),
                charge.over(charge.daysFrom(taken))));
        Figure refund = sheet.round(
                Formula.REIMBURSEMENT_REFUND, Maths.sum(charges, charge -> charge.over(charge.daysFrom(taken))));
        refunds.line("Refund", "Sum, rounded", Formula.REIMBURSEMENT_REFUND, null, null, refund);
        return new CapacityReimbursement(owed, refund.money());
    }

    private static List<Charge> charges(Worksheet sheet, Asked asked, LocalDate year, Worksheet.Section tests) {
        LocalDate last = sheet.day();
        boolean future = year.isAfter(last);
        boolean seasonal = sheet.applies(Formula.SEASONAL_REIMBURSEMENT, last);
        PlanningSeason now = seasonal ? sheet.billing().planningSeason(YearMonth.from(last)) : null;
        Figure inEffect = needed(figure(asked.capacityCost(), now, "capacityCost"), "capacityCost", now);
        List<Charge> charges = new ArrayList<>();
        List<Figure> contributions = new ArrayList<>();
        // The first seasonal year's contributions were known before the seasonal costs began.
        boolean bySeason = seasonal || (future && sheet.applies(Formula.SEASONAL_REIMBURSEMENT, year));
        PlanningSeason unknown = null;
        for (Span whole : bySeason ? seasons(sheet, year) : List.of(new Span(null, year, year.plusYears(1)))) {
            PlanningSeason season = whole.season();
            Optional<Figure> kw = figure(future ? asked.futurePlcKw() : null, season, "futurePlcKw")
                    .or(() -> figure(asked.plcKw(), season, "plcKw"));
            kw.ifPresent(contributions::add);
            unknown = kw.isEmpty() ? season : unknown;

            Optional<Figure> known = !seasonal
                    ? Optional.empty()
                    : future
                            ? figure(asked.futureSeasonCosts(), season, "futureSeasonCosts")
                            : figure(asked.seasonCosts(), season, "seasonCosts")
                                    .or(() -> figure(asked.capacityCost(), season, "capacityCost"));
            if (whole.until().isAfter(last.plusDays(1))) {
                charges.add(new Charge(
                        whole,
                        whole.from().isAfter(last)
                                ? Figure.of(whole.from())
                                : sheet.asked().add(Figure.ONE),
                        needed(kw, "plcKw", season),
                        known.orElse(inEffect)));
            }
        }
        Figure highest = contributions.isEmpty() ? Figure.ZERO : Figure.greatest(contributions);
        Threshold threshold = sheet.decide(new Contribution(sheet.inquiry().at(), year, highest.value()))
                .one(Threshold.class);
        sheet.within(threshold.reason(), "plcKw", "The year from " + Words.date(year), highest);
        if (!threshold.counts() && unknown != null) {
            throw missing("plcKw", unknown);
        }
        tests.line(
                "From " + Words.date(year),
                "The highest season against the threshold",
                threshold.reason().with("year", year).with("kw", highest.value()),
                highest,
                threshold.counts());
        return threshold.counts() ? charges : List.of();
    }

    private static List<Span> seasons(Worksheet sheet, LocalDate year) {
        BillingTerms billing = sheet.billing();
        List<Span> spans = new ArrayList<>();
        for (LocalDate month = year; month.isBefore(year.plusYears(1)); month = month.plusMonths(1)) {
            PlanningSeason season = billing.planningSeason(YearMonth.from(month));
            boolean continues = !spans.isEmpty() && spans.get(spans.size() - 1).season() == season;
            spans.add(
                    new Span(season, continues ? spans.remove(spans.size() - 1).from() : month, month.plusMonths(1)));
        }
        return spans;
    }

    private static Optional<Figure> figure(@Nullable Seasonal figures, @Nullable PlanningSeason season, String field) {
        return Optional.ofNullable(figures == null ? null : figures.in(season, field))
                .map(given -> Figure.input(
                        field + "."
                                + requireNonNullElse(season, PlanningSeason.SUMMER)
                                        .name(),
                        given));
    }

    private static Figure needed(Optional<Figure> figure, String field, @Nullable PlanningSeason season) {
        return figure.orElseThrow(() -> missing(field, season));
    }

    private static TariffException missing(String field, @Nullable PlanningSeason season) {
        return TariffException.missing(
                field,
                "No figure is given for the " + (season == null ? "year" : Words.uncapitalized(season.label())) + ".");
    }

    private static String label(Span span) {
        return span.season() == null ? "Planning year" : span.season().label();
    }

    @Override
    public String summary() {
        return dollars.equals(Money.ZERO)
                ? "No capacity cost is owed."
                : "The customer may be charged " + dollars
                        + (refund == null ? "." : ", of which " + refund + " is refunded.");
    }
}
