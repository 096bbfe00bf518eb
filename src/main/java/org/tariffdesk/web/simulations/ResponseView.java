package org.tariffdesk.web.simulations;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.simulation.Migration;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** The charts and tables of customer response, for the template {@code simulations/response}. */
public record ResponseView(Report report, Migration migration) {
    /** Its figures are the baseline's and then the draft's, each without response and then with it. */
    public record Line(String label, List<String> figures) {}

    public record Figures(String title, List<Line> rows, boolean first) {}

    private enum Measure {
        ACCOUNTS("Accounts", Chart.Unit.ACCOUNTS),
        LOAD("Load", Chart.Unit.MWH),
        REVENUE("Revenue", Chart.Unit.DOLLARS);

        private final String title;
        private final Chart.Unit unit;

        Measure(String title, Chart.Unit unit) {
            this.title = title;
            this.unit = unit;
        }

        BigDecimal of(Migration.Load load) {
            return switch (this) {
                case ACCOUNTS -> BigDecimal.valueOf(load.accounts());
                case LOAD -> load.kwh().movePointLeft(3).setScale(1, Money.ROUNDING);
                case REVENUE -> load.revenue().dollars();
            };
        }

        String heading() {
            return this == LOAD ? "Load in MWh" : title;
        }
    }

    /** Null if customers do not respond. */
    static @Nullable ResponseView of(Report report) {
        return report.migration() == null ? null : new ResponseView(report, report.migration());
    }

    public List<Report.Total> totals() {
        return List.of(
                new Report.Total("With none", report.baselineTotal(), report.draftTotal()),
                new Report.Total("As assumed", migration.baselineTotal(), migration.draftTotal()));
    }

    public String looks() {
        return "Under the draft, customers look "
                + Words.count(migration.draftLooks().count(), "time") + " and make "
                + Words.count(migration.draftMoves(), "move") + ". The switching rules keep them from a saving "
                + Words.count(migration.draftLooks().refused(), "time") + ", against "
                + Words.number(migration.baselineLooks().refused()) + " under the baseline.";
    }

    /** In pairs. A supply that response does not touch is left out. */
    public List<List<Chart>> charts() {
        if (migration.flows().isEmpty()) {
            return List.of();
        }
        Chart revenue = chart(
                "Change in revenue from baseline to draft",
                Chart.Unit.DOLLARS,
                List.of(
                        series(
                                "With no response",
                                one -> true,
                                one -> one.draftWithout()
                                        .revenue()
                                        .minus(one.baselineWithout().revenue())
                                        .dollars()),
                        series(
                                "With response",
                                one -> true,
                                one -> one.draft()
                                        .revenue()
                                        .minus(one.baseline().revenue())
                                        .dollars())));
        return List.of(
                List.of(gained(Measure.ACCOUNTS), revenue), List.of(gained(Measure.LOAD), gained(Measure.REVENUE)));
    }

    public List<Figures> tables() {
        Span span = report.setting().span();
        List<Figures> tables = new ArrayList<>();
        for (Measure measure : Measure.values()) {
            tables.add(new Figures(
                    measure.heading() + " by supply, " + (measure == Measure.ACCOUNTS ? "in the last month" : "in all"),
                    migration.bySupply().stream()
                            .map(one -> line(one.supply().label(), one, measure))
                            .toList(),
                    measure == Measure.ACCOUNTS));
            tables.add(new Figures(
                    measure.heading() + " by supply, month by month",
                    migration.months().stream()
                            .sorted(Comparator.comparing(Migration.Served::supply, Term.ORDER))
                            .map(one -> line(
                                    one.supply().label() + ", " + span.nameOf(YearMonth.from(one.month())),
                                    one,
                                    measure))
                            .toList(),
                    false));
        }
        return tables;
    }

    private static Line line(String label, Migration.Served served, Measure measure) {
        return new Line(
                label,
                Stream.of(served.baselineWithout(), served.baseline(), served.draftWithout(), served.draft())
                        .map(load -> measure.unit.words(measure.of(load)))
                        .toList());
    }

    private Chart gained(Measure measure) {
        return chart(
                measure.title + " that each supply gains by response, under the draft",
                measure.unit,
                migration.flows().stream()
                        .flatMap(flow -> Stream.of(flow.from(), flow.to()))
                        .distinct()
                        .sorted(Term.ORDER)
                        .map(supply -> series(
                                supply.label(),
                                one -> one.supply().equals(supply),
                                one -> measure.of(one.draft()).subtract(measure.of(one.draftWithout()))))
                        .toList());
    }

    private Chart chart(String title, Chart.Unit unit, List<Chart.Series> series) {
        Span span = report.setting().span();
        return Chart.overMonths(
                title,
                unit,
                IntStream.range(0, span.months()).mapToObj(span::month).toList(),
                series);
    }

    private Chart.Series series(
            String name, Predicate<Migration.Served> wanted, Function<Migration.Served, BigDecimal> figure) {
        Map<LocalDate, BigDecimal> months = new TreeMap<>();
        migration
                .months()
                .forEach(one -> months.merge(
                        one.month(), wanted.test(one) ? figure.apply(one) : BigDecimal.ZERO, BigDecimal::add));
        return new Chart.Series(name, List.copyOf(months.values()));
    }
}
