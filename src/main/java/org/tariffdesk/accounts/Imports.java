package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PreDestroy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.governance.NamesInUse;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tabular.DiskIndex;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Runs imports one at a time in the background. Each is one transaction: all of a file is stored, or none. */
@Service
public class Imports {
    public static final long MOST_BYTES = 1L << 30;
    private static final Logger LOG = LoggerFactory.getLogger(Imports.class);
    private static final int REMEMBERED = 20;

    public enum State implements Term {
        WAITING,
        READING,
        SAVING,
        DONE,
        FAILED
    }

    public record Progress(
            long id, String file, State state, long rows, int percent, String summary, List<String> problems) {
        public boolean finished() {
            return state == State.DONE || state == State.FAILED;
        }

        Progress at(State next, long read, int share, String words, List<String> faults) {
            return new Progress(id, file, next, read, share, words, faults);
        }
    }

    private final JdbcTemplate jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final Versions versions;
    private final NamesInUse inUse;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final ConcurrentNavigableMap<Long, Progress> recent = new ConcurrentSkipListMap<>();
    private final AtomicLong ids = new AtomicLong();

    Imports(
            JdbcTemplate jdbc,
            Accounts accounts,
            Suppliers suppliers,
            Inquiries inquiries,
            AuditTrail audit,
            TransactionTemplate transaction,
            Versions versions,
            NamesInUse inUse) {
        this.versions = versions;
        this.inUse = inUse;
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
        this.transaction = transaction;
    }

    public Progress start(String actor, String name, InputStream content) throws IOException {
        Path copy = Files.createTempFile("tariffdesk-import", "");
        // Deleted as it closes, even if the process is killed.
        FileChannel channel = FileChannel.open(
                copy, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            long size = channel.transferFrom(Channels.newChannel(content), 0, MOST_BYTES + 1);
            if (size > MOST_BYTES) {
                throw new Refused("file", "The file is larger than the limit of 1 GB. Import it in parts.");
            }
            Progress waiting = new Progress(
                    ids.incrementAndGet(),
                    Refused.optionalText("file", name, 255),
                    State.WAITING,
                    0,
                    0,
                    "Waiting for its turn.",
                    List.of());
            recent.put(waiting.id(), waiting);
            recent.values().removeIf(old -> old.finished() && old.id() <= waiting.id() - REMEMBERED);
            worker.execute(() -> recent.put(waiting.id(), run(actor, waiting, channel, size)));
            return waiting;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** On the caller's thread, and with {@link BadRows} for a faulty file. Returns what was done, in words. */
    public String now(String actor, String name, InputStream content) {
        return store(actor, new RecordFile(name, inquiries.now().vocabulary()), name, content, () -> {});
    }

    public Progress get(long id) {
        return Optional.ofNullable(recent.get(id))
                .orElseThrow(() -> new NotFound("import " + id + " since the server started"));
    }

    public List<Progress> recent() {
        return List.copyOf(recent.descendingMap().values());
    }

    /** Without an interrupt, which would close H2's file. An import under way is undone. */
    @PreDestroy
    void stop() throws InterruptedException {
        worker.shutdown();
        worker.awaitTermination(1, TimeUnit.MINUTES);
    }

    private Progress run(String actor, Progress job, FileChannel channel, long size) {
        RecordFile file = new RecordFile(job.file(), inquiries.now().vocabulary());
        try (InputStream in = Channels.newInputStream(channel)) {
            String summary = store(actor, file, job.file(), in, () -> {
                if (worker.isShutdown()) {
                    throw new BadRows(List.of("The server stopped. Import the file again."));
                } else if (file.rows() % 1000 == 1) {
                    int percent = (int) (100 * position(channel) / Math.max(1, size));
                    recent.put(
                            job.id(),
                            job.at(
                                    percent < 99 ? State.READING : State.SAVING,
                                    file.rows(),
                                    percent,
                                    percent < 99
                                            ? Words.count(file.rows(), "row") + " read so far."
                                            : "Saving. Nothing shows until all of it is stored.",
                                    List.of()));
                }
            });
            return job.at(State.DONE, file.rows(), 100, summary, List.of());
        } catch (BadRows bad) {
            return job.at(
                    State.FAILED,
                    file.rows(),
                    100,
                    "Nothing was stored. Mend the file and import it again.",
                    bad.problems());
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error("Import {} failed", job.id(), e);
            return job.at(
                    State.FAILED,
                    file.rows(),
                    100,
                    "Something went wrong, and nothing was stored. The server's log has the details.",
                    List.of());
        }
    }

    private String store(String actor, RecordFile file, String name, InputStream content, Runnable progress) {
        try (DiskIndex index = new DiskIndex()) {
            return requireNonNull(transaction.execute(status -> {
                AccountWriter writer = new AccountWriter(jdbc, accounts, inquiries.today());
                new AccountImport(jdbc, suppliers.directory(), inquiries.now(), writer, file, index, progress)
                        .run(content);
                // A name may have been removed while the file was read, since no one else could yet see its rows.
                if (!inUse.lost(file.vocabulary(), versions.holdLatest()).isEmpty()) {
                    throw new BadRows(
                            List.of("A change to the rulebook has just removed a name or a fact that this file uses."));
                }
                if (writer.changedAnything()) {
                    audit.record(actor, AuditTrail.Event.ACCOUNTS_IMPORTED, name, writer.summary(file.rows()));
                }
                return writer.summary(file.rows()) + file.passedOver();
            }));
        } catch (UnreadableFile e) {
            throw new BadRows(List.of(String.valueOf(e.getMessage())));
        }
    }

    private static long position(FileChannel channel) {
        try {
            return channel.position();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
