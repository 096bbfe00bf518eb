package org.tariffdesk.tariff;

/** A rate zone. */
public interface ZoneName extends Name {}
