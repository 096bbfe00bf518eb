package org.tariffdesk.governance;

import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Search;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.ErrorCode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Answers from the live rulebook, and keeps each decision so that it can be found and replayed. */
@Service
public class Decisions {
    private static final int LONGEST_REFERENCE = 100;
    /** Questions whose requests hold bids, and the roles that may read them: those of the rate pages. */
    private static final List<String> WITH_BIDS = List.of("auction", "supplier-default");

    private static final List<Role> BID_READERS = List.of(Role.ANALYST, Role.EDITOR, Role.APPROVER);

    private static final String HEADS =
            "select id, served_at, served_to, version, question, reference, summary from decision";

    /** {@code id} is null for a request that was not understood, since that is no decision. */
    public record Served(@Nullable Long id, Reply<?> reply, ObjectNode json) {}

    public record Head(
            long id,
            OffsetDateTime servedAt,
            String servedTo,
            int version,
            String question,
            String reference,
            String summary) {}

    public record Decision(Head head, ObjectNode request, JsonNode reply) {}

    public record Replay(int version, JsonNode reply, boolean sameAnswer) {}

    public record Filter(
            @Nullable String text,
            @Nullable String question,
            @Nullable String user,
            @Nullable Integer version,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            @Nullable Long before) {}

    private record Texts(String request, String reply) {}

    private final JdbcClient jdbc;
    private final Versions versions;
    private final TransactionTemplate transaction;
    private final Clock clock;

    Decisions(JdbcClient jdbc, Versions versions, TransactionTemplate transaction, Clock clock) {
        this.jdbc = jdbc;
        this.versions = versions;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** {@code reference} is the caller's own, such as an account number, to find the decision by. */
    public Served ask(User user, String reference, ObjectNode request, List<SentFile> files) {
        String label = Refused.optionalText("reference", reference, LONGEST_REFERENCE);
        Versions.Live live = versions.live();
        OffsetDateTime now = OffsetDateTime.now(clock);
        Reply<?> reply = new Desk(live.rulebook(), now.toLocalDate(), SentFile.attachments(files)).ask(request);
        ObjectNode json = ReplyWriter.json(reply);
        if (reply instanceof Reply.Failed<?> failed && failed.code() == ErrorCode.INVALID_REQUEST) {
            return new Served(null, reply, json);
        }
        Long id = transaction.execute(status -> {
            long stored = Inserts.id(jdbc.sql("""
                            insert into decision (served_at, served_to, version, question, reference, summary, request, reply)
                            values (?, ?, ?, ?, ?, ?, ?, ?)""")
                    .params(
                            now,
                            user.name(),
                            live.version().number(),
                            request.path("question").asString(),
                            label)
                    .params(
                            json.path("summary")
                                    .asString(json.at("/error/message").asString("")),
                            Json.text(request),
                            Json.text(json)));
            for (int i = 0; i < files.size(); i++) {
                SentFile file = files.get(i);
                jdbc.sql("insert into decision_file values (?, ?, ?, ?, ?)")
                        .params(stored, i, file.part(), file.name(), file.gzipped())
                        .update();
            }
            return stored;
        });
        return new Served(id, reply, json);
    }

    public List<Head> search(User reader, Filter filter) {
        Search search = new Search();
        closedTo(reader).forEach(question -> search.where("question <> ?", question));
        return search.containing(filter.text(), "reference", "request", "reply")
                .where("question = ?", filter.question())
                .where("served_to = lower(trim(?))", filter.user())
                .where("version = ?", filter.version())
                .between("served_at", filter.from(), filter.to())
                .page(jdbc, HEADS, filter.before(), Head.class);
    }

    /** One that is closed to the reader is not found. */
    public Decision get(User reader, long id) {
        Decision decision = get(id);
        if (closedTo(reader).contains(decision.head().question())) {
            throw new NotFound("decision " + id);
        }

        return decision;
    }

    private static List<String> closedTo(User reader) {
        return BID_READERS.stream().anyMatch(reader::has) ? List.of() : WITH_BIDS;
    }

    public Decision get(long id) {
        Head head = jdbc.sql(HEADS + " where id = ?")
                .param(id)
                .query(Head.class)
                .optional()
                .orElseThrow(() -> new NotFound("decision " + id));
        Texts texts = jdbc.sql("select request, reply from decision where id = ?")
                .param(id)
                .query(Texts.class)
                .single();
        return new Decision(head, Json.request(texts.request()), Json.parse(texts.reply()));
    }

    /** Asks it again, as of the day that it was served, on its own version or on the live one. Nothing is stored. */
    public Replay replay(Decision decision, boolean onLive) {
        Head head = decision.head();
        int number = onLive ? versions.live().version().number() : head.version();
        List<SentFile> files = files(head.id());
        LocalDate served = head.servedAt().atZoneSameInstant(CentralTime.ZONE).toLocalDate();
        JsonNode reply = ReplyWriter.json(
                new Desk(versions.rulebook(number), served, SentFile.attachments(files)).ask(decision.request()));
        return new Replay(number, reply, ReplyWriter.sameAnswer(decision.reply(), reply));
    }

    /** The files that came with a decision's request. */
    public List<SentFile> files(long id) {
        return jdbc.sql("select part, name, gzipped from decision_file where decision = ? order by place")
                .param(id)
                .query(SentFile.class)
                .list();
    }
}
