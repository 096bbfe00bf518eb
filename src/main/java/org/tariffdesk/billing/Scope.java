package org.tariffdesk.billing;

import org.tariffdesk.tariff.Term;

/** How much of a bill is wanted. */
public enum Scope implements Term {
    SUPPLY("Supply", Section.SUPPLY),
    /** What a RES's quote stands against. */
    SUPPLY_AND_TRANSMISSION("Supply and transmission", Section.TRANSMISSION),
    WHOLE("Whole", Section.TAX);

    private final String label;
    private final Section last;

    Scope(String label, Section last) {
        this.label = label;
        this.last = last;
    }

    @Override
    public String label() {
        return label;
    }

    public boolean has(Section section) {
        return section.compareTo(last) <= 0;
    }
}
