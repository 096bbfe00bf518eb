package org.tariffdesk.switching;

import org.tariffdesk.tariff.Term;

public enum DasrAction implements Term {
    ENROLL,
    DROP
}
