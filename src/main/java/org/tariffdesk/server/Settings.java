package org.tariffdesk.server;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * How to run the server.
 *
 * @param port 0 picks a free one
 * @param adminPassword the first admin's password; a one-time one is made if this is null
 * @param resetAdmin whether to restore the user "admin" with a new one-time password
 */
public record Settings(
        Path home,
        InetAddress address,
        int port,
        boolean demo,
        @Nullable String adminPassword,
        boolean resetAdmin,
        Clock clock) {}
