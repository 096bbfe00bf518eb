package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.billing.BillWorkbook;
import org.tariffdesk.billing.Billing;
import org.tariffdesk.billing.CostComparison;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Request;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import picocli.CommandLine;
import tools.jackson.databind.node.ObjectNode;

@CommandLine.Command(
        name = "bill",
        description = "Prints a bill, line by line: for supply, or with --scope whole for everything.",
        sortOptions = false,
        abbreviateSynopsis = true,
        modelTransformer = BillOptions.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BillCommand implements Callable<Integer> {
    @CommandLine.Option(
            names = "--compare",
            order = 100,
            description = "Also show the cost on each of the account's options.")
    private boolean compare;

    @CommandLine.Option(names = "--why", order = 101, description = "Also show the reasons and the assumptions.")
    private boolean why;

    @CommandLine.Option(
            names = "--json",
            order = 102,
            description = "Print the reply as `ask` would; with --compare, the comparison's.")
    private boolean json;

    @CommandLine.Option(
            names = "--xlsx",
            order = 103,
            paramLabel = "FILE",
            description = "Also save the bill as an Excel workbook.")
    private @Nullable Path workbook;

    @CommandLine.Mixin
    private RulebookOption rulebook;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = command.commandLine().getOut();
        try {
            Rulebook edition = rulebook.rulebook();
            ObjectNode fields = BillOptions.request(command.commandLine().getParseResult(), edition.vocabulary());
            Request<BillRequest, Bill> request =
                    RequestReader.read(Bill.QUESTION, fields, LocalDate.now(CentralTime.ZONE), edition.vocabulary());
            print(Billing.of(request, edition, Attachments.onDisk()), out);
            return 0;
        } catch (TariffException e) {
            if (json) {
                out.println(Json.pretty(ReplyWriter.json(Reply.Failed.of(e))));
                return 1;
            }
            throw new TariffException(e.code(), e.field() == null ? null : BillOptions.naming(e.field()), e.problem());
        }
    }

    private void print(Billing billing, PrintWriter out) throws IOException {
        Reply.Answered<Bill> bill = billing.billReply();
        Reply.Answered<CostComparison> options = compare ? billing.comparisonReply() : null;
        if (workbook != null) {
            Files.write(workbook, BillWorkbook.of(bill, options == null ? null : options.answer()));
        }
        if (json) {
            out.println(Json.pretty(ReplyWriter.json(options == null ? bill : options)));
            return;
        }
        BillText text = new BillText(out);
        text.bill(bill.answer());
        if (why) {
            text.reasons(bill.because());
        }
        if (options != null) {
            out.println();
            text.comparison(options.answer(), bill.answer().warnings());
        }
    }
}
