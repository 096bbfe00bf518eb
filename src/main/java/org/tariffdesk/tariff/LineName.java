package org.tariffdesk.tariff;

/** What a bill line is for. */
public interface LineName extends Name {}
