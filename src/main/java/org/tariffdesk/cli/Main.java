package org.tariffdesk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.tariffdesk.population.BadPopulation;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

@Command(
        name = "tariffdesk",
        description = "Answers questions about an electricity supply tariff from its decision tables.",
        mixinStandardHelpOptions = true,
        version = "Tariffdesk 0.1.0",
        scope = ScopeType.INHERIT,
        subcommands = {
            ServeCommand.Demo.class,
            ServeCommand.Real.class,
            AskCommand.class,
            SampleCommand.class,
            SimulateCommand.class,
            BillCommand.class,
            RatesCommand.class,
            TablesCommand.class,
            BackupCommand.Backup.class,
            BackupCommand.Restore.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
    }

    /** Returns the exit status: 1 for bad input, 2 for bad arguments. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .registerConverter(BigDecimal.class, Main::number)
                    .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                    .execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int report(Exception failure, PrintWriter err) throws Exception {
        if (failure instanceof BadPopulation
                || failure instanceof Refused
                || failure instanceof FaultyTables
                || failure instanceof UnreadableFile
                || failure instanceof TariffException) {
            err.println(failure.getMessage());
        } else if (failure instanceof FileSystemException file) {
            err.println(file.getFile() + ": " + cause(file));
        } else if (failure instanceof UncheckedIOException wrapped) {
            return report(requireNonNull(wrapped.getCause()), err);
        } else if (failure instanceof IOException) {
            err.println(failure.getMessage());
        } else {
            throw failure;
        }
        return 1;
    }

    private static String cause(FileSystemException failure) {
        if (failure instanceof NoSuchFileException) {
            return "There is no such file.";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "A file is in the way.";
        }
        return requireNonNullElse(failure.getReason(), "Permission was denied") + ".";
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    private static BigDecimal number(String text) {
        try {
            return Numbers.parse(Cell.typed(text));
        } catch (BadValue bad) {
            throw new CommandLine.TypeConversionException(bad.getMessage());
        }
    }
}
