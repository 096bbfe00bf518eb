package org.tariffdesk.governance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.question.Json;
import org.tariffdesk.server.Server;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;
import org.tariffdesk.workbook.WorkbookWriter;
import tools.jackson.databind.node.ObjectNode;

/** The tests share one home, so each changes cells of its own. */
class PublishingTest {
    private static final Approvals.Approval APPROVAL = new Approvals.Approval("As ordered", "26-0412", true, true);
    private static final MovableClock CLOCK = new MovableClock(Servers.TODAY);

    @TempDir
    static Path home;

    private static Server server;

    private final Drafts drafts = server.service(Drafts.class);
    private final Approvals approvals = server.service(Approvals.class);
    private final Versions versions = server.service(Versions.class);
    private final Decisions decisions = server.service(Decisions.class);
    private final User editor = server.service(Users.class).get("editor");
    private final User approver = server.service(Users.class).get("approver");

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(home, true, CLOCK);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void anApprovalNeedsAReasonADocketAndConsentToChangingThePast() {
        Draft draft = submitted(edited("FE-01", "Amount", "60"));

        assertThat(Stream.of(
                                new Approvals.Approval(" ", "26-1", true, true),
                                new Approvals.Approval("Why", "", true, true),
                                new Approvals.Approval("Why", "26-1", false, true))
                        .map(approval -> refusal(
                                        () -> approvals.approve(approver, draft.id(), draft.revision(), approval))
                                .field()))
                .containsExactly("reason", "docket", "acceptsPast");
        assertThat(approve(draft).reachesPast()).isTrue();
    }

    @Test
    void aCautionMustBeAcknowledgedAndTheTrailKeepsIt() {
        Draft draft = submitted(edited("FE-03", "Amount", "9000"));

        assertThat(refusal(() -> approvals.approve(
                                approver,
                                draft.id(),
                                draft.revision(),
                                new Approvals.Approval("Why", "26-1", true, false)))
                        .field())
                .isEqualTo("acceptsCautions");
        approve(draft);
        assertThat(server.service(AuditTrail.class).about(draft.subject()))
                .anyMatch(entry -> entry.detail().contains("Acknowledged: fees.xlsx")
                        && entry.detail().contains("to 9,000"));
    }

    @Test
    void aGapBlocksPublishing() {
        Draft draft = edited("FE-02", "Until", "2027-06-01");

        assertThat(refusal(() -> submitted(draft))).hasMessageContaining("1 fault");
        assertThat(refusal(() -> approve(draft))).hasMessageContaining("not been submitted");
    }

    @Test
    void anEditAfterTheApproverLookedIsNotPublishedUnseen() {
        Draft seen = submitted(edited("SW-01", "Source", "Order 1"));
        submitted(edit(seen, "SW-02", "Source", "Slipped in"));

        assertThat(refusal(() -> approve(seen))).hasMessageContaining("changed since you opened this page");
    }

    @Test
    void anOutdatedDraftCannotUndoAnotherChange() {
        Draft late = submitted(edit(edited("SW-03", "Source", "Late"), "SW-04", "Source", "Late too"));
        approve(submitted(edit(edited("SW-03", "Source", "First"), "SW-05", "Source", "First too")));
        assertThat(refusal(() -> approve(late))).hasMessageContaining("bring it up to date");

        drafts.bringUpToDate(editor, late.id(), late.revision());
        assertThat(drafts.get(late.id()).notes()).singleElement().asString().contains("SW-03", "“First” was kept");
        approve(submitted(drafts.get(late.id())));

        assertThat(Stream.of("SW-03", "SW-04", "SW-05").map(id -> Edits.cell(live(), id, "Source")))
                .containsExactly("First", "Late too", "First too");
    }

    @Test
    void anOutdatedWorkbookCannotUndoAnotherChangeEither() {
        Tables downloaded = Edits.set(live(), "SW-06", "Source", "In Excel");
        byte[] workbook =
                WorkbookWriter.write(downloaded.byWorkbook().get("switching"), Table.Origin.stamp(live().version()));
        approve(submitted(edited("SW-07", "Source", "Meanwhile")));

        Draft draft = drafts.start(editor, "From an old download");
        drafts.upload(editor, draft.id(), draft.revision(), List.of(new TableFiles.Upload("switching.xlsx", workbook)));

        assertThat(drafts.changes(drafts.get(draft.id())))
                .extracting(Change::row)
                .containsExactly("SW-06");
        assertThat(drafts.get(draft.id()).notes())
                .singleElement()
                .asString()
                .contains("Only the edits made in it were taken");
    }

