package org.tariffdesk.governance;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Edit;
import org.tariffdesk.analysis.Merge;
import org.tariffdesk.declaring.Renames;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.workbook.TableFiles;

/** Writing drafts. Each action names the revision that the user saw, and is stored whole or not at all. */
@Service
public class Drafts {
    private static final Logger LOG = LoggerFactory.getLogger(Drafts.class);
    private static final int LONGEST_TITLE = 200;

    private final DraftStore store;
    private final Editions editions;
    private final Versions versions;

    private final TransactionTemplate transaction;

    Drafts(DraftStore store, Editions editions, Versions versions, TransactionTemplate transaction) {
        this.transaction = transaction;
        this.store = store;
        this.editions = editions;
        this.versions = versions;
    }

    public List<Draft> all() {
        return store.all();
    }

    public long awaitingApproval() {
        return store.count(Draft.Status.AWAITING_APPROVAL);
    }

    public Draft get(long id) {
        return store.get(id);
    }

    public Tables tables(Draft draft) {
        return editions.load(draft.edition());
    }

    /** Throws {@link FaultyTables} while a cell is at fault. */
    public Rulebook rulebook(Draft draft) {
        return editions.rulebook(tables(draft));
    }

    /** What the live rulebook and the open drafts declare, since a population may be simulated under any of them. */
    public Vocabulary vocabularyInPlay() {
        return all().stream()
                .filter(Draft::open)
                .map(draft -> tables(draft).vocabulary())
                .reduce(versions.live().rulebook().vocabulary(), Vocabulary::plus);
    }

    public List<Change> changes(Draft draft) {
        return Comparison.of(versions.tables(draft.base()), tables(draft));
    }

    /** Whether another change has gone live since the draft was started or last brought up to date. */
    public boolean outdated(Draft draft) {
        return draft.open() && draft.base() != versions.live().version().number();
    }

    @Transactional
    public Draft start(User author, String title) {
        Version live = versions.live().version();
        return store.insert(
                author.name(),
                Refused.text("title", title, LONGEST_TITLE),
                Draft.Status.IN_PROGRESS,
                live.number(),
                live.edition(),
                List.of());
    }

    /** A rollback is a draft like any other: it is checked, and a second person publishes it as a new version. */
    @Transactional
    public Draft proposeRollback(User author, int number) {
        Versions.Live live = versions.live();
        if (versions.tables(number).version().equals(live.rulebook().version())) {
            throw new Refused("The live rulebook is already the same as version " + number + ".");
        }
        return store.insert(
                author.name(),
                rollbackTitle(number),
                Draft.Status.AWAITING_APPROVAL,
                live.version().number(),
                versions.get(number).edition(),
                List.of());
    }

    @Transactional
    public void edit(User author, long id, int revision, String tableName, RowEdit edit) {
        Draft draft = store.asSeen(id, revision);
        Tables tables = tables(draft);
        Table table = tables.get(tableName);
        Tables edited;
        try {
            edited = tables.with(List.of(edit.applyTo(table, tables)));
            if (edit instanceof RowEdit.Correct && !edited.vocabulary().equals(tables.vocabulary())) {
                edited = Renames.carried(tables, edited);
            }
        } catch (BadValue bad) {
            throw new Refused(
                    edit instanceof RowEdit.End ? "until" : edit instanceof RowEdit.ChangeFrom ? "day" : "",
                    bad.problem() + " " + bad.suggestion());
        }
        store.save(
                draft.by(author.name()).holding(draft.base(), editions.store(edited), draft.notes()),
                author.name(),
                AuditTrail.Event.DRAFT_EDITED,
                tableName + ": " + edit.describe(table.rows()));
    }

    /**
     * Replaces the tables that the files hold, or makes the changes that they list. A bad cell is kept, to be shown and
     * mended; a file or sheet that cannot be read as a table throws {@link FaultyTables}, and nothing is stored.
     */
    @Transactional
    public void upload(User author, long id, int revision, List<TableFiles.Upload> files) {
        Draft draft = store.asSeen(id, revision);
        TablesReader.Reading reading = TableFiles.read(files, tables(draft), versions.tables(draft.base()));
        FaultyTables.throwIfAny(reading.problems());
        if (reading.tables().isEmpty()) {
            throw new Refused(
                    "files", "None of the rulebook's tables is in this upload. Start from a downloaded workbook.");
        }
        List<String> notes = new ArrayList<>(
                reading.problems().stream().map(Problem::toString).toList());
        Tables edited = new DraftUpload(versions, draft, notes).into(tables(draft), reading);
        store.save(
                draft.by(author.name()).holding(draft.base(), editions.store(edited), notes),
                author.name(),
                AuditTrail.Event.WORKBOOK_UPLOADED,
                detail(Words.and(files.stream().map(TableFiles.Upload::name).toList()) + ".", notes));
    }

