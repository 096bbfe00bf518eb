package org.tariffdesk.tariff;

/** A service classification. */
@Among(Classification.class)
public interface ClassificationName extends Name {}