    @Test
    void anUploadNamesTheDraftsChangesThatItUndoes() {
        byte[] untouched =
                WorkbookWriter.write(live().byWorkbook().get("switching"), Table.Origin.stamp(live().version()));
        Draft draft = edited("SW-08", "Source", "In the browser");

        drafts.upload(
                editor, draft.id(), draft.revision(), List.of(new TableFiles.Upload("switching.xlsx", untouched)));

        assertThat(drafts.get(draft.id()).notes()).singleElement().asString().contains("replaced", "In the browser");
    }

    @Test
    void aWorkbookNewerThanTheDraftWaitsUntilTheDraftIsUpToDate() {
        Draft old = drafts.start(editor, "Started early");
        approve(submitted(edited("SW-09", "Source", "Since then")));
        var newer = new TableFiles.Upload(
                "switching.xlsx",
                WorkbookWriter.write(live().byWorkbook().get("switching"), Table.Origin.stamp(live().version())));

        assertThat(refusal(() -> drafts.upload(editor, old.id(), old.revision(), List.of(newer))))
                .hasMessageContaining("newer than this draft");
    }

    @Test
    void aRollbackBroughtUpToDateIsStillTheVersionThatItNames() {
        Version target = versions.live().version();
        approve(submitted(edited("SW-10", "Source", "To be undone")));
        Draft rollback = drafts.proposeRollback(editor, target.number());
        approve(submitted(edited("SW-11", "Source", "To be undone too")));

        drafts.bringUpToDate(editor, rollback.id(), rollback.revision());
        approve(submitted(drafts.get(rollback.id())));

        assertThat(live().version()).isEqualTo(target.rulebook());
    }

    @Test
    void anUploadWithOneUnreadableFileStoresNoneOfThem() {
        Draft draft = drafts.start(editor, "Two files");
        List<TableFiles.Upload> files = List.of(
                new TableFiles.Upload(
                        "pou.xlsx",
                        new EditedWorkbook("POU age")
                                .set("PG-01", "Minimum age", 60)
                                .bytes()),
                new TableFiles.Upload("broken.xlsx", "PK\3\4 not a workbook".getBytes(UTF_8)));

        assertThatThrownBy(() -> drafts.upload(editor, draft.id(), draft.revision(), files))
                .hasMessageContaining("broken.xlsx: It is damaged");
        assertThat(drafts.get(draft.id())).isEqualTo(draft);
    }

