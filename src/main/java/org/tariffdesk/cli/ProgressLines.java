package org.tariffdesk.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.tariffdesk.population.Progress;
import org.tariffdesk.tariff.Words;

/** Says on standard error how far long work has come, every few seconds. */
final class ProgressLines implements Progress {
    private static final Duration EVERY = Duration.ofSeconds(3);

    private final PrintWriter err;
    private final String verb;
    private final long total;
    private long done;
    private long lastSaid = System.nanoTime();

    /** {@code total} is zero while it is not known. */
    ProgressLines(PrintWriter err, String verb, long total) {
        this.err = err;
        this.verb = verb;
        this.total = total;
    }

    @Override
    public synchronized void advance(int accounts) {
        done += accounts;
        if (System.nanoTime() - lastSaid >= EVERY.toNanos()) {
            lastSaid = System.nanoTime();
            err.println(
                    done == 0
                            ? "Reading hourly usage"
                            : verb + " " + Words.number(done) + (total == 0 ? "" : " of " + Words.number(total))
                                    + " accounts");
        }
    }
}
