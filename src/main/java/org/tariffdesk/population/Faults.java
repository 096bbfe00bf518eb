package org.tariffdesk.population;

import java.util.ArrayList;
import java.util.List;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Words;

/** Collects every bad row of an import. Past a number that anyone would read, they are only counted. */
final class Faults {
    private static final int MOST_LISTED = 500;

    private final List<String> listed = new ArrayList<>();
    private long count;

    void add(String place, String problem) {
        if (++count <= MOST_LISTED) {
            listed.add(place + ": " + problem.replaceAll("\\R", " "));
        }
    }

    void add(String file, Line line, int column, String problem) {
        add(file + ", cell " + line.address(column), problem);
    }

    boolean any() {
        return count > 0;
    }

    void throwIfAny() {
        if (count > MOST_LISTED) {
            listed.add("And " + Words.number(count - MOST_LISTED) + " more.");
        }
        if (any()) {
            throw new BadPopulation(listed);
        }
    }
}
