package org.tariffdesk.simulation;

import java.time.ZoneId;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.ScheduleName;

/** One of the two things compared: a rulebook, and the schedule that it is asked under. */
public record Side(Rulebook rulebook, ScheduleName schedule) {
    ZoneId zone() {
        return rulebook.schedules().zone(schedule);
    }
}
