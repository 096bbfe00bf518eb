package org.tariffdesk.tariff;

public enum Schedule implements Designation, ScheduleName {
    AIC_1("AIC-1", "Ameren Illinois"),
    CIPS_16("CIPS-16", "AmerenCIPS, auction design");

    private final String code;
    private final String title;

    Schedule(String code, String title) {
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
