package org.tariffdesk.billing;

import java.time.DayOfWeek;
import org.tariffdesk.tariff.Term;

/** The days that a row of the Periods sheet may name. Holidays are a column of their own. */
public enum KindOfDay implements Term {
    WEEKDAY,
    SATURDAY,
    SUNDAY;

    static KindOfDay of(DayOfWeek day) {
        return day == DayOfWeek.SATURDAY ? SATURDAY : day == DayOfWeek.SUNDAY ? SUNDAY : WEEKDAY;
    }
}
