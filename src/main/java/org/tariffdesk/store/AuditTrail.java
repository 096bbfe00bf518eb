package org.tariffdesk.store;

import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.tariff.Term;

/** Who did what, and when. An entry is written in the same transaction as the change that it records. */
@Service
public class AuditTrail {
    /** The actor for what the program does by itself. No user can have this name. */
    public static final String PRODUCT = "(Tariffdesk)";

    public enum Event implements Term {
        SIGNED_IN,
        SIGN_IN_FAILED,
        USER_ADDED,
        USER_CHANGED,
        PASSWORD_CHANGED,
        PASSWORD_RESET,
        TOKEN_ISSUED,
        TOKEN_REVOKED,
        LEDGER_ENTERED,
        LEDGER_MONTH_REMOVED,
        LEDGER_REOPENED,
        FACTOR_FILED,
        EVENT_ADDED,
        EVENT_REMOVED,
        WORKPAPER_PROPOSED,
        ACCOUNTS_IMPORTED,
        IMPORT_MAPPED,
        ACCOUNT_CHANGED,
        SWITCH_RECORDED,
        SWITCH_RESCINDED,
        SWITCH_CANCELLED,
        SWITCH_REVERSED,
        SWITCH_TOOK_EFFECT,
        SUPPLIER_CHANGED,
        SUPPLIER_SUSPENDED,
        SUSPENSION_LIFTED,
        EDI_ADDRESS_SET,
        RECEIVABLES_CHANGED,
        DRAFT_STARTED,
        DRAFT_EDITED,
        WORKBOOK_UPLOADED,
        BROUGHT_UP_TO_DATE,
        SUBMITTED,
        SENT_BACK,
        APPROVAL_REFUSED,
        DISCARDED,
        POPULATION_ADDED,
        POPULATION_REMOVED,
        SIMULATION_STARTED,
        PUBLISHED
    }

    public record Entry(long id, OffsetDateTime happenedAt, String actor, Event event, String subject, String detail) {}

    public record Filter(
            @Nullable String text,
            @Nullable Event event,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            @Nullable Long before) {}

    private static final String SELECT = "select * from audit_entry";

    private final JdbcClient jdbc;
    private final Clock clock;

    AuditTrail(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    public void record(String actor, Event event, String subject, String detail) {
        jdbc.sql("insert into audit_entry (happened_at, actor, event, subject, detail) values (?, ?, ?, ?, ?)")
                .params(OffsetDateTime.now(clock), actor, event.name(), subject, detail)
                .update();
    }

    public List<Entry> search(Filter filter) {
        return new Search()
                .containing(filter.text(), "actor", "subject", "detail")
                .where(
                        "event = ?",
                        filter.event() == null ? null : filter.event().name())
                .between("happened_at", filter.from(), filter.to())
                .page(jdbc, SELECT, filter.before(), Entry.class);
    }

    /** The latest page of entries about one thing. */
    public List<Entry> about(String subject) {
        return new Search().where("subject = ?", subject).page(jdbc, SELECT, null, Entry.class);
    }
}
