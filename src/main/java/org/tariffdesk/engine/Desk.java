package org.tariffdesk.engine;

import java.time.LocalDate;
import java.util.function.Consumer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.node.ObjectNode;

/** Answers JSON requests from one rulebook. A bad request gets a failed reply, never an exception. */
public record Desk(Rulebook rulebook, LocalDate today, Attachments attachments, Consumer<Row> listener) {
    public Desk(Rulebook rulebook, LocalDate today, Attachments attachments) {
        this(rulebook, today, attachments, row -> {});
    }

    public Reply<?> ask(String request) {
        try {
            return ask(Json.request(request));
        } catch (TariffException e) {
            return Reply.Failed.of(e);
        }
    }

    public Reply<?> ask(ObjectNode request) {
        try {
            return RequestReader.read(Questions.of(request), request, today, rulebook.vocabulary())
                    .answer(rulebook, attachments, listener);
        } catch (TariffException e) {
            return Reply.Failed.of(e);
        }
    }
}
