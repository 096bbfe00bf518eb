package org.tariffdesk.tariff;

/** A rate schedule: one utility's tariff. */
@Among(Schedule.class)
public interface ScheduleName extends Name {}
