package org.tariffdesk.tariff;

/** Our reading of a point on which the tariff is silent, ambiguous or misprinted. */
public record Assumption(String id, String says) {}
