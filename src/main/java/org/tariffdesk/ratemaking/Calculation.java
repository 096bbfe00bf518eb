package org.tariffdesk.ratemaking;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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
        return question((inquiry, asked) -> work.apply(new Worksheet(inquiry, Calculation::refuse), asked));
    }

    public Worked<A> work(Rulebook rulebook, ObjectNode json, LocalDate today, Attachments attachments) {
        return work(rulebook, json, today, attachments, Calculation::refuse);
    }

    /** Works stored inputs again. {@code objection} hears each reason for which new ones like them would be refused. */
    public Worked<A> rework(Rulebook rulebook, ObjectNode json, LocalDate day, Consumer<TariffException> objection) {
        return work(rulebook, json, day, Attachments.NONE, objection);
    }

    private static void refuse(TariffException refusal) {
        throw refusal;
    }

    private Worked<A> work(
            Rulebook rulebook,
            ObjectNode json,
            LocalDate today,
            Attachments attachments,
            Consumer<TariffException> objection) {
        AtomicReference<Worksheet> used = new AtomicReference<>();
        Reply<A> reply;
        try {
            Question<Q, A> question = question((inquiry, asked) -> {
                Worksheet sheet = new Worksheet(inquiry, objection);
                used.set(sheet);
                return work.apply(sheet, asked);
            });
            reply = RequestReader.read(question, json, today, rulebook.vocabulary())
                    .answer(rulebook, attachments, row -> {});
        } catch (TariffException e) {
            reply = Reply.Failed.of(e);
        }
        Worksheet sheet = used.get();
        return new Worked<>(
                reply,
                sheet == null ? new Workpaper(List.of(), List.of(), List.of(), List.of(), null) : sheet.workpaper());
    }

    private Question<Q, A> question(BiFunction<Inquiry, Q, A> answerer) {
        return new Question<>(name, title, request, answer, List.of(), answerer);
    }
}
