package org.tariffdesk.calendar;

import java.time.LocalDate;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.TariffException;

/** Counts in weekdays that are not business holidays. */
public final class BusinessDays {
    private final Holidays holidays;

    public BusinessDays(Inquiry inquiry) {
        holidays = Holidays.business(inquiry.rulebook(), inquiry.at().scheduleName());
    }

    public LocalDate onOrAfter(LocalDate day) {
        return holidays.isWorkday(day) ? day : after(day, 1);
    }

    public LocalDate after(LocalDate day, int count) {
        return step(day, count, 1);
    }

    public LocalDate before(LocalDate day, int count) {
        return step(day, count, -1);
    }

    private LocalDate step(LocalDate from, int count, int direction) {
        LocalDate day = from;
        int left = count;
        while (left > 0) {
            day = day.plusDays(direction);
            if (holidays.isWorkday(day)) {
                left--;
            } else if (Math.abs(day.getYear() - from.getYear()) > 10) {
                throw TariffException.missing(null, "The sheet 'Business holidays' leaves no business days.");
            }
        }
        return day;
    }
}
