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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Tables;

/** Works out impacts in the background, one at a time, and remembers them. */
@Service
public class Impacts implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Impacts.class);
    private static final Duration WORTH_WAITING = Duration.ofMillis(300);

    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final AsyncCache<List<String>, Impact> byEditions =
            Caffeine.newBuilder().maximumSize(30).buildAsync();
    private final Editions editions;

    Impacts(Editions editions) {
        this.editions = editions;
    }

    /** Starts nothing. */
    public Optional<Impact> ifKnown(Tables before, Tables after) {
        CompletableFuture<Impact> known = byEditions.getIfPresent(List.of(before.version(), after.version()));
        return known != null && known.isDone() ? ifReady(before, after) : Optional.empty();
    }

    /** Starts it if need be; empty while it is still running. */
    public Optional<Impact> ifReady(Tables before, Tables after) {
        return start(before, after)
                .thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), WORTH_WAITING.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Where a cell is at fault, the impact has no kinds and its limits say why. */
    public Impact await(Tables before, Tables after) {
        return start(before, after).join();
    }

    private CompletableFuture<Impact> start(Tables before, Tables after) {
        return byEditions
                .get(
                        List.of(before.version(), after.version()),
                        (key, unused) -> CompletableFuture.supplyAsync(() -> work(before, after), worker))
                .exceptionally(cause -> {
                    LOG.error("An impact could not be worked out", cause);
                    return unknown("The impact could not be worked out. Pass the server's log to a programmer.");
                });
    }

    private Impact work(Tables before, Tables after) {
        try {
            return Impact.of(editions.rulebook(before), editions.rulebook(after));
        } catch (FaultyTables faulty) {
            return unknown("The impact cannot be worked out until the faulty cells are mended.");
        }
    }

    private static Impact unknown(String why) {
        return new Impact(List.of(), List.of(), List.of(why), "");
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
