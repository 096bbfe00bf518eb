package org.tariffdesk.runs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.tariffdesk.runs.Jobs.Kind.POPULATION;
import static org.tariffdesk.runs.Jobs.Kind.SIMULATION;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.population.Packed;
import org.tariffdesk.simulation.Runner;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Simulation;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Search;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Problem;
import org.tariffdesk.tariff.TariffException;

/** Starts, stops and resumes simulations. */
@Service
public class Runs {
    private static final String HEADS =
            "select id, spec, baseline, edition, status, done, summary, started_by, started_at from simulation";

    private final JdbcClient jdbc;
    private final Jobs jobs;
    private final RunResults results;
    private final Populations populations;
    private final Drafts drafts;
    private final Versions versions;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final Clock clock;

    Runs(
            JdbcClient jdbc,
            Jobs jobs,
            RunResults results,
            Populations populations,
            Drafts drafts,
            Versions versions,
            AuditTrail audit,
            TransactionTemplate transaction,
            Clock clock) {
        this.jdbc = jdbc;
        this.jobs = jobs;
        this.results = results;
        this.populations = populations;
        this.drafts = drafts;
        this.versions = versions;
        this.audit = audit;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** Newest first, a page at a time. */
    public List<Run> page(@Nullable Long before) {
        return jdbc.sql(HEADS + " where id < ? order by id desc limit " + Search.PAGE)
                .param(requireNonNullElse(before, Long.MAX_VALUE))
                .query(Runs::run)
                .list();
    }

    public Run get(long id) {
        return jdbc.sql(HEADS + " where id = ?")
                .param(id)
                .query(Runs::run)
                .optional()
                .orElseThrow(() -> new NotFound("simulation " + id));
    }

    /** The draft's latest comparison with its baseline that is finished or under way. */
    public Optional<Run> impactOf(Draft draft) {
        return jdbc.sql(HEADS + " where draft = ? order by id desc").param(draft.id()).query(Runs::run).list().stream()
                .filter(run -> !run.order().varies()
                        && run.order().baselineUnder().equals(run.order().draftUnder()))
                .filter(run -> run.status() == JobStatus.DONE || run.status().active())
                .findFirst();
    }

    /** Throws {@link TariffException}, naming the field, for an order that could not be carried out. */
    public Run start(User user, Order order) {
        if (populations.all().stream()
                .noneMatch(head -> head.id() == order.population()
                        && (head.status() == JobStatus.DONE || head.status().active()))) {
            throw TariffException.invalid("population", "There is no such population.");
        }
        if (populations.get(order.population()).status().active() && !jobs.isOurs(POPULATION, order.population())) {
            throw TariffException.invalid(
                    "population", "Another server is still reading this population. Try again when it is ready.");
        }
        Draft draft = order.draft() == null ? null : drafts.get(order.draft());
        Version baseline = draft == null ? versions.live().version() : versions.get(draft.base());
        String edition = draft == null ? baseline.edition() : draft.edition();
        if (draft != null
                && !Problem.faults(CellChecks.of(drafts.tables(draft))).isEmpty()) {
            throw TariffException.invalid("draft", "This draft has cells that cannot be read. Mend them first.");
        }
        Side after = results.side(edition, order.draftUnder());
        // Bad assumptions are refused now, and not once the run has begun.
        order.response();
        Simulation.requireInForce(order.span(), results.side(baseline.edition(), order.baselineUnder()), after);
        if (order.varies()) {
            order.study(after.rulebook().tables());
        }
        long id = requireNonNull(transaction.execute(status -> {
            long added = Inserts.id(jdbc.sql("""
                            insert into simulation (population, draft, baseline, edition, spec, status, done, summary, started_by, started_at)
                            values (?, ?, ?, ?, ?, 'WAITING', 0, '', ?, ?)""")
                    .param(order.population())
                    .param(order.draft())
                    .params(baseline.number(), edition, Packed.json(order), user.name(), OffsetDateTime.now(clock)));
            audit.record(
                    user.name(),
                    AuditTrail.Event.SIMULATION_STARTED,
                    draft == null ? "Version " + baseline.number() : draft.subject(),
                    order.kind() + " " + added + ", for " + order.span().words());
            return added;
        }));
        queue(id);
        return get(id);
    }

    public void cancel(long id) {
        if (!jobs.cancel(SIMULATION, get(id).id())) {
            throw new Refused("This simulation is not running.");
        }
    }

    /** What it had finished is kept. */
    public void resume(long id) {
        if (!jobs.move(SIMULATION, get(id).id(), JobStatus.CANCELLED, JobStatus.WAITING)) {
            throw new Refused("Only a cancelled simulation can be resumed.");
        }
        queue(id);
    }

    public void resumeUnfinished() {
        for (long id : jobs.unfinished(SIMULATION)) {
            jobs.move(SIMULATION, id, JobStatus.RUNNING, JobStatus.WAITING);
            queue(id);
        }
    }

    private void queue(long id) {
        jobs.submit(
                SIMULATION,
                id,
                progress -> end(id, JobStatus.DONE, results.work(get(id), Runner.onEveryCore(progress))),
                why -> end(id, JobStatus.FAILED, why),
                () -> {});
    }

    private void end(long id, JobStatus status, String summary) {
        jdbc.sql("update simulation set status = ?, summary = ? where id = ? and status <> 'DONE'")
                .params(status.name(), summary, id)
                .update();
    }

    private static Run run(ResultSet row, int number) throws SQLException {
        return new Run(
                row.getLong("id"),
                Packed.fromJson(row.getString("spec"), Order.class),
                row.getInt("baseline"),
                row.getString("edition"),
                JobStatus.valueOf(row.getString("status")),
                row.getLong("done"),
                row.getString("summary"),
                row.getString("started_by"),
                row.getObject("started_at", OffsetDateTime.class));
    }
}
