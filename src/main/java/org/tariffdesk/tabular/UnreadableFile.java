package org.tariffdesk.tabular;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be read at all. The message gives the cause; the caller knows the file's name. */
public final class UnreadableFile extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnreadableFile(String problem) {
        super(problem, null, false, false);
    }

    public static UnreadableFile of(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new UnreadableFile("There is no such file.");
        } else if (cause instanceof AccessDeniedException) {
            return new UnreadableFile("Permission to read it was denied.");
        }
        return new UnreadableFile("It cannot be read: " + cause.getMessage() + ".");
    }
}
