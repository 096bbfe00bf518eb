package org.tariffdesk.tabular;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.h2.mvstore.MVStore;

/** Maps in a temporary file, for what must be remembered of every row of a file that is too long to hold. */
public final class DiskIndex implements AutoCloseable {
    private static final int CACHE_MEGABYTES = 8;

    private final Path file;
    private final MVStore store;

    public DiskIndex() {
        try {
            file = Files.createTempFile("tariffdesk", ".index");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        store = new MVStore.Builder()
                .fileName(file.toString())
                .cacheSize(CACHE_MEGABYTES)
                .autoCommitBufferSize(CACHE_MEGABYTES << 10)
                .open();
        store.setRetentionTime(0);
        // Where an open file can be deleted, a killed process then leaves nothing behind.
        file.toFile().delete();
    }

    public <V> Map<String, V> map(String name) {
        return store.openMap(name);
    }

    public Set<String> set(String name) {
        return Collections.newSetFromMap(map(name));
    }

    @Override
    public void close() {
        store.closeImmediately();
        file.toFile().delete();
    }
}
