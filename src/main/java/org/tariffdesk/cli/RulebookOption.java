package org.tariffdesk.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --rulebook DIR}, for the commands that read tables. */
final class RulebookOption {
    @Option(
            names = "--rulebook",
            paramLabel = "DIR",
            description =
                    "A folder of edited workbooks, their CSV export, or sheets of changes. Default: the shipped tables.")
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

    /** An option's value as one of the terms. It is read late, since the rulebook says which there are. */
    static <T extends Term> T term(CommandSpec command, String option, String text, List<T> terms) {
        return Terms.find(List.<Term>copyOf(terms), text)
                .map(term -> terms.get(terms.indexOf(term)))
                .orElseThrow(() -> new CommandLine.ParameterException(
                        command.commandLine(),
                        "Invalid value for option '" + option + "': " + Words.suggestion(text, Terms.labels(terms))));
    }

    /** Prints the warnings, and throws if there are faults. */
    static Tables tables(@Nullable Path folder, PrintWriter err) {
        return folder == null ? Shipped.tables() : sound(TableFiles.load(folder), err);
    }

    /** A table that the folder lacks is the baseline's. */
    static Tables tables(@Nullable Path folder, Tables baseline, PrintWriter err) {
        return folder == null ? baseline : sound(TableFiles.load(folder, baseline, "the baseline's are used"), err);
    }

    private static Tables sound(TableFiles.Loaded loaded, PrintWriter err) {
        loaded.problems().stream().filter(problem -> !problem.fault()).forEach(err::println);
        return loaded.sound();
    }
}
