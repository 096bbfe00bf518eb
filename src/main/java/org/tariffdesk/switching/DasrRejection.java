package org.tariffdesk.switching;

import org.tariffdesk.tariff.RefusalName;

/** The reasons of Supplier Terms §11.B(8) that a DASR's own content and dates can give. */
public enum DasrRejection implements RefusalName {
    MISSING_INFORMATION,
    DATE_TOO_FAR,
    NOT_FIRST_IN
}
