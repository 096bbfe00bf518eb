package org.tariffdesk.cli;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.ratemaking.workbooks.InputReader;
import org.tariffdesk.ratemaking.workbooks.InputWriter;
import org.tariffdesk.ratemaking.workbooks.WorkpaperWriter;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;
import picocli.CommandLine;
import tools.jackson.databind.node.ObjectNode;

@CommandLine.Command(
        name = "rates",
        description = "Runs a rate-making calculation on an input workbook, and writes its workpaper.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RatesCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "NAME",
            description = "The calculation. Leave it out to list them.")
    private @Nullable String name;

    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FILE",
            description = "An input workbook, or a request in a .json file.")
    private @Nullable Path file;

    @CommandLine.Option(names = "--example", description = "Use the worked example in place of a file.")
    private boolean example;

    @CommandLine.Option(
            names = "--inputs",
            paramLabel = "XLSX",
            description = "Write the inputs as a workbook to fill in.")
    private @Nullable Path inputs;

    @CommandLine.Option(names = "--workpaper", paramLabel = "XLSX", description = "Write the workpaper.")
    private @Nullable Path workpaper;

    @CommandLine.Option(names = "--filing", paramLabel = "XLSX", description = "Write a translation's Appendix A.")
    private @Nullable Path filing;

    @CommandLine.Mixin
    private RulebookOption rulebook;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        if (name == null) {
            Calculations.all().forEach(each -> out.printf("%-31s%s%n", each.name(), each.purpose()));
            return 0;
        }
        String wanted = name;
        Calculation<?, ?> calculation = Calculations.find(wanted)
                .orElseThrow(() -> new Refused(Words.quoted(wanted) + " is not a calculation. "
                        + Words.suggestion(
                                wanted,
                                Calculations.all().stream()
                                        .map(Calculation::name)
                                        .toList())));
        if (example == (file != null)) {
            throw new CommandLine.ParameterException(command.commandLine(), "Give either a FILE or --example.");
        }
        ObjectNode request;
        Function<Reply.Failed<?>, String> explain = Reply.Failed::message;
        if (file == null) {
            request = Example.of(calculation).get(0).request();
        } else if (file.toString().endsWith(".json")) {
            try (BufferedReader in = TextFiles.open(new ByteArrayInputStream(bytes(file)))) {
                request = Json.request(in.lines().collect(joining("\n")));
            }
        } else {
            InputReader reader = InputReader.read(calculation, String.valueOf(file.getFileName()), bytes(file));
            request = reader.request();
            explain = reader::explain;
        }
        Calculation.Worked<?> worked =
                calculation.work(rulebook.rulebook(), request, LocalDate.now(CentralTime.ZONE), Attachments.onDisk());
        if (!(worked.reply() instanceof Reply.Answered<?> answered)) {
            throw new Refused(explain.apply((Reply.Failed<?>) worked.reply()));
        }
        if (filing != null && worked.workpaper().filing().isEmpty()) {
            throw new Refused("This calculation has no filing. Use --workpaper.");
        }
        List<String> notes = example ? List.of("The figures are samples.") : List.of();
        if (inputs != null) {
            Files.write(inputs, InputWriter.of(calculation, request));
        }
        if (workpaper != null) {
            Files.write(
                    workpaper, WorkpaperWriter.workpaper(calculation, request, answered, worked.workpaper(), notes));
        }
        if (filing != null) {
            Files.write(filing, WorkpaperWriter.filing(worked.workpaper(), notes));
        }
        out.println(Json.text(ReplyWriter.json(answered)));
        return 0;
    }

    private static byte[] bytes(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return Grids.bytes(in);
        }
    }
}
