package org.tariffdesk.tariff;

/** A rider that goes with a supply. */
@Among(Rider.class)
public interface RiderName extends Name {}
