package org.tariffdesk.population;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Words;

/** Collects every bad row of an import. Past a number that anyone would read, they are only counted. */
final class Faults {
    private static final int MOST_LISTED = 500;

    private record Fault(String place, String problem, boolean once) {}

    private final List<Fault> listed = new ArrayList<>();
    private final Set<String> said = new HashSet<>();
    private long count;
    private boolean stopped;

    void add(String place, String problem) {
        add(new Fault(place, problem, false));
    }

    /** For a problem that is the same in thousands of rows, of which the first will do. */
    void once(String place, String problem) {
        add(new Fault(place, problem, true));
    }

    /** {@code bad} is from {@link Sheet#read}, and so begins with its cell. */
    void add(String file, BadValue bad) {
        String[] parts = String.valueOf(bad.getMessage()).strip().split(": ", 2);
        add(file + ", " + Words.uncapitalized(parts[0]), parts[parts.length - 1]);
    }

    /** Those of a later part of the same work. */
    void add(Faults later) {
        later.listed.forEach(this::add);
        count += later.count - later.listed.size();
        stopped |= later.stopped;
    }

    boolean any() {
        return count > 0;
    }

    /** Whether there are enough to give up on a file of millions of rows. The list then says so. */
    boolean stopsReading() {
        stopped |= count >= MOST_LISTED;
        return stopped;
    }

    void throwIfAny() {
        if (any()) {
            List<String> lines = new ArrayList<>();
            listed.forEach(
                    fault -> lines.add(fault.place() + ": " + fault.problem().replaceAll("\\R", " ")));
            if (stopped) {
                lines.add("Reading stopped there.");
            } else if (count > MOST_LISTED) {
                lines.add("And " + Words.number(count - MOST_LISTED) + " more.");
            }
            throw new BadPopulation(lines);
        }
    }

    private void add(Fault fault) {
        if (!(fault.once() && said.contains(fault.problem())) && ++count <= MOST_LISTED) {
            listed.add(fault);
            said.add(fault.problem());
        }
    }
}
