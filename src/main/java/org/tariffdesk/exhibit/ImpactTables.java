package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.simulation.Group;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/** The change in revenue by class, zone, usage, each declared fact, supply and year, and how it is spread over accounts. */
final class ImpactTables {
    static final List<String> NOTES = List.of(
            "An account is affected if its total or any decision about it differs. The change a month is the average over all of a line's accounts, among them those that a RES supplies.",
            "An account that could not be billed is in no line, though the headline counts it if a decision about it differs.");

    private ImpactTables() {}

    static List<Exhibit.Table> of(Report report) {
        List<Exhibit.Table> tables = new ArrayList<>();
        report.breakdowns()
                .forEach((by, groups) ->
                        tables.add(groups(by, groups, report.setting().span().months())));
        if (tables.isEmpty()) {
            tables.add(totals("Class", report.byClass()));
        }
        tables.add(totals("Supply", report.byRider()));
        if (report.setting().years() > 1) {
            tables.add(totals("Year", report.byYear()));
        }
        tables.add(spread(report));
        return tables;
    }

    private static Exhibit.Table groups(String by, List<Group> groups, int months) {
        Tabulation table = new Tabulation(figures -> List.of(
                figures.get(0).signum() == 0
                        ? Entry.BLANK
                        : Entry.Format.CHANGE.of(figures.get(4)
                                .subtract(figures.get(3))
                                .over(figures.get(0))
                                .over(Figure.of(months))
                                .toCents())));
        groups.forEach(one -> table.add(
                "",
                one.label(),
                Tabulation.given(
                        one.accounts(),
                        one.accountsChanged(),
                        one.kwh(),
                        one.baseline().dollars(),
                        one.draft().dollars())));
        table.total("");
        return new Exhibit.Table(
                "By " + Words.uncapitalized(by),
                Exhibit.Weight.MAIN,
                List.of(by, "Accounts", "Affected", "kWh"),
                Stream.concat(Exhibit.COMPARED.stream(), Stream.of("An account a month"))
                        .toList(),
                table.lines(),
                List.of());
    }

    private static Exhibit.Table totals(String by, List<Report.Total> totals) {
        Tabulation table = new Tabulation();
        totals.forEach(one -> table.add(
                "",
                one.label(),
                Tabulation.given(one.baseline().dollars(), one.draft().dollars())));
        table.total("");
        return new Exhibit.Table(
                "By " + Words.uncapitalized(by),
                Exhibit.Weight.MAIN,
                List.of(by),
                Exhibit.COMPARED,
                table.lines(),
                List.of());
    }

    private static Exhibit.Table spread(Report report) {
        List<Figure> counts = report.bands().stream()
                .map(band -> Entry.given(BigDecimal.valueOf(band.accounts())))
                .toList();
        List<Exhibit.Line> lines = new ArrayList<>();
        for (int at = 0; at < counts.size(); at++) {
            lines.add(new Exhibit.Line(
                    "",
                    List.of(Entry.of(report.bands().get(at).label()), Entry.Format.WHOLE.of(counts.get(at))),
                    false));
        }
        lines.add(new Exhibit.Line(
                "", List.of(Entry.of("All that the Company bills"), Entry.Format.WHOLE.of(Figure.sum(counts))), true));
        return new Exhibit.Table(
                "By the size of the change", Exhibit.Weight.MAIN, List.of("Change", "Accounts"), lines, List.of());
    }
}
