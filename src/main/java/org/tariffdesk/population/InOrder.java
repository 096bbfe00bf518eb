package org.tariffdesk.population;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Works on several threads, and hands the results back on the caller's own in the order that they were asked for. Few
 * wait at once, so memory stays flat.
 */
public final class InOrder<T> implements AutoCloseable {
    /** What a thread may need for its pages and its accounts' rows. */
    private static final long HEAP_EACH = 128 << 20;

    private final int threads = (int) Math.max(
            1,
            Math.min(
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() / HEAP_EACH));
    private final ExecutorService workers =
            Executors.newFixedThreadPool(threads, task -> new Thread(task, "population"));
    private final Deque<CompletableFuture<T>> waiting = new ArrayDeque<>();
    private final Consumer<T> results;
    private volatile boolean closed;

    public InOrder(Consumer<T> results) {
        this.results = results;
    }

    public void submit(Supplier<T> work) {
        waiting.add(CompletableFuture.supplyAsync(
                () -> {
                    if (closed) {
                        throw new CancellationException();
                    }
                    return work.get();
                },
                workers));
        if (waiting.size() > 2 * threads) {
            take();
        }
    }

    public void finish() {
        while (!waiting.isEmpty()) {
            take();
        }
    }

    /** Waits for what has begun. No thread is interrupted, since that would close the files that they share. */
    @Override
    public void close() {
        closed = true;
        workers.shutdown();
        waiting.forEach(work -> work.handle((result, failure) -> true).join());
    }

    private void take() {
        try {
            results.accept(waiting.remove().join());
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
