package org.tariffdesk.tariff;

/** A fee. */
@Among(Fee.class)
public interface FeeName extends Name {}
