package org.tariffdesk.retail;

import org.tariffdesk.tariff.Term;

public enum SupplierKind implements Term {
    RES("Retail electric supplier"),
    MSP("Metering service provider");

    private final String title;

    SupplierKind(String title) {
        this.title = title;
    }

    @Override
    public String label() {
        return name();
    }

    @Override
    public String title() {
        return title;
    }
}
