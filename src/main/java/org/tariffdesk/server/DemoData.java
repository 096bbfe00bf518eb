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
import org.tariffdesk.edi.EdiAddress;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.simulation.VariedCell;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowEdit;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;

/** Fills a new demo home: a user for each role, and a draft that waits for the approver. */
@Component
class DemoData {
    static final String PASSWORD = "demo-password";

    private final Users users;
    private final Drafts drafts;
    private final Approvals approvals;
    private final RateDemo rates;
    private final DemoSimulation simulation;
    private final DemoAccounts accounts;
    private final EdiAddress edi;
    private final Clock clock;

    DemoData(
            Users users,
            Drafts drafts,
            Approvals approvals,
            DemoSimulation simulation,
            RateDemo rates,
            DemoAccounts accounts,
            EdiAddress edi,
            Clock clock) {
        this.edi = edi;
        this.accounts = accounts;
        this.simulation = simulation;
        this.rates = rates;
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
                users.add(AuditTrail.PRODUCT, name(role), Set.of(role), PASSWORD, false);
            }
        }
        accounts.fill(users.get(name(Role.AGENT)), users.get(name(Role.REGISTRAR)));
        if (edi.get().isEmpty()) {
            edi.set(AuditTrail.PRODUCT, new EdiAddress.Ids(EdiAddress.SAMPLE_DUNS, null));
        }
        rates.fill(users.get(name(Role.EDITOR)));
        LocalDate nextJune = LocalDate.of(LocalDate.now(clock).plusMonths(7).getYear(), Month.JUNE, 1);
        if (drafts.all().isEmpty()) {
            propose(users.get(name(Role.EDITOR)), nextJune);
        }
        simulation.fill(users.get(name(Role.EDITOR)), users.get(name(Role.ANALYST)), drafts.get(1), nextJune);
    }

    private void propose(User editor, LocalDate from) {
        long id = drafts.start(editor, "Sample: a six-month BGS term, and dearer summers for homes")
                .id();
        change(editor, id, "MT-01", from, "6");
        change(editor, id, "PX-136", from, "9.035");
        change(editor, id, "PX-142", from, "4.105");
        approvals.submit(editor, id, drafts.get(id).revision());
    }

    /** Changes a row's first number. */
    private void change(User editor, long id, String rowId, LocalDate from, String number) {
        Draft draft = drafts.get(id);
        Tables tables = drafts.tables(draft);
        Row row =
                tables.rows().filter(one -> one.id().equals(rowId)).findFirst().orElseThrow();
        Row changed = row.with(VariedCell.numbers(row).get(0), new Value.Amount(new BigDecimal(number)));
        changed = FiledFigures.knownUntil(row).isPresent() ? changed.with("Source", "Sample order") : changed;
        Table table = tables.get(row.template().name());
        drafts.edit(
                editor,
                id,
                draft.revision(),
                table.name(),
                new RowEdit.ChangeFrom(table.rows().indexOf(row), from, changed));
    }

    private static String name(Role role) {
        return role.name().toLowerCase(Locale.ROOT);
    }
}
