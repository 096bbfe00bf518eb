package org.tariffdesk.question;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;

/** The two fields that pick the rows in force. */
public record Heading(
        @Label(value = "Schedule", hint = "AIC-1 if not given.") @Nullable
        ScheduleName schedule,

        @Label(value = "Date", hint = "Today if not given.") @Nullable
        LocalDate on) {

    public Occasion occasion(LocalDate today) {
        return new Occasion(requireNonNullElse(schedule, Schedule.AIC_1), requireNonNullElse(on, today));
    }
}
