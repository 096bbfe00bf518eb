package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/** One billing month's highest demand at one service point. */
public record MonthlyPeak(
        @Label(value = "Month", hint = "Any day in it.") LocalDate month,
        @Label("Peak (kW)") BigDecimal kw,

        @Label(value = "Service point", hint = "If the account has several.") @Nullable
        String point) {

    public boolean reaches(BigDecimal limitKw) {
        return kw.compareTo(limitKw) >= 0;
    }

    /** Whether it is one of the twelve months that end with the day's, or later. */
    public boolean isRecentOn(LocalDate day) {
        return YearMonth.from(month).isAfter(YearMonth.from(day).minusYears(1));
    }
}
