package org.tariffdesk.retail;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Counts the spans on the sheet 'Time limits', and cites each row as it goes. */
public final class TimeLimits {
    public static final Question<Asked, Deadline> QUESTION = new Question<>(
            "time-limit",
            "Time limit in the Supplier Terms",
            Asked.class,
            Deadline.class,
            List.of(),
            (inquiry, asked) -> new Deadline(new TimeLimits(inquiry).from(asked.limit(), asked.from())));

    public enum Counted implements Term {
        DAYS_AFTER,
        BUSINESS_DAYS_AFTER,
        BUSINESS_DAYS_BEFORE,
        MONTHS_AFTER,
        DAYS_BEFORE
    }

    public record Asked(
            @Label("Time limit") TimeLimit limit,
            @Label("Counted from") LocalDate from) {}

    public record Deadline(@Label("Falls on") LocalDate fallsOn) implements Answer {
        @Override
        public String summary() {
            return "It falls on " + Words.date(fallsOn) + ".";
        }
    }

    /** Another table that holds a limit's figure. */
    public enum SetBy implements Term {
        BILLING_WINDOW("Billing window"),
        RESCISSION("Rescission"),
        POU_REPORT("POU report");

        private final String label;

        SetBy(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** A row has a length, or a day of the year, or the table that sets it. */
    private record Span(
            Set<TimeLimit> limit,
            @Nullable Integer length,
            @Nullable Counted counted,
            Holidays.@Nullable MonthOfYear month,
            @Nullable Integer day,
            @Nullable SetBy setBy) {}

    private record Window(@Nullable Boolean onCycle, int length) {}

    private record Rescission(
            Set<DasrAction> action,
            @Nullable Boolean massMarket,
            int supplierDays,
            @Nullable Integer customerDays) {}

    private record ReportDay(Holidays.MonthOfYear month, int day) {}

    private static final String SHEET = "Time limits";

    private final Inquiry inquiry;

    public TimeLimits(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    /** By the row in force on the day asked. */
    public LocalDate from(TimeLimit limit, LocalDate day) {
        DataSheet.Entry<Span> entry = span(limit);
        Span span = entry.value();
        Reason reason = inquiry.reason(entry.row());
        LocalDate end;
        if (span.month() != null) {
            end = span.month().next(requireNonNull(span.day()), day);
        } else if (span.setBy() == null) {
            end = count(day, requireNonNull(span.length()), requireNonNull(span.counted()));
        } else if (span.setBy() == SetBy.POU_REPORT) {
            end = reportDay(day);
        } else {
            int days = span.setBy() == SetBy.BILLING_WINDOW ? billingWindow() : rescission();
            end = count(day, days, Counted.BUSINESS_DAYS_BEFORE);
            reason = reason.with("days", days);
        }
        inquiry.explain().because(reason.with("date", end));
        return end;
    }

    /** By the row in force when it falls due, so that a page and the filing calendar agree whenever they are asked. */
    public LocalDate due(TimeLimit limit, LocalDate day) {
        return asOf(limit, new TimeLimits(inquiry.apart()).asOf(limit, day).from(limit, day))
                .from(limit, day);
    }

    /** A row with a length of its own, as in release 0.1.0, counts it from the day on the sheet 'POU report'. */
    LocalDate pouReportDue(LocalDate newYear) {
        TimeLimits then = asOf(TimeLimit.POU_REPORT, newYear);
        boolean counts = then.span(TimeLimit.POU_REPORT).value().length() != null;
        return due(TimeLimit.POU_REPORT, counts ? then.reportDay(newYear) : newYear);
    }

    /** A day before the sheet begins goes by the day asked. */
    private TimeLimits asOf(TimeLimit limit, LocalDate day) {
        boolean covered = inquiry.rulebook()
                .sheet(SHEET, Span.class)
                .find(inquiry.at().on(day), row -> DataSheet.admits(row.limit(), limit), limit.label())
                .isPresent();
        return covered ? new TimeLimits(inquiry.on(day)) : this;
    }

    private DataSheet.Entry<Span> span(TimeLimit limit) {
        return inquiry.read(SHEET, Span.class, row -> DataSheet.admits(row.limit(), limit), "'" + limit.label() + "'");
    }

    private LocalDate count(LocalDate day, int length, Counted counted) {
        return switch (counted) {
            case DAYS_AFTER -> day.plusDays(length);
            case DAYS_BEFORE -> day.minusDays(length);
            case MONTHS_AFTER -> day.plusMonths(length);
            case BUSINESS_DAYS_AFTER -> new BusinessDays(inquiry).after(day, length);
            case BUSINESS_DAYS_BEFORE -> new BusinessDays(inquiry).before(day, length);
        };
    }

    private LocalDate reportDay(LocalDate from) {
        ReportDay report = inquiry.read(SetBy.POU_REPORT.label(), ReportDay.class, any -> true, "the report")
                .value();
        return report.month().next(report.day(), from);
    }

    private int billingWindow() {
        return inquiry.read(
                        SetBy.BILLING_WINDOW.label(),
                        Window.class,
                        row -> !Boolean.FALSE.equals(row.onCycle()),
                        "a read on cycle")
                .value()
                .length();
    }

    private int rescission() {
        Rescission rule = inquiry.read(
                        SetBy.RESCISSION.label(),
                        Rescission.class,
                        row -> DataSheet.admits(row.action(), DasrAction.ENROLL)
                                && !Boolean.TRUE.equals(row.massMarket()),
                        "a larger account's enrollment")
                .value();
        return requireNonNullElse(rule.customerDays(), rule.supplierDays());
    }
}
