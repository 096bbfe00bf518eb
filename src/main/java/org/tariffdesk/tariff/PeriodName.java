package org.tariffdesk.tariff;

/** A set of hours on the Periods sheet. None is built in. */
public interface PeriodName extends Name {}