    @Test
    void ofTwoApprovalsAtOnceExactlyOneIsPublished() {
        List<Draft> rivals =
                List.of(submitted(edited("SW-08", "Source", "One")), submitted(edited("SW-08", "Source", "Other")));
        int before = versions.live().version().number();

        List<Boolean> published = rivals.stream()
                .map(draft -> CompletableFuture.supplyAsync(() -> approve(draft), task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(attempt ->
                        attempt.handle((version, failure) -> failure == null).join())
                .toList();

        assertThat(published).containsExactlyInAnyOrder(true, false);
        assertThat(versions.all().get(0).number()).isEqualTo(before + 1);
        assertThat(Edits.cell(live(), "SW-08", "Source")).isEqualTo(published.get(0) ? "One" : "Other");
    }

    @Test
    void whileAVersionIsPublishedEachRequestIsAnsweredWhollyByOne() {
        // The two rows are read in separate runs of the rules.
        Draft draft = submitted(edit(edited("SO-19", "Source", "New"), "MT-05", "Source", "New"));
        ObjectNode request = Json.request(
                "{\"question\":\"switch\",\"rate\":\"DS-1\",\"supply\":\"RTP\",\"to\":\"RES\",\"billGroup\":1}");
        Set<List<Object>> seen = new HashSet<>();
        Runnable ask = () -> {
            Decisions.Served served = decisions.ask(editor, "", request, List.of());
            int version = decisions.get(served.id()).head().version();
            seen.add(List.of(
                    version,
                    served.json().get("rulebook").asString(),
                    Collections.frequency(served.json().findValuesAsString("source"), "New")));
        };
        Version before = versions.live().version();

        ask.run();
        CompletableFuture<Version> publishing = CompletableFuture.supplyAsync(() -> approve(draft));
        while (!publishing.isDone()) {
            ask.run();
        }
        ask.run();

        Version after = publishing.join();
        assertThat(seen)
                .containsExactlyInAnyOrder(
                        List.of(before.number(), before.rulebook(), 0), List.of(after.number(), after.rulebook(), 2));
    }

    @Test
    void aDecisionReplaysAsOfItsOwnDayOnItsOwnVersionOrOnTodays() {
        ObjectNode request = Json.request(
                "{\"question\":\"switch\",\"rate\":\"DS-4\",\"supply\":\"RES\",\"to\":\"HSS\",\"billGroup\":1}");
        Decisions.Decision served =
                decisions.get(decisions.ask(editor, "", request, List.of()).id());
        approve(submitted(edited("FE-02", "Amount", "9")));
        CLOCK.advance(Duration.ofDays(45));

        assertThat(decisions.replay(served, false).reply().toString())
                .isEqualTo(served.reply().toString());
        Decisions.Replay today = decisions.replay(served, true);
        assertThat(today.sameAnswer()).isFalse();
        Ask.assertAnswer(
                today.reply(), "{'fee':9,'effectiveOn':" + served.reply().at("/answer/effectiveOn") + "}");
    }

    @Test
    void newerShippedTablesArriveAsADraftThatKeepsStaffsEdits() {
        approve(submitted(edited("SW-09", "Source", "Staff")));
        Tables newer =
                Edits.set(Edits.set(Shipped.tables(), "SW-09", "Source", "Shipped"), "SW-10", "Source", "Shipped too");
        String before = live().version();

        Draft draft = server.service(ShippedTables.class).open(newer).orElseThrow();

        assertThat(live().version()).isEqualTo(before);
        assertThat(drafts.changes(draft)).extracting(Change::row).containsExactly("SW-10");
        assertThat(draft.notes()).singleElement().asString().contains("“Staff” was kept");
        assertThat(server.service(ShippedTables.class).open(newer)).isEmpty();

        drafts.discard(editor, draft.id(), draft.revision());
        drafts.reopen(editor, draft.id());

        assertThat(drafts.get(draft.id()).open()).isTrue();
        assertThat(drafts.changes(drafts.get(draft.id())))
                .extracting(Change::row)
                .containsExactly("SW-10");
        assertThatThrownBy(() -> drafts.reopen(editor, draft.id())).hasMessageContaining("Only a discarded draft");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete from audit_entry", "update audit_entry set actor = 'x'",
                        "update rulebook_version set reason = ''",
                "update table_content set csv = ''", "delete from edition_table", "delete from decision"
            })
    void theDatabaseItselfRefusesToChangeTheRecord(String sql) {
        assertThatThrownBy(() -> server.service(JdbcClient.class).sql(sql).update())
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("append-only");
    }

    private Tables live() {
        return versions.live().rulebook().tables();
    }

    private Draft edited(String id, String column, String text) {
        return edit(drafts.start(editor, "Change " + id), id, column, text);
    }

    private Draft edit(Draft draft, String id, String column, String text) {
        Tables tables = drafts.tables(draft);
        Row row = Edits.row(tables, id);
        int index = tables.get(row.template().name()).rows().indexOf(row);
        drafts.edit(
                editor,
                draft.id(),
                draft.revision(),
                row.template().name(),
                new RowEdit.Correct(index, Edits.row(Edits.set(tables, id, column, text), id)));
        return drafts.get(draft.id());
    }

    private Draft submitted(Draft draft) {
        approvals.submit(editor, draft.id(), draft.revision());
        return drafts.get(draft.id());
    }

    private Version approve(Draft draft) {
        return approvals.approve(approver, draft.id(), draft.revision(), APPROVAL);
    }

    private static Refused refusal(Runnable action) {
        return Assertions.assertThrows(Refused.class, action::run);
    }
}
