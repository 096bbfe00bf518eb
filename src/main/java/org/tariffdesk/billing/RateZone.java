package org.tariffdesk.billing;

import org.tariffdesk.tariff.ZoneName;

/** Rider PER's rate zones, with the pricing categories that BGS-1 has within them. */
public enum RateZone implements ZoneName {
    ZONE_I("Zone I"),
    ZONE_I_METRO_EAST("Zone I Metro East"),
    ZONE_I_SPACE_HEAT("Zone I space heat"),
    ZONE_II("Zone II"),
    ZONE_III("Zone III"),
    ZONE_III_SPACE_HEAT("Zone III space heat"),
    /** A price row that lists this also serves accounts whose zone is not known. */
    NOT_STATED("Not stated");

    private final String label;

    RateZone(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
