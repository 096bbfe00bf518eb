package org.tariffdesk.runs;

import static java.util.Objects.requireNonNull;
import static org.tariffdesk.runs.Jobs.Kind.POPULATION;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.input.BoundedInputStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.FileSystemUtils;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The stored populations. One can be used only once all of it is in, and nothing of a failed one is kept. */
@Service
public class Populations {
    private static final long MOST_BYTES = 4L << 30;
    private static final String HEADS =
            "select id, name, status, done, synthetic, notes, added_by, added_at, estimated from population";

    /** {@code done} counts its accounts; {@code notes} are its warnings or its faults, one a line. */
    public record Head(
            long id,
            String name,
            JobStatus status,
            long done,
            boolean synthetic,
            String notes,
            String addedBy,
            OffsetDateTime addedAt,
            boolean estimated) {}

    /** Fills the chunks, on the queue's thread. */
    public interface Maker {
        Population make(ChunkStore chunks, Progress progress, Consumer<String> warnings);
    }

    private final JdbcClient jdbc;
    private final Jobs jobs;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final Clock clock;
    private final Drafts drafts;

    Populations(
            JdbcClient jdbc, Jobs jobs, AuditTrail audit, TransactionTemplate transaction, Clock clock, Drafts drafts) {
        this.drafts = drafts;
        this.jdbc = jdbc;
        this.jobs = jobs;
        this.audit = audit;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** The declared names and facts that a population may use. */
    public Vocabulary vocabulary() {
        return drafts.vocabularyInPlay();
    }

    public List<Head> all() {
        return jdbc.sql(HEADS + " order by id desc").query(Head.class).list();
    }

    public Head get(long id) {
        return jdbc.sql(HEADS + " where id = ?")
                .param(id)
                .query(Head.class)
                .optional()
                .orElseThrow(() -> new NotFound("population " + id));
    }

    public Head sample(User user, Sample sample) {
        String name = Words.count(sample.accounts(), "sample account") + ", "
                + sample.schedule().label() + ", seed " + sample.seed()
                + (sample.hourlyPercent() == null ? "" : ", " + Words.number(sample.hourlyPercent()) + "% hourly");
        return add(user, name, (chunks, progress, warnings) -> sample.pack(chunks, progress));
    }

    public Head add(User user, String name, Maker maker) {
        return add(user, name, maker, () -> {});
    }

    /** The files are copied aside first, because a request's uploads do not outlive it. */
    public Head upload(User user, String name, int year, List<Attachments.Source> files) throws IOException {
        String title = Refused.text("name", name, 200);
        if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR) {
            throw new Refused("year", "Give the year that the usage is from.");
        }
        Path folder = Files.createTempDirectory("tariffdesk");
        Runnable cleanUp = () -> FileSystemUtils.deleteRecursively(folder.toFile());
        try {
            List<Attachments.Source> copies = new ArrayList<>();
            long left = MOST_BYTES;
            for (Attachments.Source file : files) {
                Path copy = folder.resolve(Integer.toString(copies.size()));
                try (InputStream in = file.opener().open()) {
                    left -= Files.copy(
                            BoundedInputStream.builder()
                                    .setInputStream(in)
                                    .setMaxCount(left + 1)
                                    .get(),
                            copy);
                    if (left < 0) {
                        throw new Refused(
                                "files",
                                "The files are larger than the limit of " + (MOST_BYTES >> 30)
                                        + " GB. Send them as a zip.");
                    }
                }
                copies.add(new Attachments.Source(file.name(), () -> Files.newInputStream(copy)));
            }
            return add(
                    user,
                    title,
                    (chunks, progress, warnings) ->
                            PopulationFiles.read(copies, year, vocabulary(), chunks, progress, warnings),
                    cleanUp);
        } catch (IOException | RuntimeException e) {
            cleanUp.run();
            throw e;
        }
    }

    /** Stops one that is still being read, or deletes one that no simulation has used. */
    public void remove(User user, long id) {
        Head head = get(id);
        transaction.executeWithoutResult(status -> {
            if (jdbc.sql("select count(*) from simulation where population = ?")
                            .param(id)
                            .query(Long.class)
                            .single()
                    > 0) {
                throw new Refused("Simulations were run on this population, so it is kept with them.");
            } else if (!jobs.cancel(POPULATION, id)) {
                jobs.deleteChunks(POPULATION, id);
                jdbc.sql("delete from population where id = ?").param(id).update();
            }
            audit.record(user.name(), AuditTrail.Event.POPULATION_REMOVED, "Population " + id, head.name());
        });
    }

    /** An upload's files are gone after a stop, so it cannot be resumed. */
    public void abandonUnfinished() {
        jobs.unfinished(POPULATION).forEach(id -> fail(id, "The server stopped before this was read. Add it again."));
    }

    Population open(long id) {
        byte[] about = jdbc.sql("select about from population where id = ? and status = 'DONE'")
                .param(id)
                .query((row, number) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> TariffException.invalid("population", "The population was not added."));
        return new Population(Packed.unpack(about, Population.About.class), jobs.chunks(POPULATION, id));
    }

    private Head add(User user, String name, Maker maker, Runnable cleanUp) {
        long id = requireNonNull(transaction.execute(status -> {
            long added = Inserts.id(jdbc.sql("""
                            insert into population (name, status, done, synthetic, notes, added_by, added_at)
                            values (?, 'WAITING', 0, false, '', ?, ?)""").params(name, user.name(), OffsetDateTime.now(clock)));
            audit.record(user.name(), AuditTrail.Event.POPULATION_ADDED, "Population " + added, name);
            return added;
        }));
        jobs.submit(POPULATION, id, progress -> fill(id, maker, progress), why -> fail(id, why), () -> {
            cleanUp.run();
            if (all().stream().anyMatch(head -> head.id() == id && head.status() == JobStatus.CANCELLED)) {
                jobs.deleteChunks(POPULATION, id);
            }
        });
        return get(id);
    }

    private void fill(long id, Maker maker, Progress progress) {
        List<String> warnings = new ArrayList<>();
        Population.About about =
                maker.make(jobs.chunks(POPULATION, id), progress, warnings::add).about();
        warnings.addAll(0, about.estimates());
        jdbc.sql(
                        "update population set status = 'DONE', done = ?, synthetic = ?, estimated = ?, notes = ?, about = ? where id = ? and status = 'RUNNING'")
                .params(
                        about.accounts(),
                        about.synthetic(),
                        !about.estimates().isEmpty(),
                        String.join("\n", warnings),
                        Packed.pack(about),
                        id)
                .update();
    }

    private void fail(long id, String why) {
        jobs.deleteChunks(POPULATION, id);
        jdbc.sql("update population set status = 'FAILED', done = 0, notes = ? where id = ?")
                .params(why, id)
                .update();
    }
}
