package org.tariffdesk.switching;

import org.tariffdesk.tariff.RefusalName;

public enum SwitchRefusal implements RefusalName {
    NOT_AVAILABLE,
    ALREADY_ON_OPTION,
    INTERVAL_METER_REQUIRED,
    TERM_NOT_COMPLETE,
    OUTSIDE_OPEN_ENROLLMENT,
    SAME_SUPPLIER,
    /** For new service only: the previous owner's supply does not pass to a new one. */
    NOT_TRANSFERABLE
}
