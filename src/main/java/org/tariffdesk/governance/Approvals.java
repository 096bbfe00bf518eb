package org.tariffdesk.governance;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Problem;
import org.tariffdesk.tariff.Words;

/** Submitting a draft, and a second person's decision on it. */
@Service
public class Approvals {
    private static final int LONGEST_REASON = 2000;
    private static final int LONGEST_DOCKET = 100;

    /** The two flags are the approver's word that changing past answers, and what the check cautions against, are intended. */
    public record Approval(String reason, String docket, boolean acceptsPast, boolean acceptsCautions) {}

    private final DraftStore store;
    private final Drafts drafts;
    private final Versions versions;
    private final Checks checks;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final Clock clock;
    private final NamesInUse inUse;

    Approvals(
            DraftStore store,
            Drafts drafts,
            Versions versions,
            Checks checks,
            AuditTrail audit,
            TransactionTemplate transaction,
            Clock clock,
            NamesInUse inUse) {
        this.inUse = inUse;
        this.store = store;
        this.drafts = drafts;
        this.versions = versions;
        this.checks = checks;
        this.audit = audit;
        this.transaction = transaction;
        this.clock = clock;
    }

    public void submit(User author, long id, int revision) {
        Draft draft = store.asSeen(id, revision);
        requirePublishable(draft);
        transaction.executeWithoutResult(status -> store.save(
                draft.by(author.name()).in(Draft.Status.AWAITING_APPROVAL),
                author.name(),
                AuditTrail.Event.SUBMITTED,
                ""));
    }

    public void sendBack(User approver, long id, int revision, String comment) {
        Draft draft = submitted(id, revision);
        String why = Refused.text("comment", comment, LONGEST_REASON);
        transaction.executeWithoutResult(status ->
                store.save(draft.in(Draft.Status.IN_PROGRESS), approver.name(), AuditTrail.Event.SENT_BACK, why));
    }

    /** Publishes exactly the revision that the approver read. The next request is answered from it. */
    public Version approve(User approver, long id, int revision, Approval approval) {
        Draft draft = submitted(id, revision);
        if (draft.authors().contains(approver.name())) {
            audit.record(
                    approver.name(), AuditTrail.Event.APPROVAL_REFUSED, draft.subject(), "An author cannot approve.");
            throw new Refused("You worked on this draft, so someone else must approve it.");
        }
        String reason = Refused.text("reason", approval.reason(), LONGEST_REASON);
        String docket = Refused.text("docket", approval.docket(), LONGEST_DOCKET);
        List<Change> changes = requirePublishable(draft);
        boolean reachesPast = changes.stream().anyMatch(change -> change.reachesBefore(LocalDate.now(clock)));
        if (reachesPast && !approval.acceptsPast()) {
            throw new Refused(
                    "acceptsPast",
                    "This draft changes answers for days that have passed. Tick the box if that is intended.");
        }
        List<Problem> cautions = checks.await(draft).cautions();
        if (!cautions.isEmpty() && !approval.acceptsCautions()) {
            throw new Refused(
                    "acceptsCautions",
                    "The check has " + Words.count(cautions.size(), "caution") + ". Tick the box if you have read "
                            + (cautions.size() == 1 ? "it" : "them") + " and the draft is right.");
        }
        Version version = new Version(
                draft.base() + 1,
                draft.edition(),
                drafts.rulebook(draft).compiled().version(),
                OffsetDateTime.now(clock),
                Words.and(draft.authors()),
                approver.name(),
                reason,
                docket,
                draft.id(),
                reachesPast);
        String detail = "Version " + version.number() + ", docket " + docket
                + (reachesPast ? ", reaching into the past: " : ": ") + reason
                + cautions.stream()
                        .map(caution -> " " + caution.as("Acknowledged"))
                        .collect(joining());
        try {
            transaction.executeWithoutResult(status -> {
                // An import may have ended since the check.
                inUse.lost(versions.holdLatest(), drafts.tables(draft).vocabulary()).stream()
                        .findFirst()
                        .ifPresent(sentence -> {
                            throw new Refused(sentence);
                        });
                versions.insert(version);
                store.save(draft.in(Draft.Status.PUBLISHED), approver.name(), AuditTrail.Event.PUBLISHED, detail);
            });
        } catch (DuplicateKeyException e) {
            throw outdated();
        }
        versions.makeLive(version);
        drafts.carryWaitingForward();
        return version;
    }

    private Draft submitted(long id, int revision) {
        Draft draft = store.asSeen(id, revision);
        if (draft.status() != Draft.Status.AWAITING_APPROVAL) {
            throw new Refused("This draft has not been submitted for approval.");
        }
        return draft;
    }

    private List<Change> requirePublishable(Draft draft) {
        if (drafts.outdated(draft)) {
            throw outdated();
        }
        List<Change> changes = drafts.changes(draft);
        if (changes.isEmpty()) {
            throw new Refused("This draft changes nothing.");
        }
        int faults = checks.await(draft).faults().size();
        if (faults > 0) {
            throw new Refused("This draft has " + Words.count(faults, "fault") + " to mend first.");
        }
        return changes;
    }

    private static Refused outdated() {
        return new Refused(
                "Another change has gone live since this draft was started. An editor must bring it up to date first.");
    }
}
