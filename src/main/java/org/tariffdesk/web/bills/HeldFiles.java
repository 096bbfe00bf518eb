package org.tariffdesk.web.bills;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.SentFile;

/** Holds a form's files for an hour, since a browser empties its file controls whenever the form is shown again. */
@Component
class HeldFiles {
    private static final long MOST_BYTES = 64L << 20;

    private record Key(String user, String ticket) {}

    private final Cache<Key, List<SentFile>> held = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .<Key, List<SentFile>>weigher((key, files) -> files.stream()
                    .mapToInt(file -> file.gzipped().length + 1024)
                    .sum())
            .expireAfterWrite(Duration.ofHours(1))
            .build();

    /** Returns the ticket for the form to send back. */
    String hold(User user, List<SentFile> files) {
        String ticket = UUID.randomUUID().toString();
        if (!files.isEmpty()) {
            held.put(new Key(user.name(), ticket), files);
        }
        return ticket;
    }

    List<SentFile> find(User user, String ticket) {
        return requireNonNullElse(held.getIfPresent(new Key(user.name(), ticket)), List.of());
    }
}
