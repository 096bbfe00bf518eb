package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** The quarters of MISO's planning year. */
public enum PlanningSeason implements Term {
    SUMMER,
    FALL,
    WINTER,
    SPRING
}
