package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.population.Sample;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "sample", description = "Writes a seeded, synthetic population for 2025.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SampleCommand implements Callable<Integer> {
    @Option(names = "--accounts", required = true, paramLabel = "N", description = "How many.")
    private int accounts;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
    private Path folder;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--schedule",
            paramLabel = "NAME",
            description = "Whose supplies the accounts are on. Default: AIC-1.")
    private String schedule = Schedule.AIC_1.code();

    @Option(
            names = "--hourly",
            paramLabel = "PERCENT",
            description = "The share of accounts with hourly usage. Default, and least: 1.")
    private @Nullable BigDecimal hourly;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of the hourly usage: csv, the default, or parquet.")
    private String format = Sample.Format.CSV.name();

    @CommandLine.Mixin
    private RulebookOption rulebook;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Vocabulary vocabulary = rulebook.tables().vocabulary();
        Sample sample = new Sample(
                accounts,
                seed,
                RulebookOption.term(command, "--schedule", schedule, vocabulary.schedules()),
                vocabulary,
                hourly);
        Sample.Format chosen = Stream.of(Sample.Format.values())
                .filter(one -> one.name().equalsIgnoreCase(format))
                .findFirst()
                .orElseThrow(() -> TariffException.invalid("--format", "Give csv or parquet."));
        if (Sample.files().stream().anyMatch(name -> Files.exists(folder.resolve(name))) && !Sample.isIn(folder)) {
            throw new Refused(folder + " holds a population that is not a sample. Choose another folder with --out.");
        }
        sample.write(folder, chosen, new ProgressLines(err, "Wrote", accounts));
        err.println("Wrote " + Words.count(accounts, "synthetic account") + " to " + folder + ".");
        return 0;
    }
}