    /** Puts in tables that the program worked out, such as a price sheet with a calculation's results. */
    @Transactional
    public void replace(User author, long id, int revision, List<Table> tables, String detail) {
        Draft draft = store.asSeen(id, revision);
        store.save(
                draft.by(author.name())
                        .holding(draft.base(), editions.store(tables(draft).with(tables)), draft.notes()),
                author.name(),
                AuditTrail.Event.DRAFT_EDITED,
                detail);
    }

    /** Carries the draft's changes onto the live version. A rollback stays the version that it names. */
    @Transactional
    public void bringUpToDate(User author, long id, int revision) {
        Draft draft = store.asSeen(id, revision);
        Versions.Live live = versions.live();
        int number = live.version().number();
        Merge merge = isRollback(draft)
                ? new Merge(
                        tables(draft),
                        List.of("The rollback now undoes every change up to version " + number + "."),
                        List.of())
                : onto(draft, live);
        store.save(
                draft.by(author.name()).holding(number, editions.store(merge.tables()), merge.notes()),
                author.name(),
                AuditTrail.Event.BROUGHT_UP_TO_DATE,
                detail("From version " + draft.base() + " to " + number + ".", merge.notes()));
    }

    /** What the draft would hold if it were brought up to date. */
    public Tables upToDate(Draft draft) {
        return outdated(draft) ? onto(draft, versions.live()).tables() : tables(draft);
    }

    /** After a publication. A waiting draft that still makes the changes that were submitted keeps its place. */
    void carryWaitingForward() {
        for (Draft draft : all()) {
            try {
                if (draft.status() == Draft.Status.AWAITING_APPROVAL && outdated(draft) && !isRollback(draft)) {
                    carryForward(draft, versions.live());
                }
            } catch (RuntimeException e) {
                // The publication stands, and an editor can still bring the draft up to date.
                LOG.warn("{} was not carried forward", draft.subject(), e);
            }
        }
    }

    private void carryForward(Draft draft, Versions.Live live) {
        Merge merge = onto(draft, live);
        if (!merge.conflicts().isEmpty()
                || !Edit.between(versions.tables(draft.base()), tables(draft))
                        .equals(Edit.between(live.rulebook().tables(), merge.tables()))) {
            return;
        }
        int number = live.version().number();
        transaction.executeWithoutResult(status -> store.save(
                draft.holding(number, editions.store(merge.tables()), draft.notes())
                        .in(Draft.Status.AWAITING_APPROVAL),
                AuditTrail.PRODUCT,
                AuditTrail.Event.BROUGHT_UP_TO_DATE,
                detail(
                        "From version " + draft.base() + " to " + number + ". Its own changes are the same.",
                        merge.renames())));
    }

    private Merge onto(Draft draft, Versions.Live live) {
        return Merge.of(
                versions.tables(draft.base()), tables(draft), live.rulebook().tables());
    }

    @Transactional
    public void discard(User actor, long id, int revision) {
        store.save(store.asSeen(id, revision).in(Draft.Status.DISCARDED), actor.name(), AuditTrail.Event.DISCARDED, "");
    }

    /** A discarded draft may be the only copy of its changes, as that of a release's newer tables is. */
    @Transactional
    public void reopen(User author, long id) {
        Draft draft = store.get(id);
        if (draft.status() != Draft.Status.DISCARDED) {
            throw new Refused("Only a discarded draft can be reopened.");
        }
        store.save(
                draft.by(author.name()).in(Draft.Status.IN_PROGRESS),
                author.name(),
                AuditTrail.Event.DRAFT_EDITED,
                "Reopened.");
    }

    private boolean isRollback(Draft draft) {
        return versions.all().stream()
                .anyMatch(version -> version.edition().equals(draft.edition())
                        && rollbackTitle(version.number()).equals(draft.title()));
    }

    private static String rollbackTitle(int number) {
        return "Roll back to version " + number;
    }

    private static String detail(String what, List<String> notes) {
        return Stream.concat(Stream.of(what), notes.stream()).collect(joining(" "));
    }
}
