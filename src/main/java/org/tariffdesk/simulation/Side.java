package org.tariffdesk.simulation;

import java.time.ZoneId;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.ScheduleName;

/** One of the two things compared: a rulebook, and the schedule that it is asked under. */
public record Side(Rulebook rulebook, ScheduleName schedule) {
    ZoneId zone() {
        return rulebook.schedules().zone(schedule);
    }

    /** Whether some supply's own charges cover delivery too, as a URDB tariff's do. */
    boolean coversDelivery() {
        return rulebook.tables().get("Billed supplies").rows().stream()
                .anyMatch(row ->
                        row.inSchedule(schedule) && row.cell("Covers delivery").equals(new Value.Flag(true)));
    }
}
