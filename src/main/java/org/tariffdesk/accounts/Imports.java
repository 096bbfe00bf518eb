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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.governance.NamesInUse;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tabular.DiskIndex;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Runs imports one at a time in the background. Each is one transaction, so a file with a fault stores nothing. */
@Service
public class Imports {
    public static final long MOST_BYTES = 1L << 30;
    private static final Logger LOG = LoggerFactory.getLogger(Imports.class);
    private static final int REMEMBERED = 20;

    public enum State implements Term {
        WAITING,
        READING,
        SAVING,
        PREVIEWED,
        DONE,
        FAILED,
        DISCARDED
    }

    public record Progress(
            long id,
            String file,
            State state,
            long rows,
            int percent,
            String summary,
            List<String> problems,
            List<Alterations.Altered> altered,
            List<String> held,
            List<String> unused,
            List<RecordFile.Title> columns) {
        public boolean finished() {
            return state.compareTo(State.PREVIEWED) >= 0;
        }

        private Progress at(State next, long read, int share, String words) {
            return new Progress(
                    id, file, next, read, share, words, List.of(), List.of(), List.of(), List.of(), List.of());
        }

        private Progress ended(
                State how, RecordFile read, String words, List<String> faults, Alterations.Report report) {
            return new Progress(
                    id,
                    file,
                    how,
                    read.rows(),
                    100,
                    words,
                    faults,
                    report.fields(),
                    report.held(),
                    report.unused(),
                    read.titles());
        }
    }

    /**
     * How a file is to be stored.
     *
     * @param preview whether to stop and show anything but new rows
     * @param agreed the fingerprint of what was shown, once a registrar has agreed to it
     * @param released whether that includes the rows that were held
     */
    private record Terms(boolean preview, @Nullable Long agreed, boolean released) {}

    private record Outcome(boolean stored, String summary, Alterations altered) {}

    /** A file that may be read again, with the fingerprint of what it would still alter. */
    private record Kept(FileChannel channel, @Nullable Long fingerprint) {}

    private final JdbcTemplate jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final Versions versions;
    private final NamesInUse inUse;
    private final Mappings mappings;
    private final Edits edits;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final ConcurrentNavigableMap<Long, Progress> recent = new ConcurrentSkipListMap<>();
    private final Map<Long, Kept> kept = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();

