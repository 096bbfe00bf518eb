package org.tariffdesk.governance;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.analysis.Merge;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.HomeSettings;
import org.tariffdesk.table.Tables;

/** Brings this build's tables to a home: as version 1 of a new one, and afterwards only ever as a draft. */
@Service
public class ShippedTables {
    private final Editions editions;
    private final Versions versions;
    private final DraftStore drafts;
    private final HomeSettings settings;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final Clock clock;

    ShippedTables(
            Editions editions,
            Versions versions,
            DraftStore drafts,
            HomeSettings settings,
            AuditTrail audit,
            TransactionTemplate transaction,
            Clock clock) {
        this.editions = editions;
        this.versions = versions;
        this.drafts = drafts;
        this.settings = settings;
        this.audit = audit;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** Makes the latest version live, and returns the draft of newer shipped tables if there are any. */
    public Optional<Draft> open(Tables shipped) {
        Optional<Draft> update = requireNonNull(transaction.execute(status -> {
            String edition = editions.store(shipped);
            Optional<String> seen = settings.get(HomeSettings.Setting.SHIPPED_EDITION);
            settings.set(HomeSettings.Setting.SHIPPED_EDITION, edition);
            if (seen.isEmpty()) {
                publishFirst(shipped, edition);
            }
            return seen.filter(earlier -> !earlier.equals(edition))
                    .flatMap(earlier -> propose(editions.load(earlier), shipped));
        }));
        versions.makeLive(versions.latest());
        return update;
    }

    private void publishFirst(Tables shipped, String edition) {
        String reason = "The tables shipped with Tariffdesk";
        versions.insert(new Version(
                1,
                edition,
                shipped.version(),
                OffsetDateTime.now(clock),
                AuditTrail.PRODUCT,
                AuditTrail.PRODUCT,
                reason,
                "",
                null,
                false));
        audit.record(AuditTrail.PRODUCT, AuditTrail.Event.PUBLISHED, "Version 1", reason);
    }

    /** Only what changed between the two builds is proposed, and where staff changed the same cell theirs stands. */
    private Optional<Draft> propose(Tables earlier, Tables shipped) {
        Version latest = versions.latest();
        Tables live = editions.load(latest.edition());
        Merge merge = Merge.of(earlier, shipped, live);
        if (merge.tables().version().equals(live.version()) && merge.notes().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(drafts.insert(
                AuditTrail.PRODUCT,
                "Newer tables shipped with Tariffdesk",
                Draft.Status.IN_PROGRESS,
                latest.number(),
                editions.store(merge.tables()),
                merge.notes()));
    }
}
