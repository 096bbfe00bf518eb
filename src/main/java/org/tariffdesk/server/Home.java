package org.tariffdesk.server;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.tariffdesk.store.Refused;

/** The folder that holds a server's data. */
final class Home {
    static final String DEMO_MARK = "demo";

    private Home() {}

    /** Creates the folder if need be. It is this process's until the channel is closed. */
    static FileChannel lock(Path home) throws IOException {
        if (home.toString().contains(";") || home.toString().contains("${")) {
            throw new Refused(
                    "The database cannot be kept in a folder whose path has ; or ${ in it. Choose another with --home.");
        }
        if (!Files.isDirectory(home)) {
            Files.createDirectories(home);
            if (home.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
            }
        }
        FileChannel channel =
                FileChannel.open(home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock(channel)) {
            channel.close();
            throw new Refused(
                    "Another Tariffdesk is using " + home + ". Stop it, or choose another folder with --home.");
        }
        return channel;
    }

    /** A demo's passwords are public, so a home is a demo's or real for good. */
    static void claim(Path home, boolean demo) throws IOException {
        boolean wasDemo = Files.exists(home.resolve(DEMO_MARK));
        if (demo && !wasDemo && !Files.exists(home.resolve(Database.InHome.FILE))) {
            Files.writeString(
                    home.resolve(DEMO_MARK), "This home holds sample data and users whose passwords are public.\n");
        } else if (demo != wasDemo) {
            throw new Refused(home + (wasDemo ? " holds a demo, whose passwords are public." : " holds real data.")
                    + " Choose another folder with --home.");
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
