package org.tariffdesk.billing;

import java.time.LocalDate;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** A row of the Periods sheet. One that ends before it starts has the day's last hours and its first. */
public record PeriodHours(
        @Nullable PeriodName period,
        Set<Holidays.MonthOfYear> month,
        Set<KindOfDay> day,
        @Nullable Boolean holiday,
        int starts,
        int ends) {
    /** All that a row can tell of an hour. */
    record Hour(Holidays.MonthOfYear month, KindOfDay day, boolean holiday, int hour) {
        static Hour first(LocalDate day, boolean holiday) {
            return new Hour(Holidays.MonthOfYear.of(day.getMonth()), KindOfDay.of(day.getDayOfWeek()), holiday, 0);
        }

        static Stream<Hour> every(Holidays.MonthOfYear month) {
            return Stream.of(false, true)
                    .flatMap(holiday -> Stream.of(KindOfDay.values())
                            .flatMap(day ->
                                    IntStream.range(0, 24).mapToObj(hour -> new Hour(month, day, holiday, hour))));
        }

        String words() {
            return "the hour from " + hour + ":00 on a " + (holiday ? "holiday " : "")
                    + (day == KindOfDay.WEEKDAY ? "weekday" : day.label()) + " in " + month.label();
        }
    }

    String sentence() {
        return Words.of(period) + " runs from " + starts + ":00 to " + ends + ":00"
                + (day.isEmpty() ? "" : " on a " + Words.or(Terms.labels(day)))
                + (month.isEmpty() ? "" : " in " + Words.of(month)) + ".";
    }

    boolean holds(Hour at) {
        int hour = at.hour();
        return (starts <= ends ? hour >= starts && hour < ends : hour >= starts || hour < ends)
                && DataSheet.admits(month, at.month())
                && DataSheet.admits(day, at.day())
                && (holiday == null || holiday == at.holiday());
    }
}
