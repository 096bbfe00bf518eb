package org.tariffdesk.procurement;

import org.tariffdesk.tariff.Term;

/** Which of the tranches that are offered at one price are taken first. The tariff leaves this to the auction rules. */
public enum Ties implements Term {
    LISTED_FIRST("The offer listed first"),
    IN_TURN("One tranche from each offer in turn"),
    LOTTERY("Drawn by the seed");

    private final String title;

    Ties(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
