package org.tariffdesk.tariff;

/** The delivery service rate. */
public enum Rate implements Designation, RateName {
    DS_1("DS-1", "Residential"),
    DS_2("DS-2", "Small general"),
    DS_3("DS-3", "General"),
    DS_4("DS-4", "Large general"),
    DS_5("DS-5", "Lighting"),
    DS_6("DS-6", "Temperature sensitive; municipal lighting in CIPS-16");

    private final String code;
    private final String title;

    Rate(String code, String title) {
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
