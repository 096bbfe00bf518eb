package org.tariffdesk.tariff;

public enum Voltage implements Term {
    SECONDARY,
    PRIMARY,
    HIGH,
    TRANSMISSION
}
