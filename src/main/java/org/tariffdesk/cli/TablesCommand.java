package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableExport;
import org.tariffdesk.workbook.TableFiles;
import org.tariffdesk.workbook.TableImport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tables",
        subcommands = {ImpactCommand.class, PackCommand.class, UrdbCommand.class},
        description = "Checks, compares and converts the rulebook's tables.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TablesCommand {
    private static final int MOST_PAST = 10;

    @Spec
    private CommandSpec command;

    @Command(
            name = "check",
            description = "Checks cells, gaps, overlaps, bills and scenarios. Exits with 1 on a fault.")
    int check(
            @Parameters(arity = "0..1", paramLabel = "DIR", description = "Default: the shipped tables.") @Nullable
                    Path folder,
            @Option(
                            names = "--against",
                            paramLabel = "DIR",
                            description = "The rulebook that DIR changes. Default: the shipped tables.")
                    @Nullable
                    Path against) {
        Tables base = RulebookOption.tables(against, err());
        TableFiles.Loaded loaded = folder == null
                ? new TableFiles.Loaded(Shipped.tables(), List.of())
                : against == null
                        ? TableFiles.load(folder)
                        : TableFiles.load(folder, base, "those of --against are used");
        Check check = Check.of(folder == null && against == null ? null : base, loaded.tables(), Rulebook::of)
                .with(loaded.problems());
        check.problems().forEach(out()::println);
        check.cautions().forEach(caution -> out().println(caution.as("Caution")));
        Comparison.of(base, loaded.tables()).stream()
                .filter(change -> change.reachesBefore(LocalDate.now(CentralTime.ZONE)))
                .limit(MOST_PAST)
                .forEach(change -> out().println("Reaches into the past: " + change));
        check.unfired().forEach(row -> out().println("Not fired by any scenario: " + row));
        out().println(check.summary());
        return check.passed() ? 0 : 1;
    }

    @Command(name = "diff", description = "Says in words what changes from one rulebook to another.")
    void diff(
            @Parameters(paramLabel = "A", description = "The folder before.") Path before,
            @Parameters(paramLabel = "B", description = "The folder after.") Path after) {
        List<Change> changes = Comparison.of(RulebookOption.tables(before, err()), RulebookOption.tables(after, err()));
        changes.forEach(out()::println);
        if (changes.isEmpty()) {
            err().println("No changes.");
        }
    }

    @Command(name = "export", description = "Writes each table as a CSV file.")
    void export(
            @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.") Path folder,
            @Option(names = "--xlsx", description = "Write workbooks instead.") boolean xlsx,
            @Mixin RulebookOption rulebook)
            throws IOException {
        Tables tables = rulebook.tables();
        List<Path> files = xlsx ? TableExport.workbooks(tables.byWorkbook(), folder) : TableExport.csv(tables, folder);
        err().println("Wrote " + Words.count(files.size(), "file") + " to " + folder + ".");
    }

    @Command(name = "import", description = "Writes CSV files back into the workbooks that they change.")
    void importTables(
            @Parameters(paramLabel = "DIR", description = "The edited export.") Path from,
            @Option(
                            names = "--out",
                            paramLabel = "DIR",
                            defaultValue = "decision-tables",
                            description = "The folder of workbooks. Default: ${DEFAULT-VALUE}.")
                    Path folder,
            @Option(names = "--templates", description = "For programmers: take the template rows from DIR too.")
                    boolean templates)
            throws IOException {
        TableImport.Result result = templates ? TableImport.withTemplates(from, folder) : TableImport.of(from, folder);
        result.warnings().forEach(err()::println);
        result.written().forEach(out()::println);
        if (result.written().isEmpty()) {
            err().println("The workbooks in " + folder + " already match.");
        }
    }

    @Command(name = "show", description = "Prints a workbook as CSV, for git diff.")
    void show(@Parameters(paramLabel = "FILE") Path file) {
        List<Problem> problems = new ArrayList<>();
        for (Grid grid : TableFiles.grids(file, problems)) {
            out().println("# " + grid.sheet());
            out().println(CsvText.of(grid.lines().stream()
                    .map(line -> line.cells().stream().map(Cell::text).toList())
                    .toList()));
        }
        FaultyTables.throwIfAny(problems);
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}
