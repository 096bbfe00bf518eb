package org.tariffdesk.retail;

import org.tariffdesk.tariff.Term;

/** What a supplier's DASR asks for. */
public enum RequestKind implements Term {
    ENROLL,
    DROP,
    RESCIND,
    CHANGE_BILLING,
    START_DEMAND_RESPONSE,
    END_DEMAND_RESPONSE
}
