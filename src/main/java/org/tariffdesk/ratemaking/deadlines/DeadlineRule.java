package org.tariffdesk.ratemaking.deadlines;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.tariff.Term;

/** A row of the Deadlines sheet. */
public record DeadlineRule(
        String title,
        String who,
        Trigger trigger,
        Holidays.@Nullable MonthOfYear month,
        @Nullable Integer day,
        int count,
        Unit unit,
        int thenDays,
        @Nullable Filing filing) {
    static final String SHEET = "Deadlines";

    public enum Unit implements Term {
        DAYS,
        BUSINESS_DAYS,
        MONTHS
    }

    /** A month and day mean the first such day from {@code start} on; the count then runs from there. */
    LocalDate due(LocalDate start, BusinessDays business) {
        LocalDate from = start;
        if (day != null || month != null) {
            YearMonth within =
                    month == null ? YearMonth.from(start) : YearMonth.of(start.getYear(), Month.valueOf(month.name()));
            from = in(within).isBefore(start)
                    ? in(month == null ? within.plusMonths(1) : within.plusYears(1))
                    : in(within);
        }
        LocalDate counted = switch (unit) {
            case DAYS -> from.plusDays(count);
            case MONTHS -> from.plusMonths(count);
            case BUSINESS_DAYS -> count < 0 ? business.before(from, -count) : business.after(from, count);
        };
        return counted.plusDays(thenDays);
    }

    /** The deadline for a rate that takes effect on a day. A monthly one falls in the month before. */
    LocalDate dueFor(LocalDate effective, BusinessDays business) {
        return due(trigger == Trigger.EACH_MONTH ? effective.withDayOfMonth(1).minusMonths(1) : effective, business);
    }

    private LocalDate in(YearMonth within) {
        return within.atDay(Math.min(requireNonNullElse(day, 1), within.lengthOfMonth()));
    }
}
