package org.tariffdesk.suppliers;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.retail.SuspensionNotice;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** Registers and suspends suppliers, and knows which one a user acts for. */
@Service
public class Suppliers {
    static final int LONGEST_NAME = 60;

    public record Application(
            @Label("Name") String name,

            @Label(value = "DUNS", hint = "Nine digits, or thirteen characters for DUNS+4.")
            String duns,

            @Label("Kind") SupplierKind kind) {}

    public record Checklist(
            @Label(value = "Certified on", hint = "By the Illinois Commerce Commission.") @Nullable
            LocalDate certifiedOn,

            @Label("Steps done") @Nullable List<Registration.Step> done,

            @Label(value = "CPNode name", hint = "Needed once its step is ticked.") @Nullable
            String cpNode) {}

    public record Agent(@Label("Transmission Service Agent") String tsa) {}

    public record Warning(
            @Label("Ground") SuspensionNotice.Ground ground,
            @Label("What happened") String detail,

            @Label(value = "Suspend on", hint = "The earliest day allowed if not given.") @Nullable
            LocalDate effectiveOn) {}

    public record Login(@Label("Sign-in name") String name) {}

    private final JdbcClient jdbc;
    private final Inquiries inquiries;
    private final AuditTrail audit;
    private final Users users;
    private final Notices notices;

    Suppliers(JdbcClient jdbc, Inquiries inquiries, AuditTrail audit, Users users, Notices notices) {
        this.notices = notices;
        this.jdbc = jdbc;
        this.inquiries = inquiries;
        this.audit = audit;
        this.users = users;
    }

    public Directory directory() {
        return new Directory(
                jdbc.sql("select * from supplier order by name")
                        .query(Rows.of(Supplier.class))
                        .list(),
                jdbc.sql("select * from suspension order by id")
                        .query(Rows.of(Suspension.class))
                        .list());
    }

    /** Holds the supplier until the transaction ends. Take this lock before any account's. */
    public Supplier lock(String duns) {
        return jdbc.sql("select * from supplier where duns = ? for update")
                .param(duns)
                .query(Rows.of(Supplier.class))
                .optional()
                .orElseThrow(() -> new NotFound("supplier " + Words.quoted(duns)));
    }

    /** The one supplier that a supplier's user may act for; null for staff, who may act for any. */
    public @Nullable String confinedTo(User user) {
        if (!user.has(Role.SUPPLIER)) {
            return null;
        }
        return jdbc.sql("select supplier from supplier_user where name = ?")
                .param(user.name())
                .query(String.class)
                .optional()
                .orElseThrow(() -> new Refused(
                        "This sign-in belongs to no supplier yet. An admin can link it on the supplier's page."));
    }

    /** A supplier's user gets its own supplier, and learns nothing of any other. */
    public Supplier actingFor(User user, @Nullable String duns) {
        String own = confinedTo(user);
        String wanted = duns == null || duns.isBlank() ? own : duns;
        if (wanted == null) {
            throw new Refused("supplier", "Give the supplier's DUNS.");
        }
        return directory()
                .find(wanted)
                .filter(supplier -> own == null || own.equals(supplier.duns()))
                .orElseThrow(() -> new NotFound("supplier " + Words.quoted(wanted)));
    }

    @Transactional
    public Supplier register(String actor, Application application) {
        String duns = Words.key(application.duns()).toUpperCase(Locale.ROOT);
        if (!duns.matches("\\d{9}([A-Z0-9]{4})?")) {
            throw new Refused("duns", "A DUNS has nine digits, and a DUNS+4 four more characters.");
        }
        try {
            jdbc.sql(
                            "insert into supplier (duns, name, kind, applied_on, done, homes_all_in) values (?, ?, ?, ?, '[]', false)")
                    .params(
                            duns,
                            Refused.text("name", application.name(), LONGEST_NAME),
                            application.kind().name(),
                            inquiries.today())
                    .update();
        } catch (DuplicateKeyException e) {
            throw new Refused("duns", "A supplier with this DUNS is already registered.");
        }
        Supplier supplier = lock(duns);
        audit.record(
                actor,
                AuditTrail.Event.SUPPLIER_CHANGED,
                supplier.subject(),
                "Registration begun for " + supplier.name());
        return supplier;
    }

    @Transactional
    public void tick(String actor, String duns, Checklist checklist) {
        Supplier supplier = lock(duns);
        List<Registration.Step> done = requireNonNullElse(checklist.done(), List.of());
        String node = Refused.optionalText("cpNode", requireNonNullElse(checklist.cpNode(), ""), LONGEST_NAME);
        if (done.contains(Registration.Step.CPNODE) && node.isEmpty()) {
            throw new Refused("cpNode", "Name the CPNode, or clear its step.");
        } else if (done.contains(Registration.Step.TRANSMISSION_SERVICE_AGENT) && supplier.tsa() == null) {
            throw new Refused("done", "Name the Transmission Service Agent first, or clear its step.");
        }
        jdbc.sql("update supplier set certified_on = ?, done = ?, cp_node = ? where duns = ?")
                .param(checklist.certifiedOn())
                .param(Json.text(ReplyWriter.value(done)))
                .param(node.isEmpty() ? null : node)
                .param(duns)
                .update();
        audit.record(
                actor,
                AuditTrail.Event.SUPPLIER_CHANGED,
                supplier.subject(),
                "Certified on: " + Words.of(checklist.certifiedOn()) + ". Steps done: " + Words.of(done) + ".");
    }

