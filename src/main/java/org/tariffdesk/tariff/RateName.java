package org.tariffdesk.tariff;

/** A delivery rate. */
@Among(Rate.class)
public interface RateName extends Name {}
