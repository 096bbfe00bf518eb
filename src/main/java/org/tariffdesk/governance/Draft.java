package org.tariffdesk.governance;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Term;

/**
 * A change in progress.
 *
 * @param base the version that it is a change to
 * @param revision goes up with every action, so that one made from a stale page can be refused
 * @param authors everyone who has had a hand in it, none of whom may approve it
 * @param notes what the last upload or update did that its author may not expect
 */
public record Draft(
        long id,
        String title,
        Status status,
        int base,
        String edition,
        int revision,
        List<String> authors,
        List<String> notes,
        OffsetDateTime changedAt) {

    public enum Status implements Term {
        IN_PROGRESS,
        AWAITING_APPROVAL,
        PUBLISHED,
        DISCARDED
    }

    public boolean open() {
        return status == Status.IN_PROGRESS || status == Status.AWAITING_APPROVAL;
    }

    /** How the audit trail names it. */
    public String subject() {
        return "Draft " + id;
    }

    Draft in(Status next) {
        return new Draft(id, title, next, base, edition, revision, authors, notes, changedAt);
    }

    Draft by(String author) {
        List<String> all =
                Stream.concat(authors.stream(), Stream.of(author)).distinct().toList();
        return new Draft(id, title, status, base, edition, revision, all, notes, changedAt);
    }

    /** New content has not been submitted. */
    Draft holding(int newBase, String newEdition, List<String> newNotes) {
        return new Draft(id, title, Status.IN_PROGRESS, newBase, newEdition, revision, authors, newNotes, changedAt);
    }
}
