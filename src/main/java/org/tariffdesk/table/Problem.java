package org.tariffdesk.table;

import java.util.List;

/** Something wrong with a table. A fault stops a rulebook from going live; a warning only says what was done. */
public record Problem(boolean fault, Place place, String message, String suggestion) {
    public static Problem fault(Place place, String message, String suggestion) {
        return new Problem(true, place, message, suggestion);
    }

    public static Problem warning(Place place, String message, String suggestion) {
        return new Problem(false, place, message, suggestion);
    }

    public static List<Problem> faults(List<Problem> problems) {
        return problems.stream().filter(Problem::fault).toList();
    }

    @Override
    public String toString() {
        return as(fault ? "Fault" : "Warning");
    }

    public String as(String kind) {
        return (kind + ": " + place + ": " + message + " " + suggestion).strip();
    }
}
