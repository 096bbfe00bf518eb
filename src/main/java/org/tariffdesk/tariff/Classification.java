package org.tariffdesk.tariff;

/** The service classification that a Company supply is priced under. */
public enum Classification implements Designation, ClassificationName {
    BGS_1,
    BGS_2,
    BGS_3,
    BGS_4,
    BGS_5,
    RTP_1,
    RTP_2,
    RTP_3,
    RTP_4,
    HSS;

    @Override
    public String code() {
        return name().replace('_', '-');
    }
}
