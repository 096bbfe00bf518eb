package org.tariffdesk.server;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Value;

/** Fills a new demo home: a user for each role, and a draft that waits for the approver. */
@Component
class DemoData {
    static final String PASSWORD = "demo-password";

    private final Users users;
    private final Drafts drafts;
    private final Approvals approvals;
    private final Clock clock;

    DemoData(Users users, Drafts drafts, Approvals approvals, Clock clock) {
        this.users = users;
        this.drafts = drafts;
        this.approvals = approvals;
        this.clock = clock;
    }

    static List<String> userNames() {
        return Arrays.stream(Role.values()).map(DemoData::name).toList();
    }

    /** Each part is tested for on its own, so a first start that was cut short is finished by the next. */
    void fill() {
        for (Role role : Role.values()) {
            if (users.find(name(role)).isEmpty()) {
                users.add(AuditTrail.PROGRAM, name(role), Set.of(role), PASSWORD, false);
            }
        }
        if (drafts.all().isEmpty()) {
            shorterTerm(users.get(name(Role.EDITOR)));
        }
    }

    private void shorterTerm(User editor) {
        Draft draft = drafts.start(editor, "Sample: a six-month BGS term");
        Table terms = drafts.tables(draft).get("Minimum terms");
        Row row = terms.row("MT-01").orElseThrow();
        Row changed = row.with(
                terms.template().titled("Minimum term").orElseThrow(), new Value.Amount(BigDecimal.valueOf(6)));
        LocalDate nextJune = LocalDate.of(LocalDate.now(clock).plusMonths(7).getYear(), Month.JUNE, 1);
        drafts.edit(
                editor,
                draft.id(),
                draft.revision(),
                terms.name(),
                new RowEdit.ChangeFrom(terms.rows().indexOf(row), nextJune, changed));
        approvals.submit(editor, draft.id(), drafts.get(draft.id()).revision());
    }

    private static String name(Role role) {
        return role.name().toLowerCase(Locale.ROOT);
    }
}
