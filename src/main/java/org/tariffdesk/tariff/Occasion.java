package org.tariffdesk.tariff;

import java.time.LocalDate;

/** The schedule and the day that a question is about. Together they pick the rows in force. */
public record Occasion(Schedule schedule, LocalDate on) {
    public Occasion on(LocalDate day) {
        return new Occasion(schedule, day);
    }

    @Override
    public String toString() {
        return schedule.label() + " on " + Words.date(on);
    }
}
