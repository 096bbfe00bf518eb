package org.tariffdesk.tariff;

import java.time.LocalDate;
import java.util.List;

/**
 * One row of the Names sheet.
 *
 * @param schedules empty for all
 * @param until the day on which it is retired: no one may take it from then, but those who have it are still answered
 */
public record Declaration(
        Name name, String title, List<ScheduleName> schedules, LocalDate from, LocalDate until, String row) {

    public boolean isIn(ScheduleName schedule) {
        return schedules.isEmpty() || schedules.contains(schedule);
    }

    public boolean isOfferedOn(LocalDate day) {
        return !day.isBefore(from) && day.isBefore(until);
    }
}
