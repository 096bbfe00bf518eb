package org.tariffdesk.tariff;

import java.time.LocalDate;

/** The schedule, the day and the declared facts that a question is about. Together they pick the rows that apply. */
public record Occasion(ScheduleName scheduleName, LocalDate on, Facts facts) {
    public Occasion(ScheduleName schedule, LocalDate on) {
        this(schedule, on, Facts.NONE);
    }

    public Occasion(Schedule schedule, LocalDate on) {
        this(schedule, on, Facts.NONE);
    }

    /** @deprecated It throws for a declared schedule. Use {@link #scheduleName}. */
    @Deprecated
    public Schedule schedule() {
        return Declared.builtIn(Schedule.class, scheduleName);
    }

    public Occasion on(LocalDate day) {
        return new Occasion(scheduleName, day, facts);
    }

    public Occasion with(Facts others) {
        return new Occasion(scheduleName, on, others);
    }

    @Override
    public String toString() {
        return scheduleName.label() + " on " + Words.date(on);
    }
}
