package org.tariffdesk.ratemaking;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/** A period that Rider MV sets charges for. */
public record SupplyPeriod(LocalDate start, int months, Figure days, Figure summerDays, Reason basis) {
    private record Terms(Holidays.MonthOfYear month, int day, int months, int days, int leapDays, int summerDays) {}

    /** The period that starts on the worksheet's day, which came from the field {@code periodStart}. */
    public static SupplyPeriod starting(Worksheet sheet) {
        LocalDate start = sheet.day();
        Cited<Terms> row = sheet.one("Supply periods", Terms.class, any -> true, "a supply period");
        Terms terms = row.value();
        Require.that(
                MonthDay.from(start)
                        .equals(MonthDay.of(Month.valueOf(terms.month().name()), terms.day())),
                "periodStart",
                "No period starts on " + Words.date(start) + ". " + row.reason().cited());
        boolean leap = months(start, terms.months()).stream()
                .anyMatch(month -> month.getMonth() == Month.FEBRUARY && month.isLeapYear());
        return new SupplyPeriod(
                start,
                terms.months(),
                Figure.stated("Days in the period", leap ? terms.leapDays() : terms.days(), row.reason()),
                Figure.stated("Summer days in the period", terms.summerDays(), row.reason()),
                row.reason());
    }

    /** The first day of the first period that starts on or after a day. */
    public static Optional<Cited<LocalDate>> next(Worksheet sheet, LocalDate day) {
        Inquiry inquiry = sheet.inquiry();
        for (DataSheet.Entry<Terms> entry :
                inquiry.rulebook().sheet("Supply periods", Terms.class).entries()) {
            Terms terms = entry.value();
            LocalDate start = terms.month()
                    .next(terms.day(), Collections.max(List.of(day, entry.row().from())));
            if (entry.row().inForce(inquiry.at().on(start))) {
                return Optional.of(new Cited<>(start, inquiry.reason(entry.row())));
            }
        }
        return Optional.empty();
    }

    public static List<YearMonth> months(LocalDate start, int count) {
        return IntStream.range(0, count)
                .mapToObj(YearMonth.from(start)::plusMonths)
                .toList();
    }

    public LocalDate lastDay() {
        return YearMonth.from(start).plusMonths(months - 1L).atEndOfMonth();
    }
}
