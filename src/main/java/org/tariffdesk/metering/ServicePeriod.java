package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Whole days of service, from local midnight on {@code from} to local midnight on {@code until}. */
public record ServicePeriod(LocalDate from, LocalDate until) {
    private static final int MOST_DAYS = 400;

    public ServicePeriod {
        if (!until.isAfter(from)) {
            throw TariffException.invalid(
                    "until", "This must be after " + Words.date(from) + ". It is the first day that is not billed.");
        } else if (until.toEpochDay() - from.toEpochDay() > MOST_DAYS) {
            throw TariffException.invalid("until", "One bill covers at most " + MOST_DAYS + " days.");
        }
    }

    public static ServicePeriod of(YearMonth month) {
        return new ServicePeriod(month.atDay(1), month.plusMonths(1).atDay(1));
    }

    public int days() {
        return (int) (until.toEpochDay() - from.toEpochDay());
    }

    public LocalDate lastDay() {
        return until.minusDays(1);
    }

    public YearMonth billingMonth() {
        return YearMonth.from(lastDay());
    }

    public Hours hours() {
        return hours(CentralTime.ZONE);
    }

    public Hours hours(ZoneId zone) {
        return Hours.between(from, until, zone);
    }

    public boolean contains(LocalDate day) {
        return !day.isBefore(from) && day.isBefore(until);
    }

    @Override
    public String toString() {
        return Words.date(from) + (days() == 1 ? "" : " to " + Words.date(lastDay()));
    }
}
