package org.tariffdesk.simulation;

import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Schedule;

/** One of the two things compared: a rulebook, and the schedule that it is asked under. */
public record Side(Rulebook rulebook, Schedule schedule) {}
