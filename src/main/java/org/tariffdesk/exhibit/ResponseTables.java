package org.tariffdesk.exhibit;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.simulation.Migration;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/** Accounts, load and revenue by supply if customers respond, beside the same with no response. */
final class ResponseTables {
    private static final List<String> COUNTS =
            List.of("Present accounts", "Proposed accounts", "Present kWh", "Proposed kWh");

    private record Case(
            String name,
            Function<Migration.Served, Migration.Load> present,
            Function<Migration.Served, Migration.Load> proposed) {
        List<Figure> figures(Migration.Served served) {
            Migration.Load was = present.apply(served);
            Migration.Load now = proposed.apply(served);
            return Tabulation.given(
                    was.accounts(),
                    now.accounts(),
                    was.kwh(),
                    now.kwh(),
                    was.revenue().dollars(),
                    now.revenue().dollars());
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("With response", Migration.Served::baseline, Migration.Served::draft),
            new Case("With no response", Migration.Served::baselineWithout, Migration.Served::draftWithout));

    private ResponseTables() {}

    static List<Exhibit.Table> of(Migration migration) {
        Tabulation supplies = new Tabulation();
        List<Exhibit.Table> monthly = new ArrayList<>();
        for (Case one : CASES) {
            Tabulation months = new Tabulation();
            for (Migration.Served whole : migration.bySupply()) {
                List<List<Figure>> figures = new ArrayList<>();
                migration.months().stream()
                        .filter(served -> served.supply().equals(whole.supply()))
                        .forEach(served -> {
                            figures.add(one.figures(served));
                            months.add(
                                    whole.supply().label(),
                                    Words.month(YearMonth.from(served.month())),
                                    figures.get(figures.size() - 1));
                        });
                List<Figure> last = figures.get(figures.size() - 1);
                supplies.add(
                        one.name(),
                        whole.supply().label(),
                        IntStream.range(0, last.size())
                                .mapToObj(at -> at < 2
                                        ? last.get(at)
                                        : Figure.sum(figures.stream()
                                                .map(month -> month.get(at))
                                                .toList()))
                                .toList());
            }
            supplies.total(one.name());
            monthly.add(table(
                    "Month by month, " + Words.uncapitalized(one.name()),
                    Exhibit.Weight.DETAIL,
                    "Month",
                    months,
                    List.of()));
        }
        return Stream.concat(
                        Stream.of(
                                table(
                                        "By supply",
                                        Exhibit.Weight.MAIN,
                                        "Supply",
                                        supplies,
                                        List.of("Accounts are those of the last month.")),
                                moves(migration)),
                        monthly.stream())
                .toList();
    }

    static String finding(Report report, Migration migration) {
        return "If customers respond as assumed, revenue goes from " + migration.baselineTotal() + " to "
                + migration.draftTotal() + ", a change of " + migration.total().change()
                + ". With no response the change is " + report.total().change() + ".";
    }

    static List<String> notes(Migration migration) {
        return Stream.concat(
                        Stream.of(
                                migration.assumptions().sentence()
                                        + " These are assumptions, not measurements, and are the same on both sides.",
                                "The switching rules held back "
                                        + Words.count(migration.baselineLooks().refused(), "move") + " at present, and "
                                        + Words.number(migration.draftLooks().refused()) + " as proposed."),
                        migration.gaps().stream().map(Migration.Gap::sentence))
                .toList();
    }

    private static Exhibit.Table table(
            String title, Exhibit.Weight weight, String first, Tabulation lines, List<String> notes) {
        return new Exhibit.Table(
                title,
                weight,
                Stream.concat(Stream.of(first), COUNTS.stream()).toList(),
                List.of("Present revenue", "Proposed revenue", "Change", "Change (%)"),
                lines.lines(),
                notes);
    }

    private static Exhibit.Table moves(Migration migration) {
        List<Exhibit.Line> lines = migration.flows().stream()
                .map(flow -> Exhibit.Line.of(
                        "",
                        List.of(Entry.of(
                                flow.from().label() + " to " + flow.to().label())),
                        Tabulation.given(flow.baseline(), flow.draft()).stream()
                                .map(Entry.Format.WHOLE::of)
                                .toList()))
                .toList();
        return new Exhibit.Table(
                "Moves that customers chose",
                Exhibit.Weight.MAIN,
                List.of("Move", "Present", "Proposed"),
                lines,
                lines.isEmpty() ? List.of("No one moves.") : List.of());
    }
}
