package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Tables that cannot be used, with every fault that was found. */
public final class FaultyTables extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> faults;

    private FaultyTables(List<Problem> faults) {
        super(faults.stream().map(Problem::toString).collect(joining("\n")), null, false, false);
        this.faults = faults;
    }

    public static void throwIfAny(List<Problem> problems) {
        List<Problem> faults = Problem.faults(problems);
        if (!faults.isEmpty()) {
            throw new FaultyTables(faults);
        }
    }

    public List<Problem> faults() {
        return faults;
    }
}
