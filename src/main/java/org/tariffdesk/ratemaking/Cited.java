package org.tariffdesk.ratemaking;

import org.tariffdesk.tariff.Reason;

/** A value from a data sheet, with the reason that its row gives. */
public record Cited<T>(T value, Reason reason) {}
