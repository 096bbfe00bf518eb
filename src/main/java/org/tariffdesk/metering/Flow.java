package org.tariffdesk.metering;

import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Which energy a meter's figures measure. */
public enum Flow implements Term {
    DELIVERED,
    EXPORTED,
    GENERATED,
    /** Delivered less exported. */
    NET;

    String inSentence() {
        return this == NET ? "net of exports" : Words.uncapitalized(label());
    }
}
