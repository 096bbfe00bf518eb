package org.tariffdesk.governance;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Tables;

/** Checks drafts in the background, one at a time, so that compiling never takes every core from the agents. */
@Service
public class Checks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Checks.class);
    private static final Duration WORTH_WAITING = Duration.ofMillis(700);

    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final AsyncCache<List<String>, Check> byEdition =
            Caffeine.newBuilder().maximumSize(100).buildAsync();
    private final Editions editions;

    private final Versions versions;
    private final NamesInUse inUse;

    Checks(Editions editions, Versions versions, NamesInUse inUse) {
        this.versions = versions;
        this.inUse = inUse;
        this.editions = editions;
    }

    /** Starts the check if need be; empty while it is still running. */
    public Optional<Check> ifReady(Draft draft) {
        return start(draft)
                .thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), WORTH_WAITING.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .map(check -> withAccounts(check, draft));
    }

    public Check await(Draft draft) {
        return withAccounts(start(draft).join(), draft);
    }

    /** Accounts change while a draft waits, so this part is never remembered. */
    private Check withAccounts(Check check, Draft draft) {
        Tables tables = editions.load(draft.edition());
        Stream<Problem> lost = inUse.lost(versions.tables(draft.base()).vocabulary(), tables.vocabulary()).stream()
                .map(
                        sentence -> Problem.fault(
                                tables.get(sentence.contains(" fact ") ? Tables.FACTS : Tables.NAMES)
                                        .place(),
                                sentence,
                                sentence.contains(" fact ")
                                        ? "Keep it, or first import those accounts with the fact's cell blank. A stored default counts as a use."
                                        : "Keep it as it was declared, with the rows that answer for it. To retire it, give it an Until date."));
        return check.with(lost.toList());
    }

    private CompletableFuture<Check> start(Draft draft) {
        Tables tables = editions.load(draft.edition());
        Tables base = versions.tables(draft.base());
        return byEdition
                .get(
                        List.of(base.version(), draft.edition()),
                        (edition, unused) ->
                                CompletableFuture.supplyAsync(() -> Check.of(base, tables, editions::rulebook), worker))
                .exceptionally(Checks::failed);
    }

    /** The cache drops a check that threw, so the next look at the draft tries again. */
    private static Check failed(Throwable cause) {
        LOG.error("A draft could not be run", cause);
        Problem fault = Problem.fault(
                Place.ofFile("The rulebook"),
                "The rules cannot be run with these tables.",
                "Undo the last change, and pass the server's log to a programmer.");
        return new Check(List.of(fault), List.of(), 0, List.of());
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
