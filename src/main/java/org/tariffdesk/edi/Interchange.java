package org.tariffdesk.edi;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** An ISA envelope as received, with whatever is wrong in it as the codes of a 997. */
record Interchange(Segment header, List<Group> groups) {

    record Group(Segment header, List<Transaction> transactions, List<Segment> trailer) {
        /** For AK905; empty if the group is sound. */
        String fault() {
            if (!header.at(1).equals("GE")) {
                return "1";
            } else if (trailer.isEmpty()) {
                return "3";
            }
            return !same(trailer.get(0).at(2), header.at(6))
                    ? "4"
                    : !same(trailer.get(0).at(1), Integer.toString(transactions.size())) ? "5" : "";
        }
    }

    /** From its ST segment on. */
    record Transaction(List<Segment> segments) {
        Segment header() {
            return segments.get(0);
        }

        /** For AK502; empty if the transaction is sound. */
        String fault() {
            Segment last = segments.get(segments.size() - 1);
            if (!header().at(1).equals("814")) {
                return "1";
            } else if (!last.is("SE")) {
                return "2";
            }
            return !same(last.at(2), header().at(2))
                    ? "3"
                    : !same(last.at(1), Integer.toString(segments.size())) ? "4" : "";
        }
    }

    /** A missing trailer ends at the next header, so it spoils only its own transaction. */
    static List<Interchange> of(List<Segment> segments) {
        List<Interchange> all = new ArrayList<>();
        List<Group> groups = new ArrayList<>();
        Group group = null;
        List<Segment> open = new ArrayList<>();
        for (Segment segment : segments) {
            if (Set.of("ISA", "GS", "ST", "GE", "IEA").contains(segment.tag())) {
                open = new ArrayList<>();
            }
            open.add(segment);
            if (segment.is("ISA")) {
                groups = new ArrayList<>();
                group = null;
                all.add(new Interchange(segment, groups));
            } else if (segment.is("GS")) {
                group = new Group(segment, new ArrayList<>(), new ArrayList<>());
                groups.add(group);
            } else if (segment.is("ST") && group != null) {
                group.transactions().add(new Transaction(open));
            } else if (segment.is("GE") && group != null) {
                group.trailer().add(segment);
            } else if (segment.is("SE")) {
                open = new ArrayList<>();
            }
        }
        return all;
    }

    boolean test() {
        return header.at(15).equals("T");
    }

    private static boolean same(String one, String other) {
        return one.replaceFirst("^0+", "").equals(other.replaceFirst("^0+", ""));
    }
}
