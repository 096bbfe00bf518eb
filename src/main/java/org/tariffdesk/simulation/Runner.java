package org.tariffdesk.simulation;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Progress;

/** Works through a population's chunks on several threads. */
public record Runner(int threads, Progress progress) {
    public static Runner onEveryCore(Progress progress) {
        return new Runner(Runtime.getRuntime().availableProcessors(), progress);
    }

    /** A chunk that is already in {@code results} is not worked out again, which is how a stopped run resumes. */
    public Report run(Simulation simulation, ChunkStore results) {
        return each(
                simulation,
                chunk -> results.get(chunk)
                        .map(stored -> StoredResult.unpack(stored).result())
                        .orElseGet(() -> {
                            ChunkResult result = simulation.run(chunk, member -> true);
                            results.put(chunk, StoredResult.pack(result));
                            return result;
                        }));
    }

    /** Over some of the accounts, keeping nothing but the report. */
    Report run(Simulation simulation, Predicate<Member> wanted) {
        return each(simulation, chunk -> simulation.run(chunk, wanted));
    }

    private Report each(Simulation simulation, IntFunction<ChunkResult> work) {
        int chunks = simulation.population().about().chunks();
        Tally tally = new Tally();
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            try {
                for (int chunk = next.getAndIncrement(); chunk < chunks; chunk = next.getAndIncrement()) {
                    ChunkResult result = work.apply(chunk);
                    tally.add(result);
                    progress.advance(result.outcomes().size());
                }
            } finally {
                // One failure, or a cancellation, stops the other threads too.
                next.set(chunks);
            }
        };
        try {
            CompletableFuture.allOf(IntStream.range(0, threads)
                            .mapToObj(i -> CompletableFuture.runAsync(
                                    worker, task -> new Thread(task, "simulation-" + i).start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return tally.report(simulation::settingAfter);
    }
}
