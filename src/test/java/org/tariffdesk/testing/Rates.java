package org.tariffdesk.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import tools.jackson.databind.node.ObjectNode;

/** Runs rate-making calculations on the shipped tables. Requests may use single quotes. */
public final class Rates {
    private Rates() {}

    public static ObjectNode json(String text) {
        return Json.request(text.replace('\'', '"'));
    }

    /** A worked example's request, with some fields replaced. */
    public static ObjectNode example(Calculation<?, ?> calculation, int index, String changes) {
        return Example.of(calculation).get(index).request().setAll(json(changes));
    }

    public static <A extends Answer> Calculation.Worked<A> work(Calculation<?, A> calculation, ObjectNode request) {
        return calculation.work(Ask.SHIPPED, request, Ask.TODAY, Attachments.NONE);
    }

    public static <A extends Answer> A answer(Calculation<?, A> calculation, ObjectNode request) {
        Reply<A> reply = work(calculation, request).reply();
        assertThat(reply).isInstanceOf(Reply.Answered.class);
        return ((Reply.Answered<A>) reply).answer();
    }

    public static <A extends Answer> A answer(Calculation<?, A> calculation, String request) {
        return answer(calculation, json(request));
    }

    public static List<String> cautions(Calculation<?, ?> calculation, ObjectNode request) {
        Reply<?> reply = work(calculation, request).reply();
        assertThat(reply).isInstanceOf(Reply.Answered.class);
        return ((Reply.Answered<?>) reply).cautions();
    }

    /** "CODE field: problem". */
    public static String failure(Calculation<?, ?> calculation, ObjectNode request) {
        Reply<?> reply = work(calculation, request).reply();
        assertThat(reply).isInstanceOf(Reply.Failed.class);
        return ((Reply.Failed<?>) reply).code() + " " + ((Reply.Failed<?>) reply).message();
    }
}
