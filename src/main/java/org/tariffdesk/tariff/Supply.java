package org.tariffdesk.tariff;

/** Where a customer's power comes from: a Company rider or a retail electric supplier. */
public enum Supply implements Designation, SupplyName {
    BGS("BGS", "Basic Generation Service"),
    RTP("RTP", "Real-Time Pricing"),
    BGS_L("BGS-L", "Basic Generation Service, Large"),
    RTP_L("RTP-L", "Real-Time Pricing, Large"),
    HSS("HSS", "Hourly Supply Service"),
    RES("RES", "Retail electric supplier");

    private final String code;
    private final String title;

    Supply(String code, String title) {
        this.code = code;
        this.title = title;
    }

    @Override
    public String code() {
        return code;
    }

    @Override
    public String title() {
        return title;
    }
}
