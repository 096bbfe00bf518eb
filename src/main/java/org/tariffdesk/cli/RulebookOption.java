package org.tariffdesk.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --rulebook DIR}, for the commands that read tables. */
final class RulebookOption {
    @Option(
            names = "--rulebook",
            paramLabel = "DIR",
            description = "A folder of edited workbooks, or their CSV export. Default: the shipped tables.")
    private @Nullable Path folder;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    Tables tables() {
        return tables(folder, command.commandLine().getErr());
    }

    Rulebook rulebook() {
        return Rulebook.of(tables());
    }

    /** Prints the warnings, and throws if there are faults. */
    static Tables tables(@Nullable Path folder, PrintWriter err) {
        if (folder == null) {
            return Shipped.tables();
        }
        TableFiles.Loaded loaded = TableFiles.load(folder);
        loaded.problems().stream().filter(problem -> !problem.fault()).forEach(err::println);
        return loaded.sound();
    }
}
