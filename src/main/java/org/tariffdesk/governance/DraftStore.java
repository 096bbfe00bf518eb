package org.tariffdesk.governance;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Words;

/** The draft table. Every change to a draft goes through {@link #save}, with its audit entry. */
@Service
class DraftStore {
    private static final int MOST_LISTED = 200;

    private final JdbcClient jdbc;
    private final AuditTrail audit;
    private final Clock clock;

    DraftStore(JdbcClient jdbc, AuditTrail audit, Clock clock) {
        this.jdbc = jdbc;
        this.audit = audit;
        this.clock = clock;
    }

    /** Open drafts first, then the latest closed ones. */
    List<Draft> all() {
        return jdbc.sql("select * from draft order by status in ('PUBLISHED', 'DISCARDED'), id desc limit "
                        + MOST_LISTED)
                .query(DraftStore::draft)
                .list();
    }

    long count(Draft.Status status) {
        return jdbc.sql("select count(*) from draft where status = ?")
                .param(status.name())
                .query(Long.class)
                .single();
    }

    Draft get(long id) {
        return jdbc.sql("select * from draft where id = ?")
                .param(id)
                .query(DraftStore::draft)
                .optional()
                .orElseThrow(() -> new NotFound("draft " + id));
    }

    /** The draft, if it is open and is still as the user's page showed it. */
    Draft asSeen(long id, int revision) {
        Draft draft = get(id);
        if (!draft.open()) {
            throw new Refused(
                    "This draft has been " + Words.uncapitalized(draft.status().label()) + ".");
        } else if (draft.revision() != revision) {
            throw changedMeanwhile();
        }
        return draft;
    }

    Draft insert(String author, String title, Draft.Status status, int base, String edition, List<String> notes) {
        Draft draft = get(Inserts.id(jdbc.sql("""
                        insert into draft (title, status, base, edition, revision, authors, notes, changed_at)
                        values (?, ?, ?, ?, 1, ?, ?, ?)""")
                .params(title, status.name(), base, edition, author, lines(notes), OffsetDateTime.now(clock))));
        audit.record(author, AuditTrail.Event.DRAFT_STARTED, draft.subject(), title);
        return draft;
    }

    void save(Draft draft, String actor, AuditTrail.Event event, String detail) {
        int saved = jdbc.sql("""
                        update draft set status = ?, base = ?, edition = ?, authors = ?, notes = ?, changed_at = ?,
                            revision = revision + 1
                        where id = ? and revision = ?""")
                .params(
                        draft.status().name(),
                        draft.base(),
                        draft.edition(),
                        lines(draft.authors()),
                        lines(draft.notes()))
                .params(OffsetDateTime.now(clock), draft.id(), draft.revision())
                .update();
        if (saved == 0) {
            throw changedMeanwhile();
        }
        audit.record(actor, event, draft.subject(), detail);
    }

    private static Refused changedMeanwhile() {
        return new Refused("The draft has changed since you opened this page. Look at it again, then repeat this.");
    }

    private static String lines(List<String> lines) {
        return lines.stream().map(line -> line.replaceAll("\\R", " ")).collect(joining("\n"));
    }

    private static Draft draft(ResultSet row, int number) throws SQLException {
        return new Draft(
                row.getLong("id"),
                row.getString("title"),
                Draft.Status.valueOf(row.getString("status")),
                row.getInt("base"),
                row.getString("edition"),
                row.getInt("revision"),
                row.getString("authors").lines().toList(),
                row.getString("notes").lines().toList(),
                row.getObject("changed_at", OffsetDateTime.class));
    }
}