    Imports(
            JdbcTemplate jdbc,
            Accounts accounts,
            Suppliers suppliers,
            Inquiries inquiries,
            AuditTrail audit,
            TransactionTemplate transaction,
            Versions versions,
            NamesInUse inUse,
            Mappings mappings,
            Edits edits) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.audit = audit;
        this.transaction = transaction;
        this.versions = versions;
        this.inUse = inUse;
        this.mappings = mappings;
        this.edits = edits;
    }

    /** With {@code preview}, a file that does more than add rows waits to be confirmed. */
    public Progress start(String actor, String name, InputStream content, boolean preview) throws IOException {
        Path copy = Files.createTempFile("tariffdesk-import", "");
        // Deleted as it closes, even if the process is killed.
        FileChannel channel = FileChannel.open(
                copy, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        try {
            if (channel.transferFrom(Channels.newChannel(content), 0, MOST_BYTES + 1) > MOST_BYTES) {
                throw new Refused("file", "The file is larger than the limit of 1 GB. Import it in parts.");
            }
            long id = ids.incrementAndGet();
            recent.values().stream()
                    .filter(old -> old.finished() && old.id() <= id - REMEMBERED)
                    .forEach(old -> {
                        recent.remove(old.id());
                        Optional.ofNullable(kept.remove(old.id())).ifPresent(file -> close(file.channel()));
                    });
            return queue(actor, id, Refused.optionalText("file", name, 255), channel, new Terms(preview, null, false));
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Stores what a preview showed, or the rows that were held. If the accounts have changed since, it previews again. */
    public Progress confirm(String actor, long id, boolean releaseHeld) {
        Progress job = get(id);
        if (job.state() != State.PREVIEWED
                && !(job.state() == State.DONE && releaseHeld && !job.held().isEmpty())) {
            throw new Refused("This import has nothing that waits to be confirmed.");
        }
        Kept file = take(id);
        return queue(actor, id, job.file(), file.channel(), new Terms(true, file.fingerprint(), releaseHeld));
    }

    /** As after a change to the mappings. */
    public Progress readAgain(String actor, long id) {
        return queue(actor, id, get(id).file(), take(id).channel(), new Terms(true, null, false));
    }

    public Progress discard(long id) {
        Progress job = get(id);
        if (job.state() != State.PREVIEWED) {
            throw new Refused("This import has nothing that waits to be confirmed.");
        }
        close(take(id).channel());
        recent.put(id, job.at(State.DISCARDED, job.rows(), 100, "Discarded. Nothing more was stored."));
        return get(id);
    }

    public boolean mayReadAgain(long id) {
        return kept.containsKey(id);
    }

    /** On the caller's thread, and with {@link BadRows} for a faulty file. Returns what was done, in words. */
    public String now(String actor, String name, InputStream content) {
        return store(actor, file(name), name, content, new Terms(false, null, false), () -> {})
                .summary();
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
        kept.values().forEach(file -> close(file.channel()));
    }

    private Kept take(long id) {
        return Optional.ofNullable(kept.remove(id))
                .orElseThrow(() -> new Refused("This file is being read, or is no longer kept. Import it again."));
    }

    private Progress queue(String actor, long id, String name, FileChannel channel, Terms terms) {
        Progress waiting = new Progress(
                id,
                name,
                State.WAITING,
                0,
                0,
                "Waiting for its turn.",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
        recent.put(id, waiting);
        worker.execute(() -> {
            Progress ended = run(actor, waiting, channel, terms);
            if (!kept.containsKey(id)) {
                close(channel);
            }
            recent.put(id, ended);
        });
        return waiting;
    }

    private Progress run(String actor, Progress job, FileChannel channel, Terms terms) {
        RecordFile file = file(job.file());
        try {
            long size = channel.size();
            Outcome outcome = store(
                    actor,
                    file,
                    job.file(),
                    CloseShieldInputStream.wrap(Channels.newInputStream(channel.position(0))),
                    terms,
                    () -> {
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
                                                    : "Saving. Nothing shows until all of it is stored."));
                        }
                    });
            Alterations.Report report = outcome.altered().report();
            if (!outcome.stored() || !report.held().isEmpty()) {
                kept.put(
                        job.id(),
                        new Kept(
                                channel,
                                outcome.stored()
                                        ? outcome.altered().heldFingerprint()
                                        : outcome.altered().fingerprint()));
            }
            return job.ended(
                    outcome.stored() ? State.DONE : State.PREVIEWED, file, outcome.summary(), List.of(), report);
        } catch (BadRows bad) {
            if (terms.preview()) {
                kept.put(job.id(), new Kept(channel, null));
            }
            return job.ended(
                    State.FAILED,
                    file,
                    "Nothing was stored. Mend the file and import it again.",
                    bad.problems(),
                    Alterations.Report.NONE);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error("Import {} failed", job.id(), e);
            return job.at(
                    State.FAILED,
                    file.rows(),
                    100,
                    "Something went wrong, and nothing was stored. The server's log has the details.");
        }
    }

    /** A preview is the import itself, taken back, so that it cannot differ from what is then stored. */
    private Outcome store(
            String actor, RecordFile file, String name, InputStream content, Terms terms, Runnable progress) {
        try (DiskIndex index = new DiskIndex()) {
            return requireNonNull(transaction.execute(status -> {
                Alterations altered = new Alterations();
                var job = new AccountImport.Job(
                        actor, name, file, terms.released(), progress, altered, edits, new Doubts(inquiries.now()));
                new AccountImport(jdbc, accounts, suppliers.directory(), inquiries.now(), job).run(content, index);
                String summary = altered.summary(file.rows());
                if (terms.agreed() != null
                        ? terms.agreed() != altered.fingerprint()
                        : terms.preview() && (altered.needsALook() || file.passedOver())) {
                    status.setRollbackOnly();
                    return new Outcome(
                            false,
                            (terms.agreed() == null ? "" : "The accounts have changed since you looked. ")
                                    + "Nothing is stored until you confirm. " + summary + file.reading(),
                            altered);
                }
                // A name may have been removed while the file was read, since no one else could yet see its rows.
                if (!inUse.lost(file.vocabulary(), versions.holdLatest()).isEmpty()) {
                    throw new BadRows(
                            List.of("A change to the rulebook has just removed a name or a fact that this file uses."));
                }
                if (altered.any() || altered.needsALook()) {
                    audit.record(
                            actor,
                            AuditTrail.Event.ACCOUNTS_IMPORTED,
                            name,
                            summary + (terms.released() ? " Held rows were released." : ""));
                }
                return new Outcome(true, summary + file.reading(), altered);
            }));
        } catch (UnreadableFile e) {
            throw new BadRows(List.of(String.valueOf(e.getMessage())));
        }
    }

    private RecordFile file(String name) {
        return new RecordFile(name, inquiries.now().vocabulary(), mappings.known());
    }

    private static long position(FileChannel channel) {
        try {
            return channel.position();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void close(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.warn("An imported file's copy could not be removed", e);
        }
    }
}
