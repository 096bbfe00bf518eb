package org.tariffdesk.runs;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.population.BadPopulation;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Progress;
import org.tariffdesk.store.Instances;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.tariff.TariffException;

/** The queue of long work, and each job's status, progress and chunks. One job runs at a time, on every core. */
@Service
class Jobs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);
    private static final Duration REPORT_EVERY = Duration.ofMillis(300);

    enum Kind {
        POPULATION,
        SIMULATION;

        String table() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Taken(long id, @Nullable Long runner) {}

    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> new Thread(task, "jobs"));
    private final JdbcClient jdbc;
    private final Instances instances;
    private volatile boolean stopping;

    Jobs(JdbcClient jdbc, Instances instances) {
        this.instances = instances;
        this.jdbc = jdbc;
    }

    /** {@code work} ends by saving its own result; {@code failed} gets the sentence if it cannot. */
    void submit(Kind kind, long id, Consumer<Progress> work, Consumer<String> failed, Runnable afterwards) {
        jdbc.sql("update " + kind.table() + " set runner = ? where id = ?")
                .params(instances.id(), id)
                .update();
        worker.execute(() -> {
            try {
                if (!stopping && isOurs(kind, id) && move(kind, id, JobStatus.WAITING, JobStatus.RUNNING)) {
                    work.accept(new Reporter(kind, id));
                }
            } catch (CancellationException e) {
                // A cancelled job has its status already, and one cut short by a shutdown resumes at the next start.
                LOG.debug("Stopped {} {}", kind, id);
            } catch (TariffException | BadPopulation | FaultyTables e) {
                failed.accept(e instanceof TariffException known ? known.problem() : String.valueOf(e.getMessage()));
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.error("{} {} failed", kind, id, e);
                failed.accept("Something went wrong on the server. Its log has the details.");
            } finally {
                afterwards.run();
            }
        });
    }

    /** A job that is cancelled here may be resumed on another server before this one notices. */
    boolean isOurs(Kind kind, long id) {
        return jdbc.sql("select id from " + kind.table() + " where id = ? and runner = ?")
                .params(id, instances.id())
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** Whether the job was in the first status, and so is now in the second. */
    boolean move(Kind kind, long id, JobStatus from, JobStatus to) {
        return jdbc.sql("update " + kind.table() + " set status = ? where id = ? and status = ?")
                        .params(to.name(), id, from.name())
                        .update()
                == 1;
    }

    boolean cancel(Kind kind, long id) {
        return move(kind, id, JobStatus.WAITING, JobStatus.CANCELLED)
                || move(kind, id, JobStatus.RUNNING, JobStatus.CANCELLED);
    }

    /** The jobs that a stop or a crash left unfinished, oldest first. Another live server keeps its own. */
    List<Long> unfinished(Kind kind) {
        return jdbc
                .sql("select id, runner from " + kind.table() + " where status in ('WAITING', 'RUNNING') order by id")
                .query(Taken.class)
                .list()
                .stream()
                .filter(job -> job.runner() == null || !instances.alive(job.runner()))
                .map(Taken::id)
                .toList();
    }

    ChunkStore chunks(Kind kind, long id) {
        return new ChunkStore() {
            @Override
            public Optional<byte[]> get(int number) {
                return jdbc.sql("select content from " + kind.table() + "_chunk where owner = ? and number = ?")
                        .params(id, number)
                        .query((row, at) -> row.getBytes(1))
                        .optional();
            }

            @Override
            public void put(int number, byte[] bytes) {
                try {
                    jdbc.sql("insert into " + kind.table() + "_chunk values (?, ?, ?)")
                            .params(id, number, bytes)
                            .update();
                } catch (DuplicateKeyException e) {
                    LOG.debug("The server that had {} {} before finished this chunk too", kind, id);
                }
            }
        };
    }

    void deleteChunks(Kind kind, long id) {
        jdbc.sql("delete from " + kind.table() + "_chunk where owner = ?")
                .param(id)
                .update();
    }

    /** No thread is interrupted, since that would close H2's file under every other. */
    @Override
    public void close() {
        stopping = true;
        worker.shutdown();
        try {
            worker.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Writing the count is also how a job learns that it was cancelled. */
    private final class Reporter implements Progress {
        private final Kind kind;
        private final long id;
        private long done;
        private long lastWritten = System.nanoTime() - REPORT_EVERY.toNanos();

        Reporter(Kind kind, long id) {
            this.kind = kind;
            this.id = id;
        }

        @Override
        public synchronized void advance(int accounts) {
            done += accounts;
            if (System.nanoTime() - lastWritten >= REPORT_EVERY.toNanos()) {
                lastWritten = System.nanoTime();
                int running = jdbc.sql("update " + kind.table()
                                + " set done = ? where id = ? and status = 'RUNNING' and runner = ?")
                        .params(done, id, instances.id())
                        .update();
                if (running == 0 || stopping) {
                    throw new CancellationException();
                }
            }
        }
    }
}
