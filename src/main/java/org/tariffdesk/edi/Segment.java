package org.tariffdesk.edi;

import java.util.List;

/** One X12 segment. */
record Segment(String tag, List<String> elements) {
    static Segment of(String tag, String... elements) {
        return new Segment(tag, List.of(elements));
    }

    /** Counted from 1, as the standard does; empty if absent. */
    String at(int position) {
        return position <= elements.size() ? elements.get(position - 1).strip() : "";
    }

    boolean is(String wanted) {
        return tag.equals(wanted);
    }

    boolean is(String wanted, String qualifier) {
        return is(wanted) && at(1).equals(qualifier);
    }
}
