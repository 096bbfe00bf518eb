package org.tariffdesk.simulation;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.ReportSheets;
import org.tariffdesk.tariff.Words;

/** A report as an Excel workbook, a sheet for each part. */
public final class ReportWorkbook {
    private final ReportSheets out;
    private final Report report;

    private ReportWorkbook(ReportSheets out, Report report) {
        this.out = out;
        this.report = report;
    }

    /** {@code population} is its name. */
    public static byte[] of(Report report, String population, @Nullable ProfileImpact profiles) {
        return ReportSheets.write(out -> {
            ReportWorkbook workbook = new ReportWorkbook(out, report);
            workbook.summary(population);
            workbook.revenue();
            workbook.spread();
            workbook.flips();
            if (profiles != null) {
                workbook.profiles(profiles);
            }
            workbook.failures();
        });
    }

    private void summary(String population) {
        Report.Setting setting = report.setting();
        out.sheet("Summary", 34, 44);
        out.heading(report.summary());
        out.row("Population", population + (setting.synthetic() ? " (synthetic)" : ""));
        out.row(
                "Year",
                setting.span().isCalendarYear()
                        ? (Object) setting.year()
                        : setting.span().words());
        out.row(
                "Baseline",
                "Rulebook " + setting.baselineRulebook() + ", "
                        + setting.baselineSchedule().label());
        out.row(
                "Draft",
                "Rulebook " + setting.draftRulebook() + ", "
                        + setting.draftSchedule().label());
        out.row("Accounts", report.accounts());
        out.row("Accounts affected", report.accountsChanged());
        out.row("Pay more", report.payMore());
        out.row("Pay less", report.payLess());
        out.row("Have a decision flip", report.decisionsChanged());
        out.row("Could not be billed", report.failed());
        out.row("Baseline revenue", report.baselineTotal());
        out.row("Draft revenue", report.draftTotal());
        out.row();
        out.heading("What changes");
        Stream.concat(setting.changes().stream(), setting.notes().stream()).forEach(out::note);
    }

    private void revenue() {
        out.sheet("Revenue", 18, 20, 20, 18, 12);
        totals("Class", report.byClass());
        totals("Rider", report.byRider());
        totals("Month", report.byMonth());
        out.sheet("Revenue in detail", 9, 9, 18, 20, 20, 18);
        out.heading("Class", "Rider", "Month", "Baseline", "Draft", "Change");
        report.revenue()
                .forEach(cell -> out.row(
                        cell.rate(),
                        cell.rider(),
                        report.setting().span().nameOf(cell.billingMonth()),
                        cell.baseline(),
                        cell.draft(),
                        cell.draft().minus(cell.baseline())));
    }

    private void totals(String title, List<Report.Total> totals) {
        out.heading(title, "Baseline", "Draft", "Change", "Change (%)");
        Stream.concat(totals.stream(), Stream.of(report.total()))
                .forEach(total ->
                        out.row(total.label(), total.baseline(), total.draft(), total.change(), total.percent()));
        out.row();
    }

    private void spread() {
        out.sheet("Winners and losers", 24, 14, 10, 18, 18, 16, 12);
        out.heading("Band", "Accounts");
        report.bands().forEach(band -> out.row(band.label(), band.accounts()));
        out.row();
        out.heading("Percentile", "Change");
        report.percentiles().forEach(percentile -> out.row(percentile.percent(), percentile.change()));
        accounts("Hit hardest", report.hardestHit());
        accounts("Save the most", report.greatestSavings());
    }

    private void accounts(String title, List<Outcome> outcomes) {
        out.row();
        out.heading(title, "Rate", "Supply", "Baseline", "Draft", "Change", "Change (%)");
        outcomes.forEach(one -> out.row(
                one.account(), one.rate(), one.supply(), one.baseline(), one.draft(), one.change(), one.percent()));
    }

    private void flips() {
        out.sheet("Decisions", 22, 26, 26, 11, 22, 16);
        out.heading("Decision", "Baseline", "Draft", "Accounts", "Changed rows", "Example");
        Stream.concat(report.flips().stream(), report.details().stream())
                .forEach(flipped -> out.row(
                        flipped.flip().label(),
                        flipped.flip().before(),
                        flipped.flip().after(),
                        flipped.accounts(),
                        String.join(", ", flipped.flip().rows()),
                        flipped.example()));
        report.unanswered().forEach(some -> out.note(some.sentence()));
    }

    private void profiles(ProfileImpact impact) {
        out.sheet("Rider PER profiles", 9, 22, 14, 14, 12, 14);
        out.heading(impact.summary());
        out.heading("Profile", "Rate zone", "Baseline", "Draft", "Change (%)", "Over the limit");
        impact.costs()
                .forEach(cost -> out.row(
                        cost.profile(),
                        cost.zone(),
                        cost.baseline(),
                        cost.draft(),
                        cost.percent(),
                        impact.withDelivery() ? (Object) cost.over() : "Not tested"));
        out.note(impact.basis());
        impact.profiles()
                .forEach(one -> out.note("Profile " + one.number() + ", in kWh a month: " + one.usage() + "."));
    }

    private void failures() {
        out.sheet("Not billed", 18, 9, 110);
        out.heading("Account", "Rate", "Reason");
        report.failures().forEach(one -> out.row(one.account(), one.rate(), one.failure()));
        if (report.failed() > report.failures().size()) {
            out.note("The per-account CSV file lists all " + Words.number(report.failed()) + ".");
        }
    }
}
