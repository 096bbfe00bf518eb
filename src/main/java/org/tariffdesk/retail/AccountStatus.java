package org.tariffdesk.retail;

import org.tariffdesk.tariff.Term;

public enum AccountStatus implements Term {
    ACTIVE,
    INACTIVE,
    TERMINATED,
    NOT_YET_IN_SERVICE
}
