package org.tariffdesk.retail;

import org.tariffdesk.switching.DasrRejection;
import org.tariffdesk.tariff.RefusalName;

/** The thirteen reasons of Supplier Terms §11.B(8), in its order. */
public enum Rejection implements RefusalName {
    MISSING_INFORMATION("Missing information"),
    ACCOUNT_NOT_FOUND("Account not found"),
    ACCOUNT_NOT_ELIGIBLE("Account not eligible"),
    DATE_TOO_FAR("Date too far"),
    NOT_FIRST_IN("Not first in"),
    ACCOUNT_TERMINATED("Account terminated"),
    ACCOUNT_NOT_ACTIVE("Account not active"),
    DUPLICATE("Duplicate request"),
    NOT_CERTIFIED("Not certified"),
    UNKNOWN_DUNS("DUNS unknown"),
    BILLING_NOT_ELIGIBLE("Account does not qualify for the billing option"),
    BILLING_NOT_AUTHORIZED("Not authorized for the billing option"),
    INVALID_CPNODE("Invalid CPNode");

    private final String label;

    Rejection(String label) {
        this.label = label;
    }

    /** The {@code dasr} question has three of these under the same names. A declared refusal stays as it is. */
    public static RefusalName of(RefusalName rejection) {
        return rejection instanceof DasrRejection own ? valueOf(own.name()) : rejection;
    }

    @Override
    public String label() {
        return label;
    }
}
