package org.tariffdesk.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.DiskFiles;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tariff.CentralTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "ask", description = "Reads one JSON request a line, and writes one reply a line.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AskCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "JSON Lines. Default: standard input.")
    private @Nullable Path file;

    @Mixin
    private RulebookOption rulebook;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        Path named = file == null || file.toString().equals("-") ? null : file;
        Desk desk = new Desk(
                rulebook.rulebook(),
                LocalDate.now(CentralTime.ZONE),
                new DiskFiles(requireNonNullElse(named, Path.of("/dev/stdin"))));
        boolean failed = false;
        try (BufferedReader in = TextFiles.open(named == null ? System.in : DiskFiles.open(named))) {
            for (String line = readLine(in); line != null && !out.checkError(); line = readLine(in)) {
                if (!line.isBlank()) {
                    Reply<?> reply = desk.ask(line);
                    failed |= reply instanceof Reply.Failed;
                    out.println(Json.text(ReplyWriter.json(reply)));
                }
            }
        }
        return failed ? 1 : 0;
    }

    /** Keeps only enough of an endless line for the desk to refuse it. */
    private static @Nullable String readLine(BufferedReader in) throws IOException {
        StringBuilder line = new StringBuilder();
        int next = in.read();
        if (next < 0) {
            return null;
        }
        for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
            if (line.length() <= Json.LONGEST) {
                line.append((char) next);
            }
        }
        return line.toString();
    }
}
