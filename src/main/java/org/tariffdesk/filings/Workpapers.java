package org.tariffdesk.filings;

import java.time.Clock;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.ProposedRows;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Search;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.table.Table;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/** Runs calculations on the live rulebook and keeps them. They are for reviewers only, since bids are confidential. */
@Service
public class Workpapers {
    private static final String HEADS =
            "select id, made_at, made_by, version, calculation, summary, sample from workpaper";

    public record Head(
            long id,
            OffsetDateTime madeAt,
            String madeBy,
            int version,
            String calculation,
            String summary,
            boolean sample) {
        String subject() {
            return "Workpaper " + id;
        }

        public List<String> notes() {
            String made = subject() + ", made by " + madeBy + " on " + Words.date(day()) + " with rulebook version "
                    + version + ".";
            return sample ? List.of(made, "The figures are samples.") : List.of(made);
        }

        LocalDate day() {
            return madeAt.atZoneSameInstant(CentralTime.ZONE).toLocalDate();
        }
    }

    /** {@code cautions} are the reply's own, and say why this release would refuse the same inputs if they were new, or that it answers differently. */
    public record Kept(
            Head head,
            Calculation<?, ?> calculation,
            ObjectNode request,
            Reply.Answered<?> reply,
            Workpaper paper,
            List<String> cautions) {
        public List<String> notes() {
            return Stream.concat(head.notes().stream(), cautions.stream()).toList();
        }
    }

    /** {@code id} is null if the reply is a failure, which is not kept. */
    public record Made(@Nullable Long id, Reply<?> reply) {}

    private record Stored(String request, @Nullable String answerHash) {}

    private final JdbcClient jdbc;
    private final Versions versions;
    private final Drafts drafts;
    private final AuditTrail audit;
    private final Clock clock;

    Workpapers(JdbcClient jdbc, Versions versions, Drafts drafts, AuditTrail audit, Clock clock) {
        this.jdbc = jdbc;
        this.versions = versions;
        this.drafts = drafts;
        this.audit = audit;
        this.clock = clock;
    }

    public static Calculation<?, ?> calculation(String name) {
        return Calculations.find(name).orElseThrow(() -> new NotFound("calculation " + Words.quoted(name)));
    }

    public Made make(User user, Calculation<?, ?> calculation, ObjectNode request, boolean sample) {
        Versions.Live live = versions.live();
        OffsetDateTime now = OffsetDateTime.now(clock);
        Reply<?> reply = calculation
                .work(live.rulebook(), request, now.toLocalDate(), Attachments.NONE)
                .reply();
        return keep(user, calculation, request, sample, live, now, reply);
    }

    private Made keep(
            User user,
            Calculation<?, ?> calculation,
            ObjectNode request,
            boolean sample,
            Versions.Live live,
            OffsetDateTime now,
            Reply<?> reply) {
        if (!(reply instanceof Reply.Answered<?> answered)) {
            return new Made(null, reply);
        }

        return new Made(
                Inserts.id(jdbc.sql(
                                "insert into workpaper (made_at, made_by, version, calculation, summary, sample, request, answer_hash) values (?, ?, ?, ?, ?, ?, ?, ?)")
                        .params(
                                now,
                                user.name(),
                                live.version().number(),
                                calculation.name(),
                                answered.answer().summary().replace('\0', ' '),
                                sample,
                                Json.text(request),
                                hash(answered))),
                reply);
    }

    /** For inputs that are already stored, such as a ledger's. Its page shows any cautions. */
    public long require(User user, Calculation<?, ?> calculation, ObjectNode request, boolean sample) {
        Versions.Live live = versions.live();
        OffsetDateTime now = OffsetDateTime.now(clock);
        Reply<?> reply = calculation
                .rework(live.rulebook(), request, now.toLocalDate(), objection -> {})
                .reply();
        Made made = keep(user, calculation, request, sample, live, now, reply);
        if (made.id() == null) {
            throw new Refused(((Reply.Failed<?>) made.reply()).problem());
        }
        return made.id();
    }

    /** Newest first. */
    public List<Head> search(@Nullable String calculation, @Nullable Long before) {
        return new Search().where("calculation = ?", calculation).page(jdbc, HEADS, before, Head.class);
    }

    /** Worked again on the version and the day that it was made on. */
    public Kept get(long id) {
        Head head = jdbc.sql(HEADS + " where id = ?")
                .param(id)
                .query(Head.class)
                .optional()
                .orElseThrow(() -> new NotFound("workpaper " + id));
        Stored stored = jdbc.sql("select request, answer_hash from workpaper where id = ?")
                .param(id)
                .query(Stored.class)
                .single();
        ObjectNode request = (ObjectNode) Json.parse(stored.request());
        Calculation<?, ?> calculation = calculation(head.calculation());
        List<TariffException> objections = new ArrayList<>();
        Calculation.Worked<?> worked =
                calculation.rework(versions.rulebook(head.version()), request, head.day(), objections::add);
        if (!(worked.reply() instanceof Reply.Answered<?> answered)) {
            throw new Refused("This release cannot work it again. " + ((Reply.Failed<?>) worked.reply()).message());
        }
        List<String> cautions = new ArrayList<>(cautions(answered, objections));
        boolean same = stored.answerHash() == null
                ? head.summary().equals(answered.answer().summary())
                : stored.answerHash().equals(hash(answered));
        if (!same) {
            cautions.add("This release's answer is not the one that was first given, which was summed up as: "
                    + head.summary());
        }
        return new Kept(head, calculation, request, answered, worked.workpaper(), cautions);
    }

    public List<Draft> drafts(long id) {
        return jdbc.sql("select draft from workpaper_draft where workpaper = ? order by draft")
                .param(id)
                .query((row, number) -> drafts.get(row.getLong(1)))
                .list();
    }

    /** Starts a draft from the live rulebook that holds the workpaper's figures as dated rows. */
    @Transactional
    public Draft propose(User author, long id, String title) {
        Kept kept = get(id);
        if (kept.paper().proposed().isEmpty()) {
            throw new Refused("This workpaper sets no price.");
        }
        Draft draft = drafts.start(author, title);
        List<Table> changed = ProposedRows.apply(
                drafts.tables(draft), kept.paper().proposed(), kept.head().sample());
        drafts.replace(
                author,
                draft.id(),
                draft.revision(),
                changed,
                Words.count(kept.paper().proposed().size(), "figure") + " from workpaper " + id
                        + (kept.cautions().isEmpty()
                                ? "."
                                : ", which has " + Words.count(kept.cautions().size(), "caution") + "."));
        jdbc.sql("insert into workpaper_draft values (?, ?)")
                .params(id, draft.id())
                .update();
        audit.record(
                author.name(),
                AuditTrail.Event.WORKPAPER_PROPOSED,
                kept.head().subject(),
                "As draft " + draft.id() + ".");
        return drafts.get(draft.id());
    }

    static List<String> cautions(@Nullable Reply<?> reply, List<TariffException> objections) {
        return Stream.concat(
                        reply instanceof Reply.Answered<?> answered ? answered.cautions().stream() : Stream.empty(),
                        objections.stream()
                                .map(objection -> "These inputs would now be refused. " + objection.problem()))
                .distinct()
                .toList();
    }

    private static String hash(Reply.Answered<?> answered) {
        return Hashes.of(Json.text(ReplyWriter.value(answered.answer())));
    }
}
