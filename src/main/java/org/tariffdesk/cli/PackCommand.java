package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.pack.Cover;
import org.tariffdesk.pack.Pack;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "pack", description = "Writes the filing pack of a change, as pack.pdf and pack.xlsx.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PackCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "A", description = "The folder before.")
    private Path earlier;

    @Parameters(index = "1", paramLabel = "B", description = "The folder after.")
    private Path later;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
    private Path folder;

    @Option(names = "--docket", paramLabel = "TEXT", defaultValue = "", description = "The docket reference.")
    private String docket;

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            defaultValue = "Proposed change to the tariff",
            description = "Default: ${DEFAULT-VALUE}.")
    private String title;

    @Option(names = "--reason", paramLabel = "TEXT", defaultValue = "", description = "Why the change is made.")
    private String reason;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Tables before = RulebookOption.tables(earlier, err);
        Tables after = RulebookOption.tables(later, err);
        Files.createDirectories(folder);
        Rulebook proposed = Rulebook.of(after);
        int faults = Check.of(before, after, tables -> tables.equals(after) ? proposed : Rulebook.of(tables))
                .faults()
                .size();
        List<String> cautions = faults == 0
                ? List.of()
                : List.of("The check finds " + Words.count(faults, "fault")
                        + " in this change, so it cannot be approved as it is.");
        cautions.forEach(err::println);
        Cover cover = new Cover(
                title.strip(),
                Cover.Standing.FOLDERS,
                docket.strip(),
                reason.strip(),
                "",
                "",
                LocalDate.now(CentralTime.ZONE),
                name(earlier),
                name(later),
                cautions);
        Pack pack = Pack.of(cover, before, after, Impact.of(Rulebook.of(before), proposed));
        PrintWriter out = command.commandLine().getOut();
        out.println(Files.write(folder.resolve("pack.pdf"), pack.pdf()));
        out.println(Files.write(folder.resolve("pack.xlsx"), pack.workbook()));
        return 0;
    }

    /** The rest of the path is no business of a regulator's. */
    private static String name(Path rulebook) {
        return "Folder "
                + Objects.toString(rulebook.toAbsolutePath().normalize().getFileName(), "/");
    }
}
