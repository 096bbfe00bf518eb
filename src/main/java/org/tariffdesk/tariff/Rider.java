package org.tariffdesk.tariff;

public enum Rider implements Designation, RiderName {
    BGS,
    BGS_L,
    RTP,
    RTP_L,
    HSS,
    D,
    MV,
    PER;

    @Override
    public String code() {
        return name().replace('_', '-');
    }
}
