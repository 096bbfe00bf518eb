package org.tariffdesk.tariff;

/** Why a request is refused. Each question has its own built-in ones, and any may give a declared one. */
public interface RefusalName extends Name {}
