package org.tariffdesk.governance;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.tariffdesk.store.Instances;

/** Picks up a version that another server on the same database has published. */
@Component
class LiveWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveWatch.class);

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Versions versions;
    private final Instances instances;

    LiveWatch(Versions versions, Instances instances) {
        this.versions = versions;
        this.instances = instances;
    }

    @EventListener(ApplicationReadyEvent.class)
    @SuppressWarnings("FutureReturnValueIgnored") // Each look logs its own failure.
    void start() {
        if (instances.shared()) {
            timer.scheduleWithFixedDelay(this::look, 0, 1, TimeUnit.SECONDS);
        }
    }

    private void look() {
        try {
            versions.makeLive(versions.latest());
        } catch (RuntimeException e) {
            LOG.error("The latest version could not be read, and will be tried again", e);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