    @Transactional
    public void nameAgent(String actor, String duns, Agent agent) {
        Supplier supplier = lock(duns);
        Inquiry inquiry = inquiries.now();
        if (supplier.tsaChangedOn() != null
                && inquiries
                        .today()
                        .isBefore(new TimeLimits(inquiry).from(TimeLimit.TSA_CHANGE, supplier.tsaChangedOn()))) {
            throw new Refused("tsa", inquiry.explain().reasons().get(0).cited());
        }
        String tsa = Refused.text("tsa", agent.tsa(), LONGEST_NAME);
        // Naming the first agent is not a change.
        jdbc.sql("update supplier set tsa = ?, tsa_changed_on = ? where duns = ?")
                .param(tsa)
                .param(supplier.tsa() == null ? null : inquiries.today())
                .param(duns)
                .update();
        audit.record(
                actor, AuditTrail.Event.SUPPLIER_CHANGED, supplier.subject(), "Transmission Service Agent: " + tsa);
    }

    /** The day on which such a suspension would begin. */
    public LocalDate suspensionDay(String duns, Warning warning) {
        Inquiry inquiry = inquiries.now();
        LocalDate earliest = inquiry.ask(SuspensionNotice.QUESTION, new SuspensionNotice.Asked(warning.ground()))
                .earliestOn();
        LocalDate day = requireNonNullElse(warning.effectiveOn(), earliest);
        if (day.isBefore(earliest)) {
            throw new Refused("effectiveOn", inquiry.explain().reasons().get(0).cited());
        } else if (directory().suspensionsOf(duns).stream().anyMatch(one -> one.inForceOn(day))) {
            throw new Refused("effectiveOn", "The supplier is already suspended on that day.");
        }
        return day;
    }

    /** Returns the day on which the suspension begins. */
    @Transactional
    public LocalDate suspend(String actor, String duns, Warning warning) {
        Supplier supplier = lock(duns);
        LocalDate day = suspensionDay(duns, warning);
        String detail = Refused.text("detail", warning.detail(), 500);
        Rows.insert(
                        jdbc,
                        "suspension",
                        new Suspension(0, duns, warning.ground(), detail, inquiries.today(), day, null, false))
                .update();
        audit.record(
                actor,
                AuditTrail.Event.SUPPLIER_SUSPENDED,
                supplier.subject(),
                "From " + Words.date(day) + ": " + detail);
        notices.write(Notice.of(
                duns,
                inquiries.today(),
                Notice.Kind.STANDING,
                "",
                day,
                "You are suspended from " + Words.date(day) + ", when your customers return to the Company: "
                        + detail));
        return day;
    }

    /** Returns the first day without it. One that has begun lasts through its first day, since its customers have been returned by then. */
    @Transactional
    public LocalDate lift(String actor, String duns, long id) {
        Supplier supplier = lock(duns);
        Suspension suspension = directory().suspensionsOf(duns).stream()
                .filter(one -> one.id() == id && one.liftedOn() == null)
                .findFirst()
                .orElseThrow(() -> new Refused("This suspension has already been lifted."));
        LocalDate today = inquiries.today();
        LocalDate day = suspension.effectiveOn().equals(today) ? today.plusDays(1) : today;
        jdbc.sql("update suspension set lifted_on = ? where id = ?")
                .params(day, id)
                .update();
        notices.write(Notice.of(
                duns,
                today,
                Notice.Kind.STANDING,
                "",
                day,
                "Your suspension from " + Words.date(suspension.effectiveOn()) + " is lifted on " + Words.date(day)
                        + "."));
        audit.record(actor, AuditTrail.Event.SUSPENSION_LIFTED, supplier.subject(), suspension.detail());
        return day;
    }

    public List<String> logins(String duns) {
        return jdbc.sql("select name from supplier_user where supplier = ? order by name")
                .param(duns)
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** Adds the user if need be, and then returns its one-time password. */
    @Transactional
    public @Nullable String addLogin(String actor, String duns, Login login) {
        Supplier supplier = lock(duns);
        String password =
                users.find(login.name()).isEmpty() ? users.invite(actor, login.name(), Set.of(Role.SUPPLIER)) : null;
        User user = users.get(login.name());
        if (!user.has(Role.SUPPLIER)) {
            throw new Refused("name", "This name belongs to a member of staff.");
        }
        try {
            jdbc.sql("insert into supplier_user values (?, ?)")
                    .params(user.name(), duns)
                    .update();
        } catch (DuplicateKeyException e) {
            throw new Refused("name", "This sign-in already belongs to a supplier.");
        }
        audit.record(actor, AuditTrail.Event.SUPPLIER_CHANGED, supplier.subject(), "Sign-in added: " + user.name());
        return password;
    }
}
