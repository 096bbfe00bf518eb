package org.tariffdesk.tariff;

public enum ErrorCode implements Term {
    /** The request itself is wrong. */
    INVALID_REQUEST,
    /** The tariff had not begun on that date. */
    NOT_IN_FORCE,
    /** The tariff sheets say nothing about the case. */
    NOT_COVERED,
    /** A meter read, a price or an hour of usage is missing. */
    MISSING_DATA
}
