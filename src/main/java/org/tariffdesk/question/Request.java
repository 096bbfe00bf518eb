package org.tariffdesk.question;

import java.util.function.Consumer;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.TariffException;

/** A question with everything needed to answer it. */
public record Request<Q extends Record, A extends Answer>(
        Question<Q, A> question, Occasion at, Account account, Q details) {

    public Reply<A> answer(Rulebook rulebook) {
        return answer(rulebook, Attachments.NONE, row -> {});
    }

    /** {@code listener} hears of each table row that fires. */
    public Reply<A> answer(Rulebook rulebook, Attachments attachments, Consumer<Row> listener) {
        Inquiry inquiry = new Inquiry(rulebook, at, account, attachments, listener, new Explanation());
        try {
            A answer = inquiry.ask(question, details);
            return new Reply.Answered<>(
                    answer,
                    inquiry.explain().reasons(),
                    rulebook.version(),
                    inquiry.explain().cautions());
        } catch (TariffException e) {
            return Reply.Failed.of(e);
        }
    }
}
