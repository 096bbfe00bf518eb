package org.tariffdesk.switching;

import org.tariffdesk.tariff.Term;

/** How a customer came to be on its supply. */
public enum Placement implements Term {
    ELECTED,
    INITIAL_ASSIGNMENT,
    UNSCHEDULED_RETURN
}
