package org.tariffdesk.edi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/**
 * An ISA envelope as received.
 *
 * @param trailer null if it breaks off
 * @param stray the first segment that is outside the envelope that it belongs in
 */
record Interchange(
        Segment header,
        List<Group> groups,
        @Nullable Segment trailer,
        @Nullable Segment stray,
        boolean hasTa1) {

    /** A missing trailer ends at the next header, so it spoils only what it should have closed. */
    static Interchange of(Segment header, List<Segment> body) {
        List<Group> groups = new ArrayList<>();
        Set<Long> groupNumbers = new HashSet<>();
        Set<String> numbers = new HashSet<>();
        Group group = null;
        List<Segment> open = null;
        Segment trailer = null;
        Segment stray = null;
        boolean hasTa1 = false;
        for (Segment segment : body) {
            if (segment.is("IEA")) {
                trailer = segment;
            } else if (segment.is("GS")) {
                group = new Group(segment, new ArrayList<>(), new ArrayList<>(), !groupNumbers.add(segment.number(6)));
                groups.add(group);
                numbers = new HashSet<>();
                open = null;
            } else if (segment.is("ST") && group != null) {
                open = new ArrayList<>(List.of(segment));
                group.transactions().add(new Transaction(open, !numbers.add(Transaction.key(segment.at(2)))));
            } else if (segment.is("GE") && group != null) {
                group.trailer().add(segment);
                group = null;
                open = null;
            } else if (open != null) {
                open.add(segment);
                open = segment.is("SE") ? null : open;
            } else if (segment.is("TA1") && group == null) {
                hasTa1 = true;
            } else if (stray == null) {
                stray = segment;
            }
        }
        return new Interchange(header, groups, trailer, stray, hasTa1);
    }

    boolean test() {
        return header.at(15).equals("T");
    }

    boolean asksForTa1() {
        return header.at(14).equals("1");
    }

    boolean onlyTa1() {
        return hasTa1 && groups.isEmpty() && stray == null;
    }

    /** Whether the text ended inside this group, which leaves its whole transactions good. */
    boolean breaksOffIn(int group) {
        return trailer == null && group == groups.size() - 1;
    }

    /** What tells it from the other interchanges of its file. */
    List<String> identity() {
        return List.of(header.at(6), header.at(13), header.at(15));
    }

    /** Why none of it may be acted on, with a code for TA105. */
    @Nullable
    Fault fault(Addressee company) {
        Fault inHeader = Isa.fault(header);
        if (inHeader != null) {
            return inHeader;
        } else if (!company.admits(header.at(8))) {
            return new Fault("009", company.refusal("ISA08", header.at(8)));
        } else if (stray != null) {
            return new Fault("022", "A segment " + Words.quoted(stray.tag()) + " is outside any transaction or group.");
        } else if (trailer != null && trailer.number(2) != header.number(13)) {
            return new Fault("001", "IEA02 is not the same as ISA13.");
        } else if (trailer != null && trailer.number(1) != groups.size()) {
            return new Fault("021", "IEA01 must be " + groups.size() + ", the count of its groups.");
        } else if (groups.isEmpty() && !hasTa1) {
            return new Fault(trailer == null ? "023" : "024", "It holds no group.");
        }
        return groups.stream()
                .map(group -> group.header().at(3))
                .filter(id -> !company.admits(id))
                .findFirst()
                .map(id -> new Fault("024", company.refusal("GS03", id)))
                .orElse(null);
    }
}
