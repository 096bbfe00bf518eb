package org.tariffdesk.tariff;

/** A supply option. */
@Among(Supply.class)
public interface SupplyName extends Name {}
