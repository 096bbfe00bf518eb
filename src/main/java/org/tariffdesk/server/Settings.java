package org.tariffdesk.server;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * How to run the server.
 *
 * @param port 0 picks a free one
 */
public record Settings(
        Path home, Database database, InetAddress address, int port, boolean demo, SigningIn signingIn, Clock clock) {
    /**
     * Who may sign in at first, and how.
     *
     * @param adminPassword the first admin's password; a one-time one is made if this is null
     * @param resetAdmin whether to restore the user "admin" with a new one-time password
     */
    public record SigningIn(
            @Nullable String adminPassword,
            boolean resetAdmin,
            @Nullable OpenId openId) {
        public static final SigningIn USUAL = new SigningIn(null, false, null);
    }
}
