package org.tariffdesk.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.server.Server;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Pdfs;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.workbook.TableFiles;

class PackPagesTest {
    @TempDir
    static Path home;

    private static Server server;

    private final Drafts drafts = server.service(Drafts.class);
    private final Approvals approvals = server.service(Approvals.class);
    private final Versions versions = server.service(Versions.class);
    private final User editor = server.service(Users.class).get("editor");
    private final Http visitor = new Http(server).signIn("analyst", Servers.PASSWORD);

    @BeforeAll
    static void start() throws IOException {
        server = Servers.demo(home);
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void aPackFollowsItsDraftFromTheFirstEditToARollback() throws IOException {
        int base = versions.live().version().number();
        Draft draft = draft(Changes.sheet("fees", "Change|ID|Source", "Change|FE-01|Order 12"));
        String path = "/drafts/" + draft.id() + "/pack.pdf";

        assertThat(Pdfs.text(visitor.bytes(path)))
                .contains("DRAFT: NOT APPROVED", "Docket Not known yet", "Approved by No one", "Order 12");

        approvals.submit(editor, draft.id(), draft.revision());
        Version version = approvals.approve(
                server.service(Users.class).get("approver"),
                draft.id(),
                drafts.get(draft.id()).revision(),
                new Approvals.Approval("As ordered", "26-0412", false, false));

        assertThat(Pdfs.text(visitor.bytes(path)))
                .isEqualTo(Pdfs.text(visitor.bytes("/versions/" + version.number() + "/pack.pdf")))
                .contains(
                        "Docket 26-0412",
                        "Reason As ordered",
                        "Written by editor",
                        "Approved by approver",
                        "hash " + version.rulebook())
                .doesNotContain("NOT APPROVED");
        assertThat(Grids.read("pack.xlsx", visitor.bytes("/versions/" + version.number() + "/pack.xlsx")))
                .extracting(Grid::sheet)
                .startsWith("Cover", "Changes", "Redline Fees");

        Draft rollback = drafts.proposeRollback(editor, base);
        drafts.discard(editor, rollback.id(), rollback.revision());

        assertThat(Pdfs.text(visitor.bytes("/drafts/" + rollback.id() + "/pack.pdf")))
                .contains("DISCARDED DRAFT", "makes the rulebook the same as version " + base);
    }

    @Test
    void aPackSaysWhenThereIsNoChangeOrAFaultyOne() throws IOException {
        assertThat(Pdfs.text(visitor.bytes("/versions/1/pack.pdf")))
                .contains("The first version", "Informational sheet of prices", "Schedule CIPS-16")
                .doesNotContain("Redline", "Approved by");
        assertThat(Pdfs.text(
                        visitor.bytes("/drafts/" + drafts.start(editor, "Empty").id() + "/pack.pdf")))
                .contains("Changes None")
                .doesNotContain("Redline", "rollback");

        Draft faulty = draft(Changes.sheet("prices", "Change|ID|Amount", "Change|PX-214|six"));

        assertThat(Pdfs.text(visitor.bytes("/drafts/" + faulty.id() + "/pack.pdf")))
                .contains("cannot be approved as it is", "to “six”", "until the faulty cells are mended")
                .doesNotContain("No answer");
        assertThat(visitor.get("/versions/999/pack.pdf").statusCode()).isEqualTo(404);
    }

    private Draft draft(TableFiles.Upload changes) {
        Draft draft = drafts.start(editor, "A change");
        drafts.upload(editor, draft.id(), draft.revision(), List.of(changes));
        return drafts.get(draft.id());
    }
}
