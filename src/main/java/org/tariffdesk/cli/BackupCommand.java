package org.tariffdesk.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.tariffdesk.server.Backups;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code backup} and {@code restore} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup, a zip file.")
    Path file;

    @Mixin
    HomeOption home;

    @Spec
    CommandSpec command;

    @Command(name = "backup", description = "Copies a stopped server's home into one file.")
    static final class Backup extends BackupCommand {
        @Override
        public Integer call() throws IOException {
            Backups.write(home.real(), file);
            command.commandLine().getOut().println("Wrote " + file + ".");
            return 0;
        }
    }

    @Command(name = "restore", description = "Makes a home from a backup. It never replaces a database.")
    static final class Restore extends BackupCommand {
        @Override
        public Integer call() throws IOException {
            Backups.restore(file, home.real());
            command.commandLine().getOut().println("Restored into " + home.real() + ".");
            return 0;
        }
    }
}
