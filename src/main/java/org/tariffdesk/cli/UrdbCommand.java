package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.declaring.UrdbImport;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.urdb.UrdbRecord;
import org.tariffdesk.workbook.TableExport;
import org.tariffdesk.workbook.TableFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "urdb",
        description = "Writes a tariff from OpenEI's Utility Rate Database as sheets of changes that add a schedule.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class UrdbCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A record, or a list of items, as JSON.")
    private String file;

    @Option(
            names = "--time-zone",
            required = true,
            paramLabel = "ZONE",
            description = "The tariff's clock, such as Eastern or America/Denver.")
    private String zone;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The draft's folder, which may hold other changes.")
    private Path folder;

    @Option(names = "--label", paramLabel = "LABEL", description = "Which record, if the file has several.")
    private @Nullable String label;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The schedule's name. Default: URDB- and six characters.")
    private @Nullable String name;

    @Option(names = "--from", paramLabel = "DATE", description = "The schedule's first day. Default: 2000-01-01.")
    private @Nullable LocalDate from;

    @Option(
            names = "--like",
            paramLabel = "SCHEDULE",
            description = "The schedule whose accounts it can bill, for a simulation. Default: AIC-1.")
    private @Nullable String like;

    @Mixin
    private RulebookOption rulebook;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        UrdbRecord record = UrdbRecord.read(Attachments.onDisk().find(file, "FILE"), label, "FILE");
        Tables tables = withFolder(rulebook.tables());
        ScheduleName model = like == null
                ? null
                : RulebookOption.term(
                        command, "--like", like, tables.vocabulary().schedules());
        UrdbImport.Result result = new UrdbImport(zone, label, name, from, model).into(tables, record);
        PrintWriter err = command.commandLine().getErr();
        String schedule = result.schedule().label();
        result.warnings().forEach(err::println);
        if (result.added().isEmpty()) {
            err.println("The record is already there as " + schedule + ", so nothing was changed.");
        } else {
            TableExport.changes(result.added(), schedule, folder);
            err.println("Wrote " + Words.count(result.added().size(), "row") + " to " + folder + ". To compare it with "
                    + result.like().label() + ", simulate with --draft " + folder + " --schedule "
                    + result.like().label()
                    + " --draft-schedule " + schedule + " --scope whole.");
        }
        command.commandLine().getOut().println(schedule);
        return 0;
    }

    /** With what the folder already holds, so that nothing in it is repeated or clashed with. */
    private Tables withFolder(Tables base) {
        if (!Files.isDirectory(folder)
                || TableFiles.grids(folder, new ArrayList<>()).isEmpty()) {
            return base;
        }
        List<Problem> ignored = new ArrayList<>();
        TablesReader.Reading present = TablesReader.read(base, TableFiles.grids(folder, ignored));
        if (present.tables().stream().anyMatch(table -> !present.amended().contains(table.name()))) {
            throw TariffException.invalid(
                    "--out",
                    folder + " holds whole tables, which sheets of changes cannot sit beside. Write to another"
                            + " folder with --rulebook " + folder + ", and then use tables import.");
        }
        return TableFiles.load(folder, base, "").sound();
    }
}
