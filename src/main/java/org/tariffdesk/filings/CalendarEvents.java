package org.tariffdesk.filings;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.deadlines.FilingCalendar;
import org.tariffdesk.ratemaking.deadlines.Trigger;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/** The days of auctions, procurements and other events that deadlines are counted from. */
@Service
public class CalendarEvents {
    private static final String SUBJECT = "Filing calendar";

    public record Stored(long id, Trigger event, LocalDate happensOn) {
        String words() {
            return event.label() + ", " + Words.date(happensOn) + ".";
        }
    }

    private final JdbcClient jdbc;
    private final Versions versions;
    private final AuditTrail audit;

    CalendarEvents(JdbcClient jdbc, Versions versions, AuditTrail audit) {
        this.jdbc = jdbc;
        this.versions = versions;
        this.audit = audit;
    }

    /** Latest first. */
    public List<Stored> all() {
        return jdbc.sql("select * from calendar_event order by happens_on desc, id")
                .query(Stored.class)
                .list();
    }

    public Reply<FilingCalendar> calendar(LocalDate from, LocalDate through, @Nullable Schedule under) {
        List<FilingCalendar.Event> events = all().stream()
                .map(stored -> new FilingCalendar.Event(stored.event(), stored.happensOn()))
                .toList();
        return FilingCalendar.CALCULATION
                .work(
                        versions.live().rulebook(),
                        (ObjectNode) ReplyWriter.value(new FilingCalendar.Asked(from, through, under, events)),
                        from,
                        Attachments.NONE)
                .reply();
    }

    @Transactional
    public void add(User user, Trigger event, LocalDate day) {
        if (!event.isEvent()) {
            throw new Refused("This recurs by itself, so it needs no day.");
        }
        try {
            long id = Inserts.id(jdbc.sql("insert into calendar_event (event, happens_on) values (?, ?)")
                    .params(event.name(), day));
            audit.record(user.name(), AuditTrail.Event.EVENT_ADDED, SUBJECT, new Stored(id, event, day).words());
        } catch (DuplicateKeyException e) {
            throw new Refused("day", "That event is already on the calendar for this day.");
        }
    }

    @Transactional
    public void remove(User user, long id) {
        Stored stored = all().stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> new NotFound("event " + id));
        jdbc.sql("delete from calendar_event where id = ?").param(id).update();
        audit.record(user.name(), AuditTrail.Event.EVENT_REMOVED, SUBJECT, stored.words());
    }
}
