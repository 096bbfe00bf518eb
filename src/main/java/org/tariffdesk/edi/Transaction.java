package org.tariffdesk.edi;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A transaction set as received, from its ST segment on. */
record Transaction(List<Segment> segments, boolean repeated) {
    String set() {
        return segments.get(0).at(1);
    }

    String control() {
        return segments.get(0).at(2);
    }

    /** An empty segment if there is none. */
    Segment first(String tag) {
        return all(tag).findFirst().orElse(Segment.of(tag));
    }

    Stream<Segment> all(String tag) {
        return segments.stream().filter(segment -> segment.is(tag));
    }

    /** Whether this 814 answers one of the Company's, by its heading or by what its loops say. */
    boolean response() {
        return first("BGN").at(1).equals("11") || verdicts();
    }

    /** Whether it has an ASI, and each accepts or rejects. */
    boolean verdicts() {
        return all("ASI").findAny().isPresent()
                && all("ASI").allMatch(asi -> asi.at(1).matches("WQ|U"));
    }

    /** With a code for AK502. */
    @Nullable
    Fault fault(String wanted) {
        Segment last = segments.get(segments.size() - 1);
        if (!set().equals(wanted)) {
            return new Fault("1", "ST01 must be " + wanted + ".");
        } else if (control().isEmpty()) {
            return new Fault("7", "ST02 is missing.");
        } else if (repeated) {
            return new Fault("23", "Its ST02 is used earlier in the group.");
        } else if (!last.is("SE")) {
            return new Fault("2", "It has no SE.");
        } else if (!key(last.at(2)).equals(key(control()))) {
            return new Fault("3", "SE02 is not the same as ST02.");
        }
        return last.number(1) == segments.size()
                ? null
                : new Fault("4", "SE01 must be " + segments.size() + ", the count of its segments.");
    }

    /** Leading zeros do not make a control number different. */
    static String key(String control) {
        return control.replaceFirst("^0+", "");
    }
}
