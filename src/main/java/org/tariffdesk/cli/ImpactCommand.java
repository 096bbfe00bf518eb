package org.tariffdesk.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.impact.Impact;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "impact", description = "Says who is answered differently by one rulebook than by another.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImpactCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "A", description = "The folder before.")
    private Path before;

    @Parameters(index = "1", paramLabel = "B", description = "The folder after.")
    private Path after;

    @Option(names = "--json", description = "Write one JSON object.")
    private boolean json;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        PrintWriter err = command.commandLine().getErr();
        Impact impact = Impact.of(
                Rulebook.of(RulebookOption.tables(before, err)), Rulebook.of(RulebookOption.tables(after, err)));
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.text(json(impact)));
            return;
        }
        out.println(impact.headline());
        impact.kinds().stream()
                .collect(Collectors.groupingBy(Impact.Kind::questionTitle, LinkedHashMap::new, Collectors.toList()))
                .forEach((title, kinds) -> {
                    out.println("\n" + title);
                    kinds.forEach(kind -> out.println("  " + kind.sentence() + "\n      Example, before: "
                            + kind.before() + "\n      After: " + kind.after()));
                });
        if (!impact.typicalBills().isEmpty()) {
            out.println("\nTypical bills");
            impact.typicalBills().forEach(bill -> out.println("  " + bill.sentence()));
        }
        out.println();
        impact.limits().forEach(out::println);
        out.println(impact.method());
    }

    private static ObjectNode json(Impact impact) {
        ObjectNode json = Json.NODES.objectNode();
        ArrayNode kinds = json.putArray("kinds");
        impact.kinds()
                .forEach(kind -> kinds.add(((ObjectNode) ReplyWriter.value(kind))
                        .put("sentence", kind.sentence())
                        .set("example", kind.example())));
        ArrayNode bills = json.putArray("typicalBills");
        for (TypicalBill bill : impact.typicalBills()) {
            ObjectNode item = bills.addObject()
                    .put("schedule", bill.schedule().code())
                    .put("who", bill.who())
                    .put("month", bill.month().toString())
                    .put("kwh", bill.kwh());
            item.set(
                    "before",
                    ReplyWriter.value(
                            bill.before() == null ? null : bill.before().total()));
            item.set(
                    "after",
                    ReplyWriter.value(bill.after() == null ? null : bill.after().total()));
            item.put("percent", bill.percent()).set("example", bill.request());
        }
        json.set("limits", ReplyWriter.value(impact.limits()));
        return json.put("method", impact.method());
    }
}
