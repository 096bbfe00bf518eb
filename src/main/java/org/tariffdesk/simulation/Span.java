package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The months that are simulated: one or more whole years, from the first of any month. */
public record Span(YearMonth first, int years) {
    public static final int MOST_YEARS = 10;
    static final int YEAR = 12;

    public Span {
        if (years < 1 || years > MOST_YEARS) {
            throw TariffException.invalid("years", "Give from 1 to " + MOST_YEARS + " years.");
        }
    }

    public static Span of(int year) {
        return of(year, null, null);
    }

    /** From January, and for one year, unless told otherwise. */
    public static Span of(int year, @Nullable Integer firstMonth, @Nullable Integer years) {
        if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR) {
            throw TariffException.invalid("year", year + " is not a year that can be simulated.");
        } else if (firstMonth != null && (firstMonth < 1 || firstMonth > YEAR)) {
            throw TariffException.invalid("firstMonth", "Give a month from 1 to 12.");
        }
        return new Span(YearMonth.of(year, requireNonNullElse(firstMonth, 1)), requireNonNullElse(years, 1));
    }

    public int months() {
        return years * YEAR;
    }

    /** {@code index} counts from zero. */
    public YearMonth month(int index) {
        return first.plusMonths(index);
    }

    public LocalDate firstDay() {
        return first.atDay(1);
    }

    public LocalDate lastDay() {
        return month(months() - 1).atEndOfMonth();
    }

    /** The day that stands for the end of the population's own year. */
    public LocalDate firstYearEnd() {
        return LocalDate.of(first.getYear(), 12, 31);
    }

    public boolean isCalendarYear() {
        return years == 1 && first.getMonth() == Month.JANUARY;
    }

    /** "2025", "2025 to 2027" or "June 2025 to May 2026". */
    public String words() {
        if (first.getMonth() != Month.JANUARY) {
            return Words.month(first) + " to " + Words.month(month(months() - 1));
        }
        return first.getYear() + (years == 1 ? "" : " to " + lastDay().getYear());
    }

    /** "in 2025" or "from June 2025 to May 2026". */
    public String during() {
        return (isCalendarYear() ? "in " : "from ") + words();
    }

    /** With its year, unless the span is one calendar year. */
    public String nameOf(YearMonth month) {
        return isCalendarYear() ? Words.month(month.getMonth()) : Words.month(month);
    }

    /** The twelve months of this span that a month is among. */
    Span yearOf(YearMonth month) {
        return new Span(first.plusYears(first.until(month, ChronoUnit.YEARS)), 1);
    }

    /** Below zero for a month before the span. */
    int indexOf(LocalDate day) {
        return (day.getYear() - first.getYear()) * YEAR + day.getMonthValue() - first.getMonthValue();
    }

    boolean meets(Difference difference) {
        return difference.until().isAfter(firstDay()) && !difference.from().isAfter(lastDay());
    }
}
