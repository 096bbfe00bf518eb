package org.tariffdesk.population;

import java.util.List;

/** Files that are no sound population, with their bad rows. Nothing read from them may be kept. */
public final class BadPopulation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadPopulation(List<String> faults) {
        super(String.join("\n", faults), null, false, false);
    }
}
