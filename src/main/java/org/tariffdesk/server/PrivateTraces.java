package org.tariffdesk.server;

import ch.qos.logback.classic.pattern.ThrowableHandlingConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import org.flywaydb.core.api.FlywayException;

/**
 * Writes a failure's stack trace to the log without its messages, which may quote a row or a request. Those about
 * files, sockets, memory and migrations are kept, since an operator needs them and they quote neither.
 */
public final class PrivateTraces extends ThrowableHandlingConverter {
    private static final int MOST_CAUSES = 10;
    private static final int MOST_FRAMES = 40;

    @Override
    public String convert(ILoggingEvent event) {
        StringBuilder trace = new StringBuilder();
        Throwable failure = event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null;
        for (int i = 0; failure != null && i < MOST_CAUSES; i++, failure = failure.getCause()) {
            trace.append(i == 0 ? "" : "Caused by: ")
                    .append(failure.getClass().getName())
                    .append(detail(failure))
                    .append('\n');
            Arrays.stream(failure.getStackTrace())
                    .limit(MOST_FRAMES)
                    .forEach(frame -> trace.append("\tat ").append(frame).append('\n'));
        }
        return trace.toString();
    }

    private static String detail(Throwable failure) {
        if (Boolean.getBoolean("tariffdesk.log.messages") || harmless(failure)) {
            return ": " + failure.getMessage();
        }
        return failure instanceof SQLException sql ? ": SQL state " + sql.getSQLState() : "";
    }

    private static boolean harmless(Throwable failure) {
        return failure instanceof VirtualMachineError
                || failure instanceof FlywayException
                || (failure instanceof IOException
                        && failure.getCause() == null
                        && failure.getClass().getName().startsWith("java."));
    }
}
