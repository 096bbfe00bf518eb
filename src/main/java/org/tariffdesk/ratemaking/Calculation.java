package org.tariffdesk.ratemaking;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.node.ObjectNode;

/**
 * A question whose answer comes with a workpaper.
 *
 * @param purpose one sentence for the person choosing a calculation
 * @param dateLabel what the request's {@code on} means here; empty if the calculation has a date of its own
 */
public record Calculation<Q extends Record, A extends Answer>(
        String name,
        String title,
        String purpose,
        String dateLabel,
        Class<Q> request,
        Class<A> answer,
        BiFunction<Worksheet, Q, A> work) {

    /** A failed reply has the workpaper as far as it got. */
    public record Worked<A extends Answer>(Reply<A> reply, Workpaper workpaper) {}

    public Question<Q, A> question() {
        return question((inquiry, asked) -> work.apply(new Worksheet(inquiry), asked));
    }

    public Worked<A> work(Rulebook rulebook, ObjectNode json, LocalDate today, Attachments attachments) {
        AtomicReference<Worksheet> used = new AtomicReference<>();
        Reply<A> reply;
        try {
            Question<Q, A> question = question((inquiry, asked) -> {
                Worksheet sheet = new Worksheet(inquiry);
                used.set(sheet);
                return work.apply(sheet, asked);
            });
            reply = RequestReader.read(question, json, today).answer(rulebook, attachments, row -> {});
        } catch (TariffException e) {
            reply = Reply.Failed.of(e);
        }
        Worksheet sheet = used.get();
        return new Worked<>(
                reply, sheet == null ? new Workpaper(List.of(), List.of(), List.of(), null) : sheet.workpaper());
    }

    private Question<Q, A> question(BiFunction<Inquiry, Q, A> answerer) {
        return new Question<>(name, title, request, answer, List.of(), answerer);
    }
}
